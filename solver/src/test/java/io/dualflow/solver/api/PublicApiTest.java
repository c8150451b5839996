package io.dualflow.solver.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.solver.api.Signatures.Signature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Guards the promise that a program written against a release keeps working. */
class PublicApiTest {
  private static final Path LISTING = Path.of("../config/public-api.txt");

  @TempDir Path folder;

  @Test
  void libraryKeepsItsListedSignatures() throws IOException {
    List<Signature> current =
        Signatures.of(Path.of("../oracle/src/main/java"), Path.of("src/main/java"));
    assertThat(Breaks.between(Files.readAllLines(LISTING), current)).isEmpty();
    List<String> lines = current.stream().map(Signature::line).toList();
    if (Boolean.getBoolean("api.update")) {
      Files.write(LISTING, lines);
    }
    assertThat(Files.readAllLines(LISTING))
        .as("config/public-api.txt; to promise more, run this test with -Dapi.update=true")
        .containsExactlyInAnyOrderElementsOf(lines);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "|is gone",
        "/** A. */ long size();|is gone",
        "int size();|has no Javadoc",
        "/** A. */ int size() throws Exception;|is gone",
        "/** Internal: A. */ int size();|is gone",
        "/** A. */ int size(); /** B. */ int more();|is abstract",
        "/** A. */ int size(); /** B. */ default void more(java.util.List<"
            + "io.dualflow.solver.internal.qp.Dense> cuts) {}|exposes an internal type"
      })
  void eachKindOfBreakIsFound(String members, String complaint) throws IOException {
    List<String> listed = sample("/** A. */ int size();").stream().map(Signature::line).toList();
    assertThat(Breaks.between(listed, sample(members == null ? "" : members)))
        .first()
        .asString()
        .startsWith(complaint);
  }

  @Test
  void documentedAdditionIsNoBreak() throws IOException {
    List<String> listed = sample("/** A. */ int size();").stream().map(Signature::line).toList();
    assertThat(
            Breaks.between(
                listed, sample("/** A. */ int size(); /** B. */ default void more() {}")))
        .isEmpty();
  }

  private List<Signature> sample(String members) throws IOException {
    Files.writeString(
        folder.resolve("Api.java"), "/** A. */ public interface Api {" + members + "}");
    return Signatures.of(folder);
  }
}
