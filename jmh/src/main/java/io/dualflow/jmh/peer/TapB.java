package io.dualflow.jmh.peer;

import io.dualflow.solver.problem.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The user's binary of tap-b, Dial's Algorithm B, with its default settings. */
public final class TapB implements Contestant {
  public static final String NAME = "tap-b";

  private static final String PARAMETERS = "parameters.txt";

  private final String binary;

  public TapB(String binary) {
    this.binary = binary;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public void checkSuits(String instance, boolean isTree) {
    if (isTree) {
      throw new InputException(instance + ": is a Steiner problem; tap-b needs a network");
    }
  }

  @Override
  public boolean readsTntp() {
    return true;
  }

  @Override
  public List<String> prepare(Task task) throws IOException {
    Task.Terms terms = task.terms();
    List<String> lines = new ArrayList<>();
    lines.add("<NETWORK FILE> " + Task.NET);
    lines.add("<TRIPS FILE> " + Task.TRIPS);
    lines.add("<FILE PATH> ./");
    lines.add("<DATA PATH> ./");
    lines.add("<FLOWS FILE> " + task.answer().getFileName());
    lines.add("<CONVERGENCE GAP> " + terms.gap());
    if (Double.isFinite(terms.timeLimit())) {
      lines.add("<MAX RUN TIME> " + terms.timeLimit());
    }
    lines.add("<NUMBER OF THREADS> " + terms.threads());
    Files.write(task.folder().resolve(PARAMETERS), lines);
    return List.of(binary, PARAMETERS);
  }

  @Override
  public Path workingFolder(Task task) {
    return task.folder();
  }
}
