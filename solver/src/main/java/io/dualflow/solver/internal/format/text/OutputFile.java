package io.dualflow.solver.internal.format.text;

import io.dualflow.solver.problem.InputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a file whole or not at all. */
public final class OutputFile {
  /** The text of a file. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private OutputFile() {}

  /** Fails now, before any long work, if {@code file} could not be written later. */
  public static void checkWritable(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": is a folder; name a file");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new InputException(file + ": permission denied");
    }
    try {
      if (!isStream(file)) {
        Files.delete(Files.createFile(draftOf(resolved(file))));
      }
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  public static void write(Path file, String text) {
    write(file, out -> out.write(text));
  }

  public static void write(Path file, Content content) {
    try {
      if (isStream(file)) {
        writeDirectly(file, content);
        return;
      }
      Path target = resolved(file);
      Path draft = draftOf(target);
      try {
        writeDirectly(draft, content);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  private static void writeDirectly(Path file, Content content) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      content.writeTo(out);
    }
  }

  /** A pipe or a device must be written to, not replaced. */
  private static boolean isStream(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file);
  }

  /** Follows a link, so that the file behind it is replaced and the link stays. */
  private static Path resolved(Path file) throws IOException {
    return Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
  }

  private static Path draftOf(Path target) {
    return target.resolveSibling(".dualflow-" + Long.toHexString(System.nanoTime()) + ".part");
  }
}
