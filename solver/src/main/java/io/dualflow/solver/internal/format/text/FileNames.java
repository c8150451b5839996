package io.dualflow.solver.internal.format.text;

import java.nio.file.Path;
import java.util.regex.Pattern;

/** The names that files give to their instances. */
public final class FileNames {
  private static final Pattern EXTENSIONS =
      Pattern.compile("(?i)(\\.(tntp|stp|gr|txt|dat|csv|tsv|gz))+$");

  private FileNames() {}

  /** The file's name without its extensions and its {@code _net}. */
  public static String instanceName(Path file) {
    return bareName(file).replaceFirst("(?i)(?<=.)_net$", "");
  }

  /** The file's name without its extensions. */
  public static String bareName(Path file) {
    return EXTENSIONS.matcher(String.valueOf(file.getFileName())).replaceFirst("");
  }
}
