package io.dualflow.solver.instance;

import io.dualflow.solver.internal.format.text.FileNames;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Network;
import io.dualflow.solver.problem.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds an instance by what a user types: a path, a generator spec, or a name in a data folder. */
public final class Instances {
  private static final int FOLDER_DEPTH = 3;

  private Instances() {}

  /**
   * Reads or generates a network.
   *
   * @param data the folder in which to look for a name, or null
   * @param trips a TNTP network's trips, or null to look beside it
   */
  public static Network load(
      String instance, @Nullable Path data, @Nullable Path trips, Consumer<String> notices) {
    return load(instance, data, listOf(trips), FlowModel.defaults(), notices);
  }

  private static List<Path> listOf(@Nullable Path trips) {
    return trips == null ? List.of() : List.of(trips);
  }

  private static Network load(
      String instance,
      @Nullable Path data,
      List<Path> trips,
      FlowModel model,
      Consumer<String> notices) {
    if (Generators.isSpec(instance) && !Files.exists(Path.of(instance))) {
      if (!trips.isEmpty()) {
        throw new InputException(
            instance + ": a generated instance holds its own demand; drop --trips");
      }
      return Generators.generate(instance);
    }
    return NetworkFiles.read(locate(instance, data), trips, model, notices);
  }

  /** Like {@link #load}, for either kind of problem. The model applies to networks only. */
  public static Problem problem(
      String instance,
      @Nullable Path data,
      @Nullable Path trips,
      FlowModel model,
      Consumer<String> notices) {
    return problemWithClasses(instance, data, listOf(trips), model, notices);
  }

  /** Like {@link #problem}, with a vehicle class for each trips file. None means the one beside. */
  public static Problem problemWithClasses(
      String instance,
      @Nullable Path data,
      List<Path> trips,
      FlowModel model,
      Consumer<String> notices) {
    if (Generators.isSteinerSpec(instance)) {
      noteUnusedBySteiner(instance, trips, model, notices);
      return Generators.generateSteiner(instance);
    }
    // A pipe can be read only once, so only a regular file is looked into beforehand.
    Path file = Generators.isSpec(instance) ? null : locate(instance, data);
    if (file != null && Files.isRegularFile(file) && SteinerFiles.recognizes(file)) {
      noteUnusedBySteiner(instance, trips, model, notices);
      return SteinerFiles.read(file, notices);
    }
    if (model.cost().equalsIgnoreCase("kleinrock") && setsWeights(model)) {
      notices.accept("--toll-weight and --distance-weight are not applied to Kleinrock's delay");
    }
    return new FlowProblem(load(instance, data, trips, model, notices), model);
  }

  private static boolean setsWeights(FlowModel model) {
    return model.setsTollWeight() || model.setsDistanceWeight();
  }

  private static void noteUnusedBySteiner(
      String instance, List<Path> trips, FlowModel model, Consumer<String> notices) {
    if (!trips.isEmpty()
        || !model.cost().equalsIgnoreCase(FlowModel.defaults().cost())
        || model.setsDemandScale()
        || setsWeights(model)) {
      notices.accept(
          instance
              + ": is a Steiner problem; a network's cost, trips, scale and weights are not"
              + " applied");
    }
  }

  /** The file that a path or a name stands for. */
  public static Path locate(String instance, @Nullable Path data) {
    Path path = Path.of(instance);
    if (Files.exists(path) && !Files.isDirectory(path)) {
      return path;
    }
    if (path.getNameCount() == 1) {
      Optional<Path> found = find(instance, data);
      if (found.isPresent()) {
        return found.get();
      }
      if (data != null) {
        throw new InputException(
            instance + ": no such file, and no instance of that name in " + data);
      }
    }
    if (Files.isDirectory(path)) {
      throw new InputException(instance + ": is a folder; name a network file in it");
    }
    throw new InputException(
        instance
            + ": no such file"
            + (path.getNameCount() > 1
                ? ""
                : "; to find an instance by name, give its folder with --data or DUALFLOW_DATA,"
                    + " or get it with dualflow instances fetch"));
  }

  /** The file of a name, in the data folder if that has it, and else in the {@link #cache}. */
  public static Optional<Path> find(String name, @Nullable Path data) {
    Optional<Path> found = data == null ? Optional.empty() : findIn(data, name);
    return found.isPresent() || !Files.isDirectory(cache()) ? found : findIn(cache(), name);
  }

  /** The folder of downloaded instances, which may not exist yet. */
  public static Path cache() {
    String own = System.getProperty("dualflow.cache", System.getenv("DUALFLOW_CACHE"));
    String shared = System.getenv("XDG_CACHE_HOME");
    if (own != null && !own.isEmpty()) {
      return Path.of(own);
    }
    return shared != null && !shared.isEmpty()
        ? Path.of(shared, "dualflow")
        : Path.of(System.getProperty("user.home"), ".cache", "dualflow");
  }

  private static Optional<Path> findIn(Path data, String name) {
    try (Stream<Path> files = Files.walk(data.toRealPath(), FOLDER_DEPTH)) {
      Path root = data.toRealPath();
      return files
          .filter(file -> Files.isRegularFile(file) && isCalled(file, name))
          .sorted()
          .findFirst()
          .map(file -> data.resolve(root.relativize(file)));
    } catch (IOException e) {
      throw InputException.of(data, e);
    } catch (UncheckedIOException e) {
      throw new InputException(data + ": cannot be searched: " + e.getMessage(), e);
    }
  }

  private static boolean isCalled(Path file, String name) {
    return FileNames.instanceName(file).equalsIgnoreCase(name)
        || String.valueOf(file.getFileName()).equals(name);
  }
}
