package io.dualflow.jmh.cli;

import io.dualflow.solver.Progress;
import io.dualflow.solver.method.Phase;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Keeps a row of numbers for each iteration of the latest solve, and writes them as CSV. */
final class Trace implements Consumer<Progress> {
  private static final List<String> COUNTS = List.of("iteration", "descentSteps", "oracleCalls");
  private static final List<String> FIGURES = List.of("lower", "upper", "gap", "seconds");

  private final DoubleArrayList cells = new DoubleArrayList();

  /** Every trace has the phases up to the rest; a Steiner problem's has its additions too. */
  private List<Phase> phases = List.copyOf(EnumSet.range(Phase.ORACLE, Phase.OTHER));

  @Override
  public void accept(Progress progress) {
    if (progress.iterations() == 0) {
      cells.clear();
      phases = Stream.concat(phases.stream(), progress.phases().stream()).distinct().toList();
    }
    cells.add((double) progress.iterations());
    cells.add((double) progress.descentSteps());
    cells.add((double) progress.oracleCalls());
    cells.add(progress.lower());
    cells.add(progress.upper());
    cells.add(progress.gap());
    cells.add(progress.seconds());
    for (int i = 0; i < phases.size(); i++) {
      cells.add(progress.seconds(phases.get(i)));
    }
  }

  void writeTo(Writer out) throws IOException {
    List<String> header = new ArrayList<>(COUNTS);
    header.addAll(FIGURES);
    phases.forEach(phase -> header.add(phase.key() + "Seconds"));
    out.write(String.join(",", header) + "\n");
    for (int i = 0; i < cells.size(); i++) {
      int column = i % header.size();
      double cell = cells.getDouble(i);
      out.write(column < COUNTS.size() ? Long.toString((long) cell) : Double.toString(cell));
      out.write(column == header.size() - 1 ? '\n' : ',');
    }
  }
}
