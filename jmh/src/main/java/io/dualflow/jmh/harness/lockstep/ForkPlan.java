package io.dualflow.jmh.harness.lockstep;

import java.util.List;

/** What one side's fork is started with. */
record ForkPlan(
    Subject subject, List<String> flags, List<String> options, List<String> profilers) {}
