package io.dualflow.jmh.peer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The user's binary of tap-b, Dial's Algorithm B, with its default settings. */
public final class TapB implements Contestant {
  private static final String PARAMETERS = "parameters.txt";

  private final String binary;

  public TapB(String binary) {
    this.binary = binary;
  }

  @Override
  public List<String> prepare(Path folder, double relativeGap, int threads, double timeLimit)
      throws IOException {
    List<String> lines = new ArrayList<>();
    lines.add("<NETWORK FILE> " + NET);
    lines.add("<TRIPS FILE> " + TRIPS);
    lines.add("<FILE PATH> ./");
    lines.add("<DATA PATH> ./");
    lines.add("<FLOWS FILE> " + FLOWS);
    lines.add("<CONVERGENCE GAP> " + relativeGap);
    if (Double.isFinite(timeLimit)) {
      lines.add("<MAX RUN TIME> " + timeLimit);
    }
    lines.add("<NUMBER OF THREADS> " + threads);
    Files.write(folder.resolve(PARAMETERS), lines);
    return List.of(binary, PARAMETERS);
  }
}
