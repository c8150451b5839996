package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Builds another project's JMH jars from a source among the test's resources. */
final class SampleJars {
  private SampleJars() {}

  /** Writes {@code old.jar}, and {@code new.jar} in which the source's {@code NEW} is true. */
  static void buildBoth(String fileName, Path folder) throws IOException {
    String source = Files.readString(Path.of("src/test/resources/gate", fileName));
    build(folder, "old", fileName, source);
    build(folder, "new", fileName, source.replace("NEW = false", "NEW = true"));
  }

  /** A thin jar, whose manifest names JMH. */
  private static void build(Path folder, String name, String fileName, String source)
      throws IOException {
    Path classes = Files.createDirectory(folder.resolve(name));
    Path file = Files.writeString(classes.resolve(fileName), source);
    String jmh =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry -> entry.matches(".*(jmh-core|jmh-generator|jopt-simple|commons-math3).*"))
            .collect(Collectors.joining(File.pathSeparator));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-cp",
                    jmh,
                    "-processor",
                    "org.openjdk.jmh.generators.BenchmarkProcessor",
                    "-d",
                    classes.toString(),
                    file.toString()))
        .isZero();
    java.util.jar.Manifest manifest = new java.util.jar.Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Stream.of(jmh.split(File.pathSeparator))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    try (JarOutputStream jar =
            new JarOutputStream(Files.newOutputStream(folder.resolve(name + ".jar")), manifest);
        Stream<Path> all = Files.walk(classes)) {
      for (Path entry : all.filter(Files::isRegularFile).toList()) {
        jar.putNextEntry(new JarEntry(classes.relativize(entry).toString()));
        Files.copy(entry, jar);
      }
    }
  }
}
