package io.dualflow.jmh.peer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A program that solves a problem from files, and writes its answer to a file. */
public interface Contestant {
  String name();

  /** Refuses, before anything runs, a kind of problem that the program cannot be given. */
  default void checkSuits(String instance, boolean isTree) {}

  /** Whether it reads a network's TNTP files, and not the instance in its own format. */
  boolean readsTntp();

  /** Writes what else the program needs into the task's folder, and returns its command line. */
  List<String> prepare(Task task) throws IOException;

  /** The user's own, so that a relative path means what it did when it was typed. */
  default Path workingFolder(Task task) {
    return Path.of("").toAbsolutePath();
  }
}
