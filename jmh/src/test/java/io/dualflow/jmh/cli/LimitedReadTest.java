package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.problem.InputException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class LimitedReadTest {
  @Test
  void readThatNeverEndsIsLeftBehind() {
    CompletableFuture<Boolean> begun = new CompletableFuture<>();
    CompletableFuture<String> text = new CompletableFuture<>();
    assertThat(
            LimitedRead.until(
                new StopSignal(begun::isDone, 0),
                () -> {
                  begun.complete(true);
                  return text.join();
                }))
        .isEmpty();
    text.complete("too late");
  }

  @Test
  void readersErrorReachesTheCallerAsItIs() {
    InputException error = new InputException("a.stp:1: bad");
    assertThatThrownBy(
            () ->
                LimitedRead.until(
                    StopSignal.NEVER,
                    () -> {
                      throw error;
                    }))
        .isSameAs(error);
  }
}
