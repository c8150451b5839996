package org.sample;

import java.lang.management.ManagementFactory;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Timeout;
import org.openjdk.jmh.annotations.Warmup;

/** Benchmarks that pass under plain JMH, and that taking turns could break or misread. */
@BenchmarkMode(Mode.AverageTime)
public class Traps {
  static final boolean NEW = false;

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalStateException(otherwise);
    }
  }

  @State(Scope.Thread)
  public static class PlainJvm {
    @Setup
    public void check() {
      for (String flag : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
        require(!flag.matches("-X(ms|mx|mn|batch).*|-XX:.(Use.*|AlwaysPreTouch)"), "has " + flag);
      }
    }
  }

  @Benchmark
  public void collector(PlainJvm jvm) {}

  @State(Scope.Thread)
  public static class Growing {
    int iterations;
    int size;

    @Setup(Level.Iteration)
    public void clear() {
      iterations++;
      size = 0;
    }

    @TearDown
    public void check() {
      require(iterations == 2, "the fixture ran " + iterations + " times");
    }
  }

  /** In 10 ms, the new side never gets past its quick calls. */
  @Benchmark
  @Warmup(iterations = 1, time = 100, timeUnit = TimeUnit.MILLISECONDS)
  @Measurement(iterations = 1, time = 3)
  public void growing(Growing state) throws InterruptedException {
    TimeUnit.MILLISECONDS.sleep(NEW && ++state.size > 10 ? 200 : 1);
  }

  @State(Scope.Thread)
  public static class Calls {
    int made;
  }

  /** The new side is as fast as the old for long enough to seem steady. */
  @Benchmark
  @Warmup(iterations = 3, time = 1)
  @Measurement(iterations = 1, time = 500, timeUnit = TimeUnit.MILLISECONDS)
  public void slowsLater(Calls calls) throws InterruptedException {
    TimeUnit.MILLISECONDS.sleep(NEW && ++calls.made > 900 ? 100 : 1);
  }

  /** The two shots together outlast the timeout. */
  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @Timeout(time = 5)
  public void shotUnderTimeout() throws InterruptedException {
    TimeUnit.SECONDS.sleep(3);
  }

  @State(Scope.Thread)
  public static class SlowToMake {
    @Setup
    public void make() throws InterruptedException {
      TimeUnit.SECONDS.sleep(NEW ? 12 : 0);
    }
  }

  @Benchmark
  public void longSetUp(SlowToMake state) {}

  @State(Scope.Group)
  public static class OnePlace {
    final BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(1);
  }

  @Benchmark
  @Group("blocking")
  public Integer take(OnePlace place) throws InterruptedException {
    return place.queue.take();
  }

  @Benchmark
  @Group("blocking")
  public void put(OnePlace place) throws InterruptedException {
    place.queue.put(1);
  }

  static native void spin(int helpers);

  @State(Scope.Thread)
  public static class Library {
    @Setup
    public void load() {
      System.load(System.getProperty("sample.library"));
    }
  }

  @Benchmark
  public void nativeThreads(Library library) {
    spin(NEW ? 0 : 3);
  }

  @Benchmark
  public void nativeAlone(Library library) {
    spin(0);
  }

  /** JMH's host sets this property if it has chosen the compiler's blackholes. */
  @Benchmark
  public void fullBlackhole() {
    require(!Boolean.getBoolean("compilerBlackholesEnabled"), "has the compiler's blackholes");
  }

  @Benchmark
  @Warmup(iterations = 1, time = 50, timeUnit = TimeUnit.MILLISECONDS)
  @Measurement(iterations = 2, time = 50, timeUnit = TimeUnit.MILLISECONDS)
  public void brief() throws InterruptedException {
    TimeUnit.MILLISECONDS.sleep(2);
  }
}
