package io.dualflow.jmh.run;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.dualflow.jmh.report.Json;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.text.Decoding;
import io.dualflow.solver.text.OutputFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;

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
    try (InputStream in = Decoding.open(file)) {
      byte[] bytes = in.readNBytes((int) limit + 1);
      if (bytes.length > limit) {
        throw new InputException(
            file
                + ": is past the limit of "
                + (limit >> 20)
                + " MB for JSON, which is 256 MB or an eighth of the heap (-Xmx)");
      }
      return bytes;
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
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
        throw new InputException(file + ":1: holds null, not an object");
      }
      return value;
    } catch (JsonProcessingException e) {
      throw explain(file.toString(), e);
    }
  }

  public static void write(Path file, Object record) {
    OutputFile.write(file, Json.write(MAPPER.convertValue(record, Map.class)));
  }

  static InputException explain(String file, JsonProcessingException e) {
    if (e.getCause() instanceof InputException refusal) {
      return new InputException(file + ": " + refusal.getMessage(), e);
    }
    String message = String.valueOf(e.getOriginalMessage()).lines().findFirst().orElse("");
    String cause =
        message.contains("end-of-input")
            ? "the JSON is empty or cut off"
            : "broken JSON: "
                + message.replaceAll(" ?\\((for \\w+ starting|start marker|from `).*", "");
    return new InputException(
        file
            + ":"
            + (e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr()))
            + ": "
            + cause,
        e);
  }
}
