package io.dualflow.jmh.cli;

import io.dualflow.jmh.fixture.NameWithOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where an instance is, and how to read it as a problem. */
final class ModelOptions {
  @Mixin private DataOption data;

  @Option(
      names = "--trips",
      paramLabel = "FILE",
      description =
          "A TNTP network's trips or a REPETITA graph's demands; repeat it for a vehicle class"
              + " each. Default: the file beside it.")
  List<Path> trips = new ArrayList<>();

  @Option(
      names = "--demand-scale",
      paramLabel = "S",
      description =
          "Multiplies all demand; a number or a fraction, such as 1/5100. Default: the trips file's"
              + " <DEMAND MULTIPLIER>, or 1.")
  private @Nullable String demandScale;

  @Option(
      names = "--toll-weight",
      paramLabel = "W",
      description = "Time for a unit of toll. Default: the file's, or 0.")
  private @Nullable String tollWeight;

  @Option(
      names = "--distance-weight",
      paramLabel = "W",
      description = "Time for a unit of length. Default: the file's, or 0.")
  private @Nullable String distanceWeight;

  @Option(
      names = "--through-zones",
      description = "Lets paths pass through zones, ignoring <FIRST THRU NODE>.")
  private boolean throughZones;

  @Nullable Path data() {
    return data.folder();
  }

  /** These options as they follow a cost's name in a {@link NameWithOptions}. */
  String suffix() {
    return part("demand-scale", demandScale)
        + part("toll-weight", tollWeight)
        + part("distance-weight", distanceWeight)
        + (throughZones ? ";through-zones" : "");
  }

  private static String part(String name, @Nullable String value) {
    return value == null ? "" : ";" + name + "=" + value.replace(',', '.');
  }
}
