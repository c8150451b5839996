package io.dualflow.jmh.harness.store;

import io.dualflow.jmh.harness.io.Processes;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The code that a run measures.
 *
 * @param fingerprint SHA-256 of the code where the commit does not name it, or else null
 */
record Revision(String commit, boolean dirty, @Nullable String fingerprint) {
  static final String UNKNOWN = "unknown";

  private static final List<String> SOURCES = List.of("--", "pom.xml", "oracle", "solver", "jmh");

  static Revision of(Path home) throws IOException {
    Processes.Exit head = Processes.run(home, "git", "rev-parse", "HEAD");
    if (head.code() != 0 || !Files.exists(home.resolve(".git"))) {
      return new Revision(UNKNOWN, false, fingerprintOfClasses());
    }
    if (git(home, "status", "--porcelain", "--untracked-files=normal").isEmpty()) {
      return new Revision(head.output(), false, null);
    }
    String names = git(home, "ls-files", "-z", "--cached", "--others", "--exclude-standard");
    return new Revision(head.output(), true, digest(home, List.of(names.split("\0"))));
  }

  private static String git(Path home, String... arguments) {
    return Processes.run(
            home,
            Stream.of(List.of("git", "--no-optional-locks"), List.of(arguments), SOURCES)
                .flatMap(List::stream)
                .toArray(String[]::new))
        .output();
  }

  /** Two builds of the same sources have the same classes, though not the same jar. */
  private static String fingerprintOfClasses() throws IOException {
    Path code;
    try {
      code = Path.of(Revision.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
    try (FileSystem jar = Files.isDirectory(code) ? null : FileSystems.newFileSystem(code)) {
      Path root = (jar == null ? code : jar.getPath("/")).resolve("io/dualflow");
      try (Stream<Path> files = Files.walk(root)) {
        return digest(root, files.map(file -> root.relativize(file).toString()).toList());
      }
    }
  }

  private static String digest(Path root, List<String> names) throws IOException {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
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
