package io.dualflow.jmh.harness.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.jmh.harness.io.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RevisionTest {
  @TempDir Path home;

  @Test
  void differentUncommittedChangesAreToldApart() throws IOException {
    assertThat(Revision.ofCheckout(home, List.of("solver"))).isEmpty();
    assertThat(Revision.ofClasses(List.of(home), "").fingerprint()).hasSize(64);
    Path source = Files.createDirectory(home.resolve("solver")).resolve("A.java");
    Files.writeString(source, "committed");
    git("init");
    git("add .");
    git("-c user.name=a -c user.email=a@example.org -c commit.gpgsign=false commit -m first");
    assertThat(revision().fingerprint()).isNull();
    Revision one = after(source, "one");
    assertThat(after(source, "two")).isNotEqualTo(one);
    assertThat(after(source, "one")).isEqualTo(one);
    Path untracked = source.resolveSibling("B.java");
    assertThat(after(untracked, "one")).isNotEqualTo(one).isNotEqualTo(after(untracked, "two"));
  }

  private Revision after(Path file, String content) throws IOException {
    Files.writeString(file, content);
    return revision();
  }

  private Revision revision() {
    return Revision.ofCheckout(home, List.of("solver")).orElseThrow();
  }

  private void git(String arguments) {
    assertThat(Processes.run(home, ("git " + arguments).split(" ")).code()).isZero();
  }
}
