package io.dualflow.jmh.harness.history;

import io.dualflow.jmh.harness.compare.RowKey;
import java.util.List;

/**
 * A lasting change of one row's time.
 *
 * @param run the index of the first run after the step
 * @param ratio the time after over the time before, in every mode: above 1 is slower
 * @param low with {@code high}, the ratio's 95% interval
 * @param coincidences what else changed there, such as the JVM
 */
public record Step(
    RowKey key, int run, double ratio, double low, double high, List<String> coincidences) {}
