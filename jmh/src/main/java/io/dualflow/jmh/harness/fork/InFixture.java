package io.dualflow.jmh.harness.fork;

import java.io.Serializable;

/** Tells the harness that a fork is silent because it is in a set-up or a tear-down. */
public record InFixture() implements Serializable {}
