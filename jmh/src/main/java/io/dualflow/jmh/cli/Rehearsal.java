package io.dualflow.jmh.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/**
 * Runs the common commands on small instances, so that the launcher can archive the classes that
 * they load. The first class that is missing from the archive costs the opening of the whole jar.
 */
final class Rehearsal {
  private Rehearsal() {}

  /** The one argument is a folder to write in. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    String net = folder.resolve("road_net.tntp").toString();
    String mmcf = folder.resolve("planar").toString();
    String out = folder.resolve("out.csv").toString();
    run("instances generate road:300 --out", net);
    run("instances generate planar:50 --out", mmcf);
    Path packed = folder.resolve("packed.gz");
    try (OutputStream gzip = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(folder.resolve("road_trips.tntp"), gzip);
    }
    // One trip within a zone, as most real tables have, for the notice.
    Path trips = folder.resolve("road_trips.tntp");
    Files.writeString(trips, Files.readString(trips) + "Origin 1\n1 : 1.5e1;\n");
    run("solve --relative-gap 1e-8 --threads 2 --time-limit 60 --flows", out, net);
    run("verify --flows", out, net);
    run("solve --json --trips", packed.toString(), net);
    run("solve road --gap 0.01 --data", folder.toString());
    run("solve --cost kleinrock", mmcf);
    run("solve --cost linear --max-iterations 5", mmcf);
    run("solve grid:49 --method al --max-iterations 5");
    String stp = folder.resolve("tree.stp").toString();
    run("instances generate steiner:150:12 --out", stp);
    run("solve --json --tree", out, stp);
    // So small a graph needs the later steps only without the earlier ones.
    run("solve --set fixing=off --set dual-ascent=off --set few-terminals=off", stp);
    run("solve --set reductions=off --set dual-ascent=off", stp);
    run("solve --set additions=off --set sparse=on --set prune=on --max-iterations 400", stp);
    run("--version");
    run("--help");
  }

  private static void run(String words, String... paths) {
    List<String> arguments = new ArrayList<>(List.of(words.split(" ")));
    arguments.addAll(List.of(paths));
    Main.run(arguments.toArray(new String[0]));
  }
}
