package io.dualflow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * C2 can box vectors for good, which changes no answer and makes a kernel many times slower. The
 * kernels run in a JVM of their own, which waits for each compilation. So what is compiled when
 * depends on counts of calls alone, and not on other tests or on the machine's load.
 */
class VectorAllocationTest {
  @Test
  void noVectorKernelAllocatesOnceItAndItsCallersAreCompiled()
      throws IOException, InterruptedException {
    Process probe =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
                "-Xbatch",
                "-XX:CompileThresholdScaling=" + KernelProbe.THRESHOLD_SCALE,
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                KernelProbe.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(probe.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(probe.waitFor()).as(output).isZero();
    List<String> rows = output.lines().filter(line -> line.contains(" bytes ")).toList();
    // Bytes before compiling show that the probe reached vector code, and can see it allocate.
    assertThat(rows)
        .hasSize(KernelProbe.KERNELS)
        .allSatisfy(row -> assertThat(row).matches(".*: [1-9]\\d* bytes at first, 0 at last"));
  }
}
