package io.dualflow.jmh.study.input;

import io.dualflow.jmh.fixture.Forks;
import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.fixture.VectorProbe;
import io.dualflow.jmh.harness.io.Processes;
import io.dualflow.jmh.harness.launch.Build;
import io.dualflow.jmh.harness.launch.ForkProbe;
import io.dualflow.jmh.harness.launch.Jvm;
import io.dualflow.jmh.harness.launch.Side;
import io.dualflow.jmh.harness.plan.JmhOptions;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.plan.Subject;
import io.dualflow.jmh.harness.store.Environment;
import io.dualflow.jmh.harness.store.Revision;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** How the forks of dualflow's own benchmarks are started and described. */
public final class OwnForks {
  /** The flags that all the suites declare. */
  public static final List<String> DECLARED_FLAGS =
      List.of(Forks.VECTOR_MODULE, Forks.UNCHECKED_LOADS);

  private static final List<String> PLAIN_TEXT =
      List.of("-Dfile.encoding=UTF-8", "-Duser.language=en");

  private OwnForks() {}

  /** A row that reads its instance from {@code inputs}, and reports its findings. */
  public static Side side(Build build, Subject subject, JmhOptions options, Inputs inputs) {
    return new Side(
        build,
        subject,
        options.forRow(subject.row(), OwnSuites.CONVENTIONS),
        Stream.concat(PLAIN_TEXT.stream(), inputs.flags(subject.row()).stream()).toList(),
        List.of(OwnSuites.FINDINGS),
        OwnSuites.CONVENTIONS.owns(subject.row().benchmark()));
  }

  /** A warm solve, as {@code reproduce} and {@code profile} time them. */
  public static Side solve(Build build, Row row, Inputs inputs) {
    return side(build, new Subject(row, "avgt"), new JmhOptions(List.of()), inputs);
  }

  public static Environment environment(JmhOptions options) {
    return Environment.of(
        revision(),
        List.of(ForkProbe.of(Jvm.current(), options, DECLARED_FLAGS, VectorProbe.class)));
  }

  public static Revision revision() {
    return Revision.ofCheckout(Processes.home(), OwnSuites.SOURCES)
        .orElseGet(() -> Revision.ofClasses(List.of(ownCode()), "io/dualflow"));
  }

  private static Path ownCode() {
    try {
      return Path.of(OwnForks.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
