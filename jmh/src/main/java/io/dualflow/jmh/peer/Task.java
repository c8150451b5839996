package io.dualflow.jmh.peer;

import java.nio.file.Path;

/**
 * What one run of a contestant is asked to do.
 *
 * @param folder this run's own, which holds no answer yet
 * @param instance the problem's file; for TNTP, the network's
 */
public record Task(Path folder, Path instance, boolean isTree, Terms terms) {
  public static final String NET = "race_net.tntp";
  public static final String TRIPS = "race_trips.tntp";

  /**
   * What is the same for all contestants.
   *
   * @param gap traffic's relative gap for flows, and {@code (cost - lower) / lower} for a tree
   * @param timeLimit in seconds
   */
  public record Terms(double gap, int threads, double timeLimit) {}

  public Path net() {
    return folder.resolve(NET);
  }

  public Path trips() {
    return folder.resolve(TRIPS);
  }

  /** Takes what the program prints. */
  public Path printed() {
    return folder.resolve("printed");
  }

  public Path answer() {
    return folder.resolve(isTree ? "tree.txt" : "flows.txt");
  }
}
