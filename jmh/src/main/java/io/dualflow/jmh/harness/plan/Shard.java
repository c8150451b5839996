package io.dualflow.jmh.harness.plan;

import io.dualflow.jmh.harness.io.BadInputException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The {@code index}-th of {@code count} parts of a run, counted from 1. */
public record Shard(int index, int count) {
  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(text);
    Shard shard =
        parts.matches()
            ? new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)))
            : null;
    if (shard == null || shard.index < 1 || shard.index > shard.count) {
      throw new BadInputException(
          "the shard is \"" + text + "\"; it must read i/n, with i from 1 to n");
    }
    return shard;
  }

  /**
   * Deals the rows out in turn. Each round starts one shard further on, or a plan that repeats n
   * variants would give one shard all the slow ones.
   */
  public <T> List<T> select(List<T> all) {
    return IntStream.range(0, all.size())
        .filter(i -> (i + i / count) % count == index - 1)
        .mapToObj(all::get)
        .toList();
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
