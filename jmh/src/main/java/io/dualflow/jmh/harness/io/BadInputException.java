package io.dualflow.jmh.harness.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** A file or an option that the harness cannot use. The message is fit for a user. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Explains why {@code file} could not be read or written. */
  public static BadInputException of(Path file, IOException cause) {
    return new BadInputException(file + ": " + reasonOf(cause), cause);
  }

  private static String reasonOf(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    return cause instanceof FileSystemException failure && failure.getReason() != null
        ? failure.getReason()
        : Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
  }
}
