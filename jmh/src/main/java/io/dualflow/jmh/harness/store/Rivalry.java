package io.dualflow.jmh.harness.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.launch.ForkProbe;
import io.dualflow.jmh.harness.launch.Jvm;
import io.dualflow.jmh.harness.plan.Rivals;
import io.dualflow.jmh.harness.plan.Row;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a run of rivals adds to its manifest.
 *
 * @param groups the rows that are set against each other, by their places in the plan
 * @param precision the fraction to which each ratio was to be measured; 0 if the rows were unpaired
 * @param jvms what each of the JVMs that are rivals said of itself, by its name
 */
public record Rivalry(
    List<List<Integer>> groups,
    double precision,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> jvms) {
  public Rivalry {
    if (groups == null) {
      throw new BadInputException("\"rivalry\" lacks its groups");
    }
    jvms = jvms == null ? Map.of() : jvms;
  }

  public static Rivalry of(
      List<Row> plan, Rivals rivals, double precision, Map<Jvm, ForkProbe> probes) {
    Map<String, String> jvms = new LinkedHashMap<>();
    probes.forEach((jvm, probe) -> jvms.put(jvm.name(), probe.describe()));
    jvms.remove("");
    List<Integer> places = IntStream.range(0, plan.size()).boxed().toList();
    return new Rivalry(rivals.group(places, plan::get, place -> ""), precision, jvms);
  }

  public boolean inLockstep() {
    return precision > 0;
  }
}
