package io.dualflow.jmh.harness.gate;

import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.io.Cleanup;
import io.dualflow.jmh.harness.lockstep.HostProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.jar.JarFile;
import java.util.zip.ZipException;

/** Starts the JMH of a project's jar. */
public final class BenchmarkJar {
  private BenchmarkJar() {}

  /** Refuses a file that holds no benchmarks. The forks work in {@code folder}. */
  public static HostProcess host(Path jar, Path folder, Cleanup cleanup) {
    try (JarFile file = new JarFile(jar.toFile())) {
      if (file.getEntry("META-INF/BenchmarkList") == null) {
        throw new BadInputException(
            jar
                + ": holds no JMH benchmarks; give the jar that `java -jar` runs them from, such as"
                + " target/benchmarks.jar or build/libs/NAME-jmh.jar");
      }
    } catch (ZipException e) {
      throw new BadInputException(
          jar + ": is no jar; results that were measured already go to `dualflow compare`", e);
    } catch (IOException e) {
      throw BadInputException.of(jar, e);
    }
    return new HostProcess(jar.toAbsolutePath().toString(), folder, cleanup);
  }
}
