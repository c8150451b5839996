package io.dualflow.jmh.harness.store;

import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.io.Processes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The code that a run measures.
 *
 * @param fingerprint SHA-256 of the code where the commit does not name it, or else null
 */
public record Revision(String commit, boolean dirty, @Nullable String fingerprint) {
  static final String UNKNOWN = "unknown";

  /**
   * The revision of a checkout.
   *
   * @param sources the files and folders in it whose changes count
   * @return empty if {@code home} is no checkout
   */
  public static Optional<Revision> ofCheckout(Path home, List<String> sources) {
    Processes.Exit head = Processes.run(home, "git", "rev-parse", "HEAD");
    if (head.code() != 0 || !Files.exists(home.resolve(".git"))) {
      return Optional.empty();
    }
    if (git(home, sources, "status", "--porcelain", "--untracked-files=normal").isEmpty()) {
      return Optional.of(new Revision(head.output(), false, null));
    }
    String names =
        git(home, sources, "ls-files", "-z", "--cached", "--others", "--exclude-standard");
    try {
      return Optional.of(
          new Revision(head.output(), true, digest(home, List.of(names.split("\0")))));
    } catch (IOException e) {
      throw BadInputException.of(home, e);
    }
  }

  private static String git(Path home, List<String> sources, String... arguments) {
    return Processes.run(
            home,
            Stream.of(
                    List.of("git", "--no-optional-locks"),
                    List.of(arguments),
                    List.of("--"),
                    sources)
                .flatMap(List::stream)
                .toArray(String[]::new))
        .output();
  }

  /**
   * Names code by its classes, which two builds of the same sources share, though not their jars.
   *
   * @param folder the folder within each jar or folder of the class path whose classes count
   */
  public static Revision ofClasses(List<Path> classPath, String folder) {
    StringBuilder digests = new StringBuilder();
    for (Path code : classPath) {
      try (FileSystem jar = Files.isDirectory(code) ? null : FileSystems.newFileSystem(code)) {
        Path root = (jar == null ? code : jar.getPath("/")).resolve(folder);
        try (Stream<Path> files = Files.walk(root)) {
          digests.append(
              digest(
                  root,
                  files
                      .map(file -> root.relativize(file).toString())
                      .filter(name -> !name.startsWith("META-INF"))
                      .toList()));
        }
      } catch (IOException e) {
        throw BadInputException.of(code, e);
      } catch (ProviderNotFoundException e) {
        throw new BadInputException(code + ": is on the class path, but is no jar or folder", e);
      }
    }
    byte[] all = digests.toString().getBytes(StandardCharsets.UTF_8);
    return new Revision(
        UNKNOWN,
        false,
        classPath.size() == 1
            ? digests.toString()
            : HexFormat.of().formatHex(sha256().digest(all)));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String digest(Path root, List<String> names) throws IOException {
    MessageDigest digest = sha256();
    for (String name : new TreeSet<>(names)) {
      if (Files.isRegularFile(root.resolve(name))) {
        byte[] content = Files.readAllBytes(root.resolve(name));
        digest.update((name + "\0" + content.length + "\0").getBytes(StandardCharsets.UTF_8));
        digest.update(content);
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
