package io.dualflow.jmh.harness.fork;

import java.io.Serializable;

/**
 * Lets a fork run one iteration.
 *
 * @param warming whether it is a warm-up iteration
 * @param last whether the fork ends after it, with its trial's tear-down
 * @param nanos how long it lasts; an operation that has begun is always finished
 */
public record Turn(boolean warming, boolean last, long nanos) implements Serializable {}
