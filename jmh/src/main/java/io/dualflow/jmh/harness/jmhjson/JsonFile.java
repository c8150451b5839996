package io.dualflow.jmh.harness.jmhjson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.io.Disk;
import io.dualflow.jmh.harness.text.Json;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/**
 * Reads a JSON file in any common encoding, and words every complaint as {@code file:line: cause}.
 */
public final class JsonFile {
  private static final int LARGEST_BYTES = 256 << 20;
  private static final int DEEPEST_NESTING = 100;

  static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder()
                  .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                  .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(DEEPEST_NESTING).build())
                  .build())
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private JsonFile() {}

  private static String text(Path file) {
    byte[] bytes = bytes(file);
    return new String(bytes, CodePages.of(bytes).get(0));
  }

  /** The file's bytes, in UTF-8 or a legacy code page. */
  static byte[] bytes(Path file) {
    long limit = Math.min(LARGEST_BYTES, Runtime.getRuntime().maxMemory() / 8);
    try (InputStream raw = new BufferedInputStream(Files.newInputStream(file));
        InputStream in = isGzip(raw) ? new GZIPInputStream(raw) : raw) {
      byte[] bytes = in.readNBytes((int) limit + 1);
      if (bytes.length > limit) {
        throw new BadInputException(
            file
                + ": is past the limit of "
                + (limit >> 20)
                + " MB for JSON, which is 256 MB or an eighth of the heap (-Xmx)");
      }
      return CodePages.narrowed(bytes);
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
  }

  private static boolean isGzip(InputStream in) throws IOException {
    in.mark(2);
    boolean packed = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
    in.reset();
    return packed;
  }

  /** Reads a file into a record, whose constructor checks that nothing is missing. */
  public static <T> T read(Path file, Class<T> type) {
    try {
      T value =
          MAPPER
              .readerFor(type)
              .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .readValue(text(file));
      if (value == null) {
        throw new BadInputException(file + ":1: holds null, not an object");
      }
      return value;
    } catch (JsonProcessingException e) {
      throw explain(file.toString(), e);
    }
  }

  public static void write(Path file, Object record) {
    Disk.write(file, Json.write(MAPPER.convertValue(record, Map.class)));
  }

  static BadInputException explain(String file, JsonProcessingException e) {
    if (e.getCause() instanceof BadInputException refusal) {
      return new BadInputException(file + ": " + refusal.getMessage(), e);
    }
    String message = String.valueOf(e.getOriginalMessage()).lines().findFirst().orElse("");
    String cause =
        message.contains("end-of-input")
            ? "the JSON is empty or cut off"
            : "broken JSON: "
                + message.replaceAll(" ?\\((for \\w+ starting|start marker|from `).*", "");
    return new BadInputException(
        file
            + ":"
            + (e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr()))
            + ": "
            + cause,
        e);
  }
}
