package io.dualflow.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.jmh.fixture.OwnSuites;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;

/** The harness names no suite, benchmark, parameter or module of ours. They are passed in. */
class HarnessVocabularyTest {
  /** These are plain English too, so they count only alone, or as a command line has them. */
  private static final Set<String> ENGLISH =
      Set.of(
          "cost",
          "gap",
          "instance",
          "limit",
          "method",
          "path",
          "step",
          "threads",
          "variant",
          "warmup");

  /** JMH has a key of this name too, so alone it counts only where it is read as a parameter. */
  private static final String JMH_KEY = "threads";

  /** The harness has its own meaning for these: a set of JVM flags, and a step in a history. */
  private static final Set<String> HOMONYMS =
      Set.of("ComparisonFormat.java: variant", "HistoryFormat.java: step");

  private static final Pattern TOKEN =
      Pattern.compile(
          "//.*|/\\*(?s:.*?)\\*/|[`{}]|\"\"\"(?<block>(?s:.*?))\"\"\"|(?<quote>[\"'])(?<text>(?:(?!\\k<quote>)[^\\\\\\n"
              + "]|\\\\.)*+)\\k<quote>|(?:params\\.|(?:params\\[|params\\(\\)\\.\\w+\\(|==="
              + " )\"(?=\\w+\"))(?<param>\\w+)\"?");
  private static final Pattern TEMPLATE_TEXT = Pattern.compile("((?s:.*?))(`|\\$\\{)");

  private final Pattern ourNames = ourNames();

  HarnessVocabularyTest() throws IOException {}

  private static Pattern ourNames() throws IOException {
    Set<String> names = new TreeSet<>(Set.of("oracle", "solver"));
    // The test classes have a benchmark list of their own, which hides this one.
    try (InputStream list =
        Files.newInputStream(Path.of("target/classes/META-INF/BenchmarkList"))) {
      for (BenchmarkListEntry entry : BenchmarkList.readBenchmarkList(list)) {
        names.add(OwnSuites.CONVENTIONS.suiteOf(entry.getUsername()));
        names.add(entry.getUserClassQName().replaceFirst(".*\\.", ""));
        if (entry.getParams().hasValue()) {
          names.addAll(entry.getParams().get().keySet());
        }
      }
    }
    return Pattern.compile(
        names.stream().map(HarnessVocabularyTest::mention).collect(Collectors.joining("|")));
  }

  private static String mention(String name) {
    String alone = name.equals(JMH_KEY) ? "" : "^NAME$|";
    // The option --warmup is the harness's own.
    String english = alone + "(--(?!warmup)|bench |^params\\.)NAME(?![\\w-])|(?<![\\w.])NAME=";
    return (ENGLISH.contains(name) ? english : "(?i:\\bNAME\\b)").replace("NAME", name);
  }

  /** The string literals, and each access to a parameter as {@code params.NAME}. */
  private static List<String> textsIn(String source) {
    List<String> texts = new ArrayList<>();
    // For each open brace, whether it interrupts a template literal.
    Deque<Boolean> braces = new ArrayDeque<>();
    Matcher token = TOKEN.matcher(source);
    Matcher template = TEMPLATE_TEXT.matcher(source);
    int from = 0;
    while (token.find(from)) {
      from = token.end();
      Stream.of("block", "text").map(token::group).filter(text -> text != null).forEach(texts::add);
      if (token.group("param") != null) {
        texts.add("params." + token.group("param"));
      } else if (token.group().equals("{")) {
        braces.push(false);
      } else if (token.group().equals("`") || (token.group().equals("}") && braces.pop())) {
        assertThat(template.find(from)).isTrue();
        texts.add(template.group(1));
        from = template.end();
        if (!template.group(2).equals("`")) {
          braces.push(true);
        }
      }
    }
    return texts;
  }

  private List<String> mentionsIn(String source) {
    return textsIn(source).stream().filter(text -> ourNames.matcher(text).find()).toList();
  }

  private List<String> mentionsUnder(String sources, String suffix) throws IOException {
    List<String> mentions = new ArrayList<>();
    try (Stream<Path> all = Files.walk(Path.of("src/main", sources, "io/dualflow/jmh/harness"))) {
      List<Path> files = all.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
      assertThat(files).isNotEmpty();
      for (Path file : files) {
        mentionsIn(Files.readString(file))
            .forEach(text -> mentions.add(file.getFileName() + ": " + text));
      }
    }
    mentions.removeAll(HOMONYMS);
    return mentions;
  }

  @Test
  void javaSourcesNameNothingOfOurs() throws IOException {
    assertThat(mentionsUnder("java", ".java")).isEmpty();
  }

  @Test
  void reportScriptsNameNothingOfOurs() throws IOException {
    assertThat(mentionsUnder("resources", ".js")).isEmpty();
  }

  @Test
  void searchFindsNamesAndSparesSentences() {
    String source =
        """
        f("instance", "stopped at a limit", "threads", '"', "QpBenchmark.replay"); // "cost"
        `${a ? `run bench method` : { b: row.params.gap }} by the oracle`; name === "threads";
        """;
    assertThat(mentionsIn(source))
        .containsExactly(
            "instance",
            "QpBenchmark.replay",
            "run bench method",
            "params.gap",
            " by the oracle",
            "params.threads");
  }
}
