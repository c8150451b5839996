package io.dualflow.jmh.peer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A program that solves a traffic problem from TNTP files in its working folder. */
public interface Contestant {
  String NET = "race_net.tntp";
  String TRIPS = "race_trips.tntp";
  String FLOWS = "flows.txt";

  /** Writes what else the program needs, and returns its command line. */
  List<String> prepare(Path folder, double relativeGap, int threads, double timeLimit)
      throws IOException;
}
