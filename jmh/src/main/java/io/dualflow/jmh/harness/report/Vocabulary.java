package io.dualflow.jmh.harness.report;

import java.util.List;

/**
 * What the page must know of a project's own benchmarks, beyond their conventions.
 *
 * @param threads the parameter that sets how many threads a benchmark starts
 * @param measuring the parameters that say how a row was measured, and not what or by whom
 * @param scripts JavaScript that defines {@code PROJECT}, whose type is declared in {@code data.js}
 */
public record Vocabulary(String threads, List<String> measuring, List<String> scripts) {}
