package io.dualflow.jmh.harness.launch;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds in what JMH printed why a fork failed. */
final class JmhLog {
  private static final Pattern THROWN =
      Pattern.compile("(?m)^(?:[\\w$]+\\.)+([\\w$]+(?:Exception|Error))\\b:? ?(.*)");
  private static final Pattern NO_START =
      Pattern.compile("(?m)^(Unrecognized .*|Invalid .*|Error occurred during .*\\R.*)");
  private static final Pattern CRASHED =
      Pattern.compile("<(forked VM failed with exit code \\d+|failure: VM prematurely exited)");

  private JmhLog() {}

  /** The first complaint in the log, or else {@code otherwise}. */
  static String cause(String log, String otherwise) {
    // What a benchmark prints before it fails may look like an exception too.
    Matcher thrown = THROWN.matcher(log.substring(Math.max(0, log.indexOf("<failure>"))));
    if (thrown.find()) {
      return thrown.group(2).isBlank() ? thrown.group(1) : thrown.group(2).strip();
    }
    Matcher refused = NO_START.matcher(log);
    if (refused.find()) {
      return "the fork does not start: " + refused.group(1).replaceAll("\\R", ": ");
    }
    Matcher crashed = CRASHED.matcher(log);
    return crashed.find()
        ? "the fork crashed: " + crashed.group(1).replace("failure: ", "")
        : otherwise;
  }
}
