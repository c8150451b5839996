package io.dualflow.jmh.harness.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import joptsimple.OptionParser;
import joptsimple.OptionSet;
import joptsimple.OptionSpec;

/**
 * One of JMH's command-line options, under its full name however it was spelled.
 *
 * @param name with its dash
 * @param value empty for an option that takes none
 */
record JmhOption(String name, String value) {
  static final Set<String> WITH_VALUE =
      Set.of(
          ("-i -bs -r -wi -wbs -w -to -t -bm -si -gc -foe -v -f -wf -o -rff -prof -tg -jvm -jvmArgs"
                  + " -jvmArgsAppend -jvmArgsPrepend -tu -opi -rf -wm -e -p -wmb")
              .split(" "));

  static final Set<String> WITHOUT_VALUE = Set.of("-l", "-lp", "-lrf", "-lprof", "-h");

  /**
   * The options among arguments that JMH accepts, in their order. JMH's own parser library reads
   * them, since that also takes {@code -f=2}, {@code -f2}, {@code --f 2} and abbreviations.
   */
  static List<JmhOption> in(List<String> arguments) {
    OptionParser parser = new OptionParser();
    WITH_VALUE.forEach(name -> parser.accepts(name.substring(1)).withRequiredArg());
    WITHOUT_VALUE.forEach(name -> parser.accepts(name.substring(1)));
    OptionSet given = parser.parse(arguments.toArray(String[]::new));
    Map<String, Integer> seen = new HashMap<>();
    List<JmhOption> options = new ArrayList<>();
    for (OptionSpec<?> spec : given.specs()) {
      String name = "-" + spec.options().get(0);
      int index = seen.merge(name, 1, Integer::sum) - 1;
      List<?> values = given.valuesOf(spec);
      options.add(new JmhOption(name, index < values.size() ? values.get(index).toString() : ""));
    }
    return options;
  }

  static List<String> words(List<JmhOption> options) {
    return options.stream().flatMap(option -> List.of(option.name, option.value).stream()).toList();
  }
}
