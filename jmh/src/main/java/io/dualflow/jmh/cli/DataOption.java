package io.dualflow.jmh.cli;

import io.dualflow.jmh.fixture.Workloads;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The folder in which instances are found by name. */
final class DataOption {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Where instances are found by name, before the cache. Default: $DUALFLOW_DATA.")
  private @Nullable Path data;

  @Nullable Path folder() {
    return data != null ? data : Workloads.defaultData();
  }
}
