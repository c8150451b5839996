package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.plan.Subject;
import java.util.List;

/** What one side's fork is started with. */
record ForkPlan(
    Subject subject, List<String> flags, List<String> options, List<String> profilers) {}
