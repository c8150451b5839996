package io.dualflow.oracle.internal.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Built-in providers by name, followed by those that {@link ServiceLoader} finds. The class path is
 * searched only for a name that is not built in, which keeps start-up short.
 *
 * @param <T> the kind of provider
 */
public final class Registry<T> {

  private final Class<T> service;
  private final Function<T, String> nameOf;
  private final List<T> builtIn;

  public Registry(Class<T> service, Function<T, String> nameOf, List<T> builtIn) {

    this.service = service;
    this.nameOf = nameOf;
    this.builtIn = builtIn;
  }

  public List<T> all() {
    List<T> all = new ArrayList<>(builtIn);
    ServiceLoader.load(service).forEach(all::add);
    return all;
  }

  public List<String> names() {
    return all().stream().map(nameOf).distinct().toList();
  }

  public boolean isBuiltIn(String name) {
    return find(builtIn, name) != null;
  }

  /** The provider of that name, in any letter case. */
  public Optional<T> named(String name) {
    T found = find(builtIn, name);
    return Optional.ofNullable(found != null ? found : find(all(), name));
  }

  private @Nullable T find(List<T> providers, String name) {
    for (T provider : providers) {
      if (nameOf.apply(provider).equalsIgnoreCase(name)) {
        return provider;
      }
    }
    return null;
  }
}
