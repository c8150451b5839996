package io.dualflow.jmh.cli;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Fills a command from plain, correct arguments, since starting picocli takes as long as a small
 * solve, and even reading its annotations takes a tenth of that. It goes by the fields instead:
 * {@code timeLimit} is {@code --time-limit}, {@code instance} is the parameter, a field whose type
 * is of this package is a mixin, and a transient field is no argument. A test holds the annotations
 * to that.
 *
 * <p>It gives up on whatever could be an error or a request for help, and on types that it does not
 * know. Picocli then does the whole job.
 */
final class PlainArguments {
  private static final String PARAMETER = "--instance";

  private record Slot(Object owner, Field field) {}

  private final Map<String, Slot> options = new HashMap<>();
  private final Set<Field> given = new HashSet<>();
  private final Slot parameter;

  PlainArguments(Object command) throws ReflectiveOperationException {
    declare(command, options);
    parameter = Objects.requireNonNull(options.remove(PARAMETER));
  }

  /** Whether {@code command} is ready to run. If it is not, it may be half filled. */
  static boolean fill(Object command, List<String> words) {
    try {
      PlainArguments arguments = new PlainArguments(command);
      return arguments.read(words);
    } catch (ReflectiveOperationException | IllegalArgumentException unreadable) {
      return false;
    }
  }

  Set<String> optionNames() {
    return options.keySet();
  }

  private static void declare(Object owner, Map<String, Slot> options)
      throws ReflectiveOperationException {
    for (Field field : owner.getClass().getDeclaredFields()) {
      if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) != 0) {
        continue;
      }
      field.setAccessible(true);
      if (field.getType().getPackageName().equals(owner.getClass().getPackageName())) {
        Object mixin = field.getType().getDeclaredConstructor().newInstance();
        field.set(owner, mixin);
        declare(mixin, options);
      } else {
        options.put(optionName(field), new Slot(owner, field));
      }
    }
  }

  private static String optionName(Field field) {
    StringBuilder name = new StringBuilder("--");
    for (char letter : field.getName().toCharArray()) {
      name.append(Character.isUpperCase(letter) ? "-" : "").append(Character.toLowerCase(letter));
    }
    return name.toString();
  }

  private boolean read(List<String> words) throws IllegalAccessException {
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      boolean named = word.startsWith("-");
      int equals = named ? word.indexOf('=') : -1;
      Slot slot = named ? options.get(equals < 0 ? word : word.substring(0, equals)) : parameter;
      if (slot == null) {
        return false;
      }
      Object value;
      if (slot.field.getType() == boolean.class) {
        value = (equals < 0 && !slot.field.getBoolean(slot.owner)) ? true : null;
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
    return given.contains(parameter.field);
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
