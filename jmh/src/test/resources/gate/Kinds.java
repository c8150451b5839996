package org.sample;

import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** One benchmark of each kind that a gate must handle. The new side has {@code NEW} true. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class Kinds {
  static final boolean NEW = false;

  private int calls;
  private boolean wrong;

  @State(Scope.Thread)
  public static class Text {
    @Param("a, \"b\"")
    public String words;
  }

  @TearDown
  public void check() {
    if (wrong) {
      throw new IllegalStateException("the answer is wrong");
    }
  }

  @Benchmark
  public void rare() throws InterruptedException {
    TimeUnit.MILLISECONDS.sleep(NEW && ++calls % 50 == 0 ? 500 : 1);
  }

  @Benchmark
  public long[] garbage() {
    return NEW ? new long[100] : null;
  }

  @Benchmark
  @BenchmarkMode({Mode.Throughput, Mode.SampleTime})
  @Fork(jvmArgsAppend = {"-XX:+UseParallelGC", "-Dsample.words=a, \"b\""})
  public void declared(Text text) throws InterruptedException {
    wrong = !text.words.equals(System.getProperty("sample.words"));
    TimeUnit.MILLISECONDS.sleep(NEW ? 40 : 20);
  }

  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @Warmup(iterations = 2)
  @Measurement(iterations = 3)
  public void shots() throws InterruptedException {
    wrong = ++calls != 5;
    TimeUnit.MILLISECONDS.sleep(calls <= 2 ? 0 : NEW ? 200 : 100);
  }

  @Benchmark
  @Group("team")
  public void reader() throws InterruptedException {
    TimeUnit.MILLISECONDS.sleep(4);
  }

  @Benchmark
  @Group("team")
  public void writer() throws InterruptedException {
    TimeUnit.MILLISECONDS.sleep(NEW ? 20 : 1);
  }

  @Benchmark
  public void ownThread() throws InterruptedException {
    Thread helper = new Thread(() -> Blackhole.consumeCPU(100_000));
    helper.start();
    helper.join();
  }

  @Benchmark
  @Threads(4)
  public void crowd() throws InterruptedException {
    TimeUnit.MILLISECONDS.sleep(30);
  }

  @Benchmark
  @Measurement(batchSize = 100)
  public void batch() throws InterruptedException {
    if (calls++ == 0) {
      // A thread that nothing ends.
      Executors.newSingleThreadExecutor().submit(() -> {});
    }
    TimeUnit.MILLISECONDS.sleep(NEW ? 9 : 3);
  }

  @Benchmark
  public void faultThrows() {
    if (NEW) {
      throw new IllegalStateException("out of order");
    }
  }

  @Benchmark
  public void faultInTearDown() {
    wrong = NEW;
  }

  @Benchmark
  public void faultCrashes() {
    if (NEW) {
      Runtime.getRuntime().halt(7);
    }
  }

  @Benchmark
  public void faultHangs() {
    while (NEW && calls == 0) {
      java.util.concurrent.locks.LockSupport.park();
    }
  }
}
