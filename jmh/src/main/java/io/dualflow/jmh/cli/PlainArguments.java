package io.dualflow.jmh.cli;

import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Fills a command from plain, correct arguments, since starting picocli takes as long as a small
 * solve. It reads picocli's own annotations, and gives up on whatever could be an error or a
 * request for help, or needs more than a name and a type. Picocli then does the whole job.
 */
final class PlainArguments {
  private record Slot(Object owner, Field field) {}

  private final Map<String, Slot> options = new HashMap<>();
  private final List<Slot> parameters = new ArrayList<>();
  private final Set<Field> given = new HashSet<>();

  private PlainArguments() {}

  /** Whether {@code command} is ready to run. If it is not, it may be half filled. */
  static boolean fill(Object command, List<String> words) {
    PlainArguments arguments = new PlainArguments();
    try {
      return arguments.declare(command)
          && arguments.parameters.size() == 1
          && arguments.read(words);
    } catch (ReflectiveOperationException | IllegalArgumentException unreadable) {
      return false;
    }
  }

  private boolean declare(Object owner) throws ReflectiveOperationException {
    boolean plain = true;
    for (Field field : owner.getClass().getDeclaredFields()) {
      for (Annotation annotation : field.getDeclaredAnnotations()) {
        field.setAccessible(true);
        if (annotation instanceof Option option) {
          plain &= declare(option, new Slot(owner, field));
        } else if (annotation instanceof Parameters) {
          parameters.add(new Slot(owner, field));
        } else if (annotation instanceof Mixin) {
          Constructor<?> constructor = field.getType().getDeclaredConstructor();
          constructor.setAccessible(true);
          field.set(owner, constructor.newInstance());
          plain &= declare(field.get(owner));
        } else {
          plain = false;
        }
      }
    }
    return plain;
  }

  /** False for an option that matters even when it is left out. */
  private boolean declare(Option option, Slot slot) {
    if (option.arity().isEmpty() && option.split().isEmpty() && option.converter().length == 0) {
      for (String name : option.names()) {
        options.put(name, slot);
      }
    }
    return !option.required() && option.defaultValue().equals("__no_default_value__");
  }

  private boolean read(List<String> words) throws IllegalAccessException {
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      boolean named = word.startsWith("-");
      int equals = named ? word.indexOf('=') : -1;
      Slot slot =
          named ? options.get(equals < 0 ? word : word.substring(0, equals)) : parameters.get(0);
      if (slot == null) {
        return false;
      }
      Object value;
      if (slot.field.getType() == boolean.class) {
        value = equals < 0 && !slot.field.getBoolean(slot.owner) ? true : null;
      } else if (named && equals < 0) {
        value = ++i < words.size() ? valueFor(slot, words.get(i)) : null;
      } else {
        value = valueFor(slot, word.substring(equals + 1));
      }
      if (value == null || (!given.add(slot.field) && !(value instanceof List))) {
        return false;
      }
      slot.field.set(slot.owner, value);
    }
    return given.contains(parameters.get(0).field);
  }

  private @Nullable Object valueFor(Slot slot, String text) throws IllegalAccessException {
    if (slot.field.getType() != List.class) {
      return convert(text, slot.field.getType());
    }
    Type itemType = ((ParameterizedType) slot.field.getGenericType()).getActualTypeArguments()[0];
    Object item = convert(text, itemType);
    List<Object> items = new ArrayList<>();
    if (given.contains(slot.field)) {
      items.addAll((List<?>) slot.field.get(slot.owner));
    }
    return item != null && items.add(item) ? items : null;
  }

  private static @Nullable Object convert(String text, Type type) {
    if (text.isEmpty() || text.startsWith("-")) {
      return null;
    } else if (type == String.class) {
      return text;
    } else if (type == Path.class) {
      return Path.of(text);
    } else if (type == double.class || type == Double.class) {
      return Double.valueOf(text);
    } else if (type == int.class || type == Integer.class) {
      return Integer.valueOf(text);
    }
    return type == long.class || type == Long.class ? Long.valueOf(text) : null;
  }
}
