package io.dualflow.jmh.study.catalogue;

import io.dualflow.jmh.harness.io.Disk;
import io.dualflow.jmh.study.catalogue.Requests.Refusal;
import io.dualflow.solver.problem.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;

/** Downloads an instance's files: all of them, each with its pinned checksum, or none. */
public final class Downloader {
  /** Serves a file of a public repository under {@code owner/name/commit/path}. */
  public static final String GITHUB = "https://raw.githubusercontent.com";

  private static final int ATTEMPTS = 3;

  private final String server;
  private final Requests requests;
  private final Consumer<String> notices;
  private final Duration pause;

  /**
   * Sets up downloads.
   *
   * @param patience the longest wait for a connection, or for the next bytes
   * @param pause the wait before the second attempt; each later one is longer
   * @param environment the variables that may name a proxy
   */
  public Downloader(
      String server,
      Duration patience,
      Duration pause,
      Map<String, String> environment,
      Consumer<String> notices) {
    if (!server.matches("(?i)https?://[^/\\s]+(/\\S*)?")) {
      throw new InputException("the mirror is \"" + server + "\"; it must be an http(s) address");
    }
    this.server = server.replaceFirst("/+$", "");
    requests = new Requests(new Proxies(environment), patience);
    this.notices = notices;
    this.pause = pause;
  }

  /** Whether the folder has all of the instance's files, undamaged. They may have been gzipped. */
  public static boolean isComplete(Entry entry, Path folder) {
    return entry.files().stream()
        .allMatch(
            file ->
                matches(folder.resolve(file.name()), file)
                    || matchesUnpacked(folder.resolve(file.name() + ".gz"), file));
  }

  private static boolean matchesUnpacked(Path file, Entry.Remote remote) {
    try (InputStream packed = Files.newInputStream(file);
        InputStream in = new GZIPInputStream(packed)) {
      return sha256(in.readNBytes(Math.toIntExact(remote.bytes() + 1))).equals(remote.sha256());
    } catch (IOException absentOrDamaged) {
      return false;
    }
  }

  private static boolean matches(Path file, Entry.Remote remote) {
    try {
      return Files.isRegularFile(file)
          && Files.size(file) == remote.bytes()
          && sha256(Files.readAllBytes(file)).equals(remote.sha256());
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  private static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM must have SHA-256", e);
    }
  }

  /** Tells {@code progress} how many of the instance's bytes have come. */
  public void fetch(Entry entry, Path folder, LongConsumer progress) {
    Disk.createFolder(folder);
    Map<Path, Path> targetOfDraft = new LinkedHashMap<>();
    try {
      try {
        long done = 0;
        for (Entry.Remote file : entry.files()) {
          Path draft = folder.resolve(".dualflow-" + UUID.randomUUID() + ".part");
          targetOfDraft.put(draft, folder.resolve(file.name()));
          // This covers Ctrl-C, which runs no finally block.
          draft.toFile().deleteOnExit();
          long before = done;
          download(file, draft, bytes -> progress.accept(before + bytes));
          done += file.bytes();
        }
        for (Map.Entry<Path, Path> move : targetOfDraft.entrySet()) {
          Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
        }
      } finally {
        for (Path draft : targetOfDraft.keySet()) {
          Files.deleteIfExists(draft);
        }
      }
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }

  private void download(Entry.Remote file, Path draft, LongConsumer progress) throws IOException {
    String address = server + "/" + file.repository() + "/" + file.path().replace(" ", "%20");
    for (int attempt = 1; ; attempt++) {
      Duration wait = pause.multipliedBy((long) attempt * attempt);
      OutputStream out = Files.newOutputStream(draft);
      try (out) {
        requests.get(URI.create(address), in -> copy(in, file.bytes(), out, progress));
        if (matches(draft, file)) {
          return;
        }
        throw new IOException("the file is cut off, or its SHA-256 is not the pinned one");
      } catch (IOException e) {
        if (e instanceof Refusal || attempt == ATTEMPTS) {
          throw new InputException(
              address
                  + ": "
                  + e.getMessage()
                  + (attempt > 1 ? ", after " + attempt + " attempts" : ""),
              e);
        }
        if (e instanceof Requests.Busy busy && busy.delay.compareTo(wait) > 0) {
          wait = busy.delay;
          notices.accept(e.getMessage() + "; waiting");
        }
      }
      sleep(wait);
    }
  }

  private static void sleep(Duration wait) throws IOException {
    try {
      Thread.sleep(wait.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }

  private static void copy(InputStream in, long size, OutputStream out, LongConsumer progress)
      throws IOException {
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      total += count;
      if (total > size) {
        throw new Refusal("the file is larger than the pinned " + size + " bytes");
      }
      out.write(buffer, 0, count);
      progress.accept(total);
    }
  }
}
