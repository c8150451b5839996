package io.dualflow.solver.internal.steiner.state;

import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.Settings;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which additions to the paper's method are on. */
public record SteinerSettings(Set<Addition> additions, boolean vector) {
  private static final Parameter ADDITIONS =
      new Parameter("additions", "on", "off leaves the method as published, but for those set on");
  private static final Parameter REDUCTIONS =
      new Parameter("reductions", "on", "off turns off the next eight");
  private static final Parameter KERNELS =
      new Parameter("kernels", "vector", "the dense oracle's code: vector or scalar");

  public static final List<Parameter> PARAMETERS = parameters();

  private static List<Parameter> parameters() {
    List<Parameter> all = new ArrayList<>(List.of(ADDITIONS, REDUCTIONS));
    for (Addition addition : Addition.values()) {
      all.add(
          addition.kind == Addition.Kind.AUTOMATIC
              ? new Parameter(
                  addition.key, "auto", addition.meaning + "; auto is on for the method auto only")
              : new Parameter(addition.key, "on", addition.meaning));
    }
    all.add(KERNELS);
    return List.copyOf(all);
  }

  public static SteinerSettings of(Settings settings, boolean automatic) {
    boolean wanted = settings.isOn(ADDITIONS);
    boolean reductions = settings.isOn(REDUCTIONS);
    Set<Addition> on = EnumSet.noneOf(Addition.class);
    for (Addition addition : Addition.values()) {
      Parameter own = new Parameter(addition.key, "auto", addition.meaning);
      boolean usual = wanted && (automatic || addition.kind != Addition.Kind.AUTOMATIC);
      if ((settings.text(own).equalsIgnoreCase("auto") ? usual : settings.isOn(own))
          && (reductions || addition.kind != Addition.Kind.REDUCTION)) {
        on.add(addition);
      }
    }
    return new SteinerSettings(on, settings.choice(KERNELS, "vector", "scalar").equals("vector"));
  }

  /** The values given, over those of {@code va}'s parameters that suit a search with restarts. */
  public static Map<String, String> withAutomaticDefaults(Map<String, String> given) {
    Map<String, String> all =
        new HashMap<>(Map.of("alpha", "0.05", "patience", "12", "mu", "0.05"));
    all.putAll(given);
    return all;
  }

  public boolean has(Addition addition) {
    return additions.contains(addition);
  }
}
