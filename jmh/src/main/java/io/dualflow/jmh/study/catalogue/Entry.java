package io.dualflow.jmh.study.catalogue;

import java.util.List;

/**
 * A public instance.
 *
 * @param family the key of its {@link Catalogue.Origin}
 * @param arcs for a Steiner problem, its edges
 * @param demands commodities, or terminals
 * @param optima certified intervals, by cost and options
 * @param files with the one that names the instance last
 */
public record Entry(
    String name,
    String family,
    int nodes,
    int arcs,
    int demands,
    List<Optimum> optima,
    List<Remote> files) {

  /** An interval that holds the optimum under {@code options}, which are {@code solve}'s. */
  public record Optimum(String options, double lower, double upper) {}

  /**
   * A file in a public repository.
   *
   * @param repository {@code owner/name/commit}
   * @param name what it is called here
   */
  public record Remote(String repository, String path, String name, long bytes, String sha256) {}
}
