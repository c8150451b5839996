package io.dualflow.solver.problem;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** Input that cannot be used. The message names the place and the cause, and is fit for a user. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The message is shown to the user as it is, so it should say what to change. */
  public InputException(String message) {
    super(message);
  }

  /** The same, with the failure behind it, which the user is not shown. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Explains why {@code file} could not be read or written. */
  public static InputException of(Path file, IOException cause) {
    String reason;
    if (cause instanceof NoSuchFileException) {
      reason = "no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof FileSystemException failure && failure.getReason() != null) {
      reason = failure.getReason();
    } else {
      reason = Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
    }
    return new InputException(file + ": " + reason, cause);
  }
}
