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
      new Parameter("reductions", "on", "the default of the next eight");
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
    boolean reductions = isOn(settings, REDUCTIONS.name(), wanted);
    Set<Addition> on = EnumSet.noneOf(Addition.class);
    for (Addition addition : Addition.values()) {
      boolean usual =
          switch (addition.kind) {
            case REDUCTION -> reductions;
            case GENERAL -> wanted;
            case AUTOMATIC -> wanted && automatic;
          };
      if (isOn(settings, addition.key, usual)) {
        on.add(addition);
      }
    }
    return new SteinerSettings(on, settings.choice(KERNELS, "vector", "scalar").equals("vector"));
  }

  /** A switch that the user has set wins over the one for its group. */
  private static boolean isOn(Settings settings, String name, boolean usual) {
    Parameter own = new Parameter(name, "auto", "");
    return settings.text(own).equalsIgnoreCase("auto") ? usual : settings.isOn(own);
  }

  /** The values given, over those of {@code va}'s parameters that suit the sparse relaxation. */
  public Map<String, String> withDefaults(Map<String, String> given) {
    Map<String, String> all =
        new HashMap<>(
            has(Addition.SPARSE)
                ? Map.of("alpha", "0.05", "patience", "12", "mu", "0.05")
                : Map.of());
    all.putAll(given);
    return all;
  }

  public boolean has(Addition addition) {
    return additions.contains(addition);
  }
}
