package io.dualflow.jmh.harness.launch;

import io.dualflow.jmh.harness.io.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/** Checks the jars and folders that a user names as a project's benchmarks. */
public final class ClassPaths {
  private ClassPaths() {}

  public static String own() {
    return System.getProperty("java.class.path");
  }

  /** Refuses a file that holds no benchmarks. */
  public static String ofJar(Path jar) {
    if (Files.isDirectory(jar)) {
      throw new BadInputException(jar + ": is a folder, and no jar");
    }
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
    return jar.toAbsolutePath().toString();
  }

  /**
   * Makes each entry absolute, and expands {@code FOLDER/*} as Java does. Java would skip an entry
   * that does not exist, and so this does too, with a notice.
   */
  public static String of(String classPath, Consumer<String> notices) {
    List<Path> entries = new ArrayList<>();
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      boolean wildcard = entry.equals("*") || entry.endsWith(File.separator + "*");
      Path path = Path.of(wildcard ? entry.substring(0, entry.length() - 1) : entry);
      if (!Files.exists(path.toAbsolutePath())) {
        notices.accept(path + ": is on the class path, but there is no such file");
      } else if (wildcard) {
        entries.addAll(jarsIn(path.toAbsolutePath()));
      } else if (!entry.isEmpty()) {
        entries.add(path.toAbsolutePath());
      }
    }
    if (entries.isEmpty()) {
      throw new BadInputException("the class path \"" + classPath + "\" holds no jar or folder");
    }
    return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  private static List<Path> jarsIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().matches("(?i).*\\.jar")).sorted().toList();
    } catch (IOException e) {
      throw BadInputException.of(folder, e);
    }
  }
}
