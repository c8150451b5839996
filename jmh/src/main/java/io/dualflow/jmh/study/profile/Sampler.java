package io.dualflow.jmh.study.profile;

import io.dualflow.solver.internal.format.text.OutputFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;
import one.convert.Arguments;
import one.convert.FlameGraph;
import one.profiler.AsyncProfiler;

/** Samples stacks with async-profiler, or with JFR where its native library cannot load. */
public abstract class Sampler {
  /** Set to {@code jfr} to skip async-profiler. */
  public static final String PROPERTY = "dualflow.sampler";

  /** Without these, a sample in inlined code is booked to the nearest safepoint's method. */
  public static final List<String> JVM_FLAGS =
      List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:+DebugNonSafepoints");

  /** Says so if this JVM was started without {@link #JVM_FLAGS}, which cannot be set later. */
  public static void checkFlags(Consumer<String> notices) {
    if (!ManagementFactory.getRuntimeMXBean().getInputArguments().containsAll(JVM_FLAGS)) {
      notices.accept(
          "inlined kernels may not get their own time in the flame graph; start Java with "
              + String.join(" ", JVM_FLAGS));
    }
  }

  public static Sampler start(Consumer<String> notices) {
    if (!"jfr".equals(System.getProperty(PROPERTY))) {
      try {
        return new Async();
      } catch (IOException | RuntimeException | LinkageError e) {
        notices.accept(
            "async-profiler cannot run here (" + e.getMessage() + "); sampling with JFR");
      }
    }
    return new Flight();
  }

  /** Stops, and returns each stack, root first and joined by semicolons, with its samples. */
  public final Map<String, Long> stop() {
    Map<String, Long> stacks = new TreeMap<>();
    try {
      collect(stacks);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return stacks;
  }

  abstract void collect(Map<String, Long> stacks) throws IOException;

  /** Writes an HTML flame graph that needs no network. */
  public static void writeFlameGraph(Map<String, Long> stacks, String title, Path file) {
    Arguments arguments = new Arguments();
    arguments.title = title.replace("&", "&amp;").replace("<", "&lt;");
    String collapsed =
        stacks.entrySet().stream()
            .map(stack -> stack.getKey() + " " + stack.getValue() + "\n")
            .collect(Collectors.joining());
    OutputFile.write(
        file,
        out -> {
          FlameGraph graph = new FlameGraph(arguments);
          graph.parseCollapsed(new StringReader(collapsed));
          ByteArrayOutputStream html = new ByteArrayOutputStream();
          graph.dump(new PrintStream(html, true, StandardCharsets.UTF_8));
          out.write(html.toString(StandardCharsets.UTF_8));
        });
  }

  private static final class Async extends Sampler {
    private final AsyncProfiler profiler = AsyncProfiler.getInstance();

    Async() throws IOException {
      // A timer works in containers, which mostly forbid perf events.
      profiler.execute("start,event=itimer,interval=1ms");
    }

    @Override
    void collect(Map<String, Long> stacks) throws IOException {
      profiler.stop();
      for (String line : profiler.execute("collapsed").lines().toList()) {
        int space = line.lastIndexOf(' ');
        stacks.merge(
            line.substring(0, space), Long.parseLong(line.substring(space + 1)), Long::sum);
      }
    }
  }

  private static final class Flight extends Sampler {
    private final Recording recording = new Recording();

    Flight() {
      recording.enable("jdk.ExecutionSample").withPeriod(Duration.ofMillis(1));
      recording.start();
    }

    @Override
    void collect(Map<String, Long> stacks) throws IOException {
      Path file = Files.createTempFile("dualflow", ".jfr");
      try (recording) {
        recording.stop();
        recording.dump(file);
        for (RecordedEvent event : RecordingFile.readAllEvents(file)) {
          if (event.getStackTrace() != null) {
            Deque<String> frames = new ArrayDeque<>();
            for (RecordedFrame frame : event.getStackTrace().getFrames()) {
              frames.addFirst(
                  frame.getMethod().getType().getName().replace('.', '/')
                      + "."
                      + frame.getMethod().getName());
            }
            stacks.merge(String.join(";", frames), 1L, Long::sum);
          }
        }
      } finally {
        Files.delete(file);
      }
    }
  }
}
