package io.dualflow.jmh.harness.compare;

import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.stats.Ratio;
import io.dualflow.jmh.harness.stats.Verdict;
import io.dualflow.jmh.harness.text.Escapes;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Json;
import io.dualflow.jmh.harness.text.Table;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/** The ways to print a comparison. */
public enum ComparisonFormat {
  TABLE,
  MARKDOWN,
  JSON,
  JUNIT;

  public String render(Comparison comparison) {
    return switch (this) {
      case TABLE ->
          table(comparison).toText()
              + "\n"
              + summary(comparison)
              + "\n"
              + conditions(comparison, line -> line + "\n");
      case MARKDOWN -> markdown(comparison);
      case JSON ->
          Json.write(
              Json.object(
                  "results",
                  comparison.changes().stream().map(ComparisonFormat::json).toList(),
                  "warnings",
                  comparison.warnings()));
      case JUNIT -> junit(comparison);
    };
  }

  private static String summary(Comparison comparison) {
    Map<Verdict, Long> counts =
        comparison.changes().stream()
            .collect(Collectors.groupingBy(Change::verdict, TreeMap::new, Collectors.counting()));
    return counts.isEmpty()
        ? "no rows"
        : counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey().key())
            .collect(Collectors.joining(", "));
  }

  private static Table table(Comparison comparison) {
    Table table =
        new Table(
            "benchmark",
            "parameters",
            "mode",
            "base",
            "new",
            "ratio",
            "interval",
            "base B/op",
            "new B/op",
            "verdict",
            "note");
    List<Change> changes = comparison.changes();
    // Packages are shown only when the short names would be ambiguous.
    boolean brief =
        changes.stream().map(change -> change.key().row().shortName()).distinct().count()
            == changes.stream().map(change -> change.key().row().benchmark()).distinct().count();
    for (Change change : changes) {
      Row row = change.key().row();
      table.add(
          brief ? row.shortName() : row.benchmark(),
          (row.paramsText() + variantText(change.key())).strip(),
          modeText(change.key()),
          Formats.duration(change.baseSeconds()),
          Formats.duration(change.newSeconds()),
          Double.isNaN(change.ratio()) ? "" : Ratio.text(change.ratio()),
          change.interval(),
          change.facts() == null ? "" : Formats.whole(change.facts().baseBytes()),
          change.facts() == null ? "" : Formats.whole(change.facts().newBytes()),
          change.verdict().key(),
          change.note());
    }
    return table;
  }

  /** How the gate ran its forks: a line for all the rows that were run alike. */
  private static String conditions(Comparison comparison, Function<String, String> asLine) {
    Map<String, List<Row>> rowsWith = new LinkedHashMap<>();
    for (Change change : comparison.changes()) {
      ForkFacts facts = change.facts();
      if (facts != null) {
        String how =
            (facts.pinned() ? "on one core" : "not pinned to a core")
                + ", with "
                + (facts.flags().isEmpty() ? "no JVM flags" : String.join(" ", facts.flags()));
        rowsWith.computeIfAbsent(how, text -> new ArrayList<>()).add(change.key().row());
      }
    }
    StringBuilder text = new StringBuilder();
    rowsWith.forEach(
        (how, rows) -> {
          String which =
              rowsWith.size() == 1
                  ? "The forks"
                  : rows.stream().map(Row::toString).distinct().collect(Collectors.joining(", "));
          text.append(asLine.apply(which + " ran " + how));
        });
    return text.toString();
  }

  private static String variantText(RowKey key) {
    return key.variant().isEmpty() ? "" : " [" + key.variant() + "]";
  }

  private static String modeText(RowKey key) {
    return key.mode() + (key.threads() == 1 ? "" : ", " + key.threads() + " threads");
  }

  private static String markdown(Comparison comparison) {
    StringBuilder text =
        new StringBuilder(
            "**" + summary(comparison) + ".** A ratio is new time over base time.\n\n");
    comparison
        .warnings()
        .forEach(
            warning -> text.append("> Warning: ").append(Escapes.markdown(warning)).append("\n\n"));
    List<Change> worstFirst =
        comparison.changes().stream().sorted(Comparator.comparing(Change::verdict)).toList();
    return text.append(table(new Comparison(worstFirst, List.of())).toMarkdown())
        .append(conditions(comparison, line -> "\n" + Escapes.markdown(line) + "\n"))
        .toString();
  }

  private static Map<String, @Nullable Object> json(Change change) {
    Map<String, @Nullable Object> entry =
        Json.object(
            "benchmark", change.key().row().benchmark(),
            "params", change.key().row().params(),
            "mode", change.key().mode(),
            "threads", change.key().threads(),
            "verdict", change.verdict().key(),
            "ratio", change.ratio(),
            "low", change.low(),
            "high", change.high(),
            "baseSeconds", change.baseSeconds(),
            "newSeconds", change.newSeconds(),
            "forksNeeded", change.forksNeeded() > 0 ? change.forksNeeded() : null,
            "note", change.note());
    if (!change.key().variant().isEmpty()) {
      entry.put("variant", change.key().variant());
    }
    ForkFacts facts = change.facts();
    if (facts != null) {
      entry.putAll(
          Json.object(
              "baseBytes",
              facts.baseBytes(),
              "newBytes",
              facts.newBytes(),
              "pairs",
              facts.pairs(),
              "pinned",
              facts.pinned(),
              "steady",
              facts.steady(),
              "jvmFlags",
              facts.flags()));
    }
    return entry;
  }

  private static String junit(Comparison comparison) {
    List<Change> changes = comparison.changes();
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", "dualflow");
      xml.writeAttribute("tests", Integer.toString(changes.size()));
      xml.writeAttribute(
          "failures",
          Long.toString(changes.stream().filter(change -> change.verdict().isAlarm()).count()));
      xml.writeAttribute("errors", "0");
      xml.writeAttribute(
          "skipped",
          Long.toString(
              changes.stream().filter(change -> change.verdict() == Verdict.INCONCLUSIVE).count()));
      for (Change change : changes) {
        writeCase(xml, change);
      }
      String conditions = conditions(comparison, line -> line + "\n");
      if (!conditions.isEmpty()) {
        xml.writeStartElement("system-out");
        xml.writeCharacters(conditions);
        xml.writeEndElement();
      }
      if (!comparison.warnings().isEmpty()) {
        xml.writeStartElement("system-err");
        xml.writeCharacters(String.join("\n", comparison.warnings()));
        xml.writeEndElement();
      }
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    // XML 1.0 cannot hold control characters, not even escaped.
    return text.toString().replaceAll("[\\p{Cc}&&[^\n]]", " ") + "\n";
  }

  private static void writeCase(XMLStreamWriter xml, Change change) throws XMLStreamException {
    xml.writeCharacters("\n  ");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", change.key().row().benchmark());
    xml.writeAttribute("name", caseName(change.key()));
    if (change.verdict().isAlarm() || change.verdict() == Verdict.INCONCLUSIVE) {
      xml.writeStartElement(change.verdict().isAlarm() ? "failure" : "skipped");
      String ratio =
          Double.isNaN(change.ratio()) ? "" : Formats.format(", ratio %.3f", change.ratio());
      xml.writeAttribute(
          "message",
          change.verdict().key() + ratio + (change.note().isEmpty() ? "" : ": " + change.note()));
      if (change.verdict().isAlarm()) {
        xml.writeAttribute("type", change.verdict().key());
        xml.writeCharacters(failureBody(change));
      }
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private static String caseName(RowKey key) {
    return (key.row() + variantText(key) + " " + modeText(key)).strip();
  }

  /** Many readers show a failure's body, and not its message. */
  private static String failureBody(Change change) {
    StringBuilder body = new StringBuilder(caseName(change.key()) + ": " + change.verdict().key());
    if (change.verdict() == Verdict.MISSING) {
      body.append("\nthe base has this row, and the new side does not");
    }
    if (!Double.isNaN(change.baseSeconds())) {
      body.append("\nbase: ").append(Formats.duration(change.baseSeconds()));
      body.append("\nnew: ").append(Formats.duration(change.newSeconds()));
    }
    if (!Double.isNaN(change.ratio())) {
      body.append(Formats.format("\nratio: %.3f", change.ratio()));
    }
    if (!Double.isNaN(change.low())) {
      body.append("\ninterval: ").append(change.interval());
    }
    return body.append('\n').append(change.note()).toString().strip();
  }
}
