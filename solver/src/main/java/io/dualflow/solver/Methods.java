package io.dualflow.solver;

import io.dualflow.oracle.internal.plugin.Registry;
import io.dualflow.oracle.registry.UnknownNameException;
import io.dualflow.solver.internal.method.al.AlternatingLinearization;
import io.dualflow.solver.internal.method.ballstep.Ballstep;
import io.dualflow.solver.internal.method.bundle.ProximalBundle;
import io.dualflow.solver.internal.method.fw.FrankWolfe;
import io.dualflow.solver.internal.method.ncp.NcpProviders;
import io.dualflow.solver.internal.method.shift.PathShifting;
import io.dualflow.solver.internal.method.volume.Volume;
import io.dualflow.solver.method.MethodProvider;
import java.util.List;

/** The methods that can be chosen by name. */
public final class Methods {
  private static final Registry<MethodProvider> REGISTRY =
      new Registry<>(
          MethodProvider.class,
          MethodProvider::name,
          List.of(
              AlternatingLinearization.PROVIDER,
              Ballstep.PROVIDER,
              NcpProviders.NCP,
              NcpProviders.BFULL,
              NcpProviders.BHALF,
              FrankWolfe.PROVIDER,
              Volume.VA,
              Volume.RVA,
              Volume.BVA,
              ProximalBundle.PROVIDER,
              PathShifting.PROVIDER));

  private Methods() {}

  /** The built-in methods, then those found on the class path. */
  public static List<MethodProvider> all() {
    return REGISTRY.all();
  }

  /** Whether the method comes with dualflow, and not from a user's jar. */
  public static boolean isBuiltIn(String name) {
    return REGISTRY.isBuiltIn(name);
  }

  /**
   * The method of that name, or the one that {@code auto} mostly stands for on flow problems.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static MethodProvider named(String name) {
    return REGISTRY
        .named(name.equalsIgnoreCase("auto") ? "shift" : name)
        .orElseThrow(() -> new UnknownNameException("method", name, REGISTRY.names()));
  }
}
