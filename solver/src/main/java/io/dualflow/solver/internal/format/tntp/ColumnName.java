package io.dualflow.solver.internal.format.tntp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A name in a TNTP header, and the quantity that it stands for.
 *
 * @param column null if the name is unknown
 * @param exact whether nothing but a unit or a word such as "link" stands beside the known name
 */
record ColumnName(String text, @Nullable Column column, boolean exact) {
  /** The customary columns in their order, then others; each with the names that files give it. */
  enum Column {
    FROM(
        "initnode init from fromnode fromnodeid tail tailnode anode a source start startnode origin"
            + " initialnode upstream"),
    TO(
        "termnode term to tonode tonodeid head headnode bnode target end endnode destination"
            + " terminalnode downstream"),
    CAPACITY("capacity cap"),
    LENGTH("length len distance dist"),
    TIME("freeflowtime fftt fft ftime fftime time freeflow freeflowtraveltime traveltime t0"),
    B("b alpha bpralpha bprb"),
    POWER("power beta bprbeta bprpower exponent"),
    SPEED("speed speedlimit freeflowspeed freespeed ffspeed ffs velocity spd uf vf v0 vmax"),
    TOLL("toll tolls"),
    TYPE("linktype type"),
    LANES("lanes lane nlanes numlanes numberoflanes"),
    UNUSED("density jamdensity kj kjam pace volume"),
    LABEL("id linkid edgeid arcid index name geometry wkt comment note notes description");

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<String> names;

    Column(String names) {
      this.names = Set.of(names.split(" "));
    }

    /** Whether the column's values go into a link. */
    boolean isRead() {
      return ordinal() <= POWER.ordinal() || this == TOLL;
    }

    String label() {
      return switch (this) {
        case FROM -> "init_node";
        case TO -> "term_node";
        case TIME -> "free_flow_time";
        default -> name().toLowerCase(Locale.ROOT);
      };
    }

    static @Nullable Column named(String key) {
      for (Column column : values()) {
        if (column.names.contains(key)) {
          return column;
        }
      }
      return null;
    }
  }

  private static final int LONGEST_IN_WORDS = 4;

  private static final String LENGTHS = "km|m|mi|miles?|ft|feet|(kilo)?met(er|re)s?";
  private static final String TIMES = "s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?";

  /** Units, and words that go with any name. */
  private static final Set<String> FILLERS =
      Set.of(
          ("km m mi mile miles ft feet meters metres kilometers kilometres s sec secs seconds min"
                  + " mins minutes h hr hrs hour hours veh vehs vehicles vph pcu pce cents usd eur"
                  + " dollars per in of link arc edge node id no bpr vdf coef coeff coefficient"
                  + " param parameter")
              .split(" "));

  private static final Pattern SPEED_UNIT =
      Pattern.compile("\\b(mph|kph|kmh|kmph|mps|fps|(" + LENGTHS + ") (per )?(" + TIMES + "))\\b");
  private static final Pattern SPEED_WORD =
      Pattern.compile("speed|veloc|spd|\\bvel\\b|(mph|kph|kmh|kmph)\\b");
  private static final Pattern TIME_WORD =
      Pattern.compile("time|cost|impedance|duration|\\b(t|tt|tt0|tf|tff|ttf|" + TIMES + ")\\b");

  /** Beside these words, "b" is a link's second end. */
  private static final Set<String> PLACES =
      Set.of("a", "x", "y", "z", "lon", "lng", "lat", "longitude", "latitude", "coord", "zone");

  private static final Pattern PACE_UNIT =
      Pattern.compile("\\b(" + TIMES + ") (per )?(" + LENGTHS + ")\\b");
  private static final Pattern BRACKETS = Pattern.compile("\\([^()]*\\)|\\[[^\\[\\]]*]");
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})");

  static ColumnName of(String text) {
    String all = String.join(" ", words(text));
    List<String> words = words(BRACKETS.matcher(text).replaceAll(" "));
    ColumnName name = byWords(text.strip(), words);
    boolean mayBeTime = name.column == null || name.column == Column.TIME;
    if (mayBeTime && (SPEED_UNIT.matcher(all).find() || SPEED_WORD.matcher(all).find())) {
      return new ColumnName(name.text, Column.SPEED, name.exact);
    }
    // "Free flow" goes with a speed as well as with a time, so the further word must tell.
    if (mayBeTime && !name.exact && all.matches(".*free ?flow.*") && !name.suggestsTime()) {
      return new ColumnName(name.text, null, false);
    }
    return mayBeTime && PACE_UNIT.matcher(all).find()
        ? new ColumnName(name.text, Column.UNUSED, false)
        : name;
  }

  private static ColumnName byWords(String text, List<String> words) {
    List<Column> found = new ArrayList<>();
    boolean exact = true;
    for (int i = 0; i < words.size(); ) {
      int length = knownRun(words, i);
      String key = String.join("", words.subList(i, i + Math.max(1, length)));
      Column column = length > 0 ? Column.named(key) : withUnitAttached(key);
      if (column == null) {
        // GMNS numbers its periods, as in VDF_alpha1.
        column = Column.named(key.replaceFirst("(?<=\\p{L}{2}|^b)\\d{1,2}$", ""));
        exact &= column == null;
      }
      // A lone letter beside a name, as in capacity_a, is no second name.
      boolean aside =
          key.length() == 1 && !words.stream().allMatch(w -> w.equals(key) || isFiller(w));
      if (column == null || aside || (isFiller(key) && words.size() > 1)) {
        exact &= isFiller(key);
      } else if (!found.contains(column)) {
        found.add(column);
      }
      i += Math.max(1, length);
    }
    if (found.isEmpty() && words.contains("b") && Collections.disjoint(words, PLACES)) {
      found.add(Column.B);
    }
    if (found.contains(Column.SPEED)) {
      return new ColumnName(text, Column.SPEED, exact && found.size() == 1);
    }
    if (found.size() > 1 && found.contains(Column.CAPACITY) && found.remove(Column.LANES)) {
      exact = false;
    }
    return found.size() == 1
        ? new ColumnName(text, found.get(0), exact)
        : new ColumnName(text, null, false);
  }

  private static @Nullable Column withUnitAttached(String word) {
    for (int split = 3; split < word.length() - 1; split++) {
      Column column = Column.named(word.substring(0, split));
      if (column != null && column.isRead() && isFiller(word.substring(split))) {
        return column;
      }
    }
    return null;
  }

  /** How many words from {@code from} on make the longest known name; 0 if none do. */
  static int knownRun(List<String> words, int from) {
    int length = Math.min(LONGEST_IN_WORDS, words.size() - from);
    while (length > 0
        && Column.named(TntpMetadata.key(bare(String.join("", words.subList(from, from + length)))))
            == null) {
      length--;
    }
    return length;
  }

  private static String bare(String text) {
    return BRACKETS.matcher(text).replaceAll("");
  }

  private static List<String> words(String text) {
    return Stream.of(WORD_BREAK.split(text))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  private static boolean isFiller(String word) {
    return FILLERS.contains(word);
  }

  /** Whether this is only a unit, or a word that goes with any name. */
  boolean isFiller() {
    return words(bare(text)).stream()
        .allMatch(word -> isFiller(word) || SPEED_UNIT.matcher(word).matches());
  }

  /** Whether a word or a unit in the name is that of a time or a cost. */
  boolean suggestsTime() {
    return TIME_WORD.matcher(String.join(" ", words(text))).find();
  }

  /** Whether this is only "free flow", which the next word may complete. */
  boolean isBareFreeFlow() {
    return String.join("", words(text)).equals("freeflow");
  }

  /** Whether the name has a unit of flow that is not for each lane. */
  boolean isForWholeLink() {
    List<String> words = words(text);
    return !Collections.disjoint(words, List.of("veh", "vph", "pcu", "total"))
        && Collections.disjoint(words, List.of("lane", "ln", "l"));
  }

  /** The name, fit for a message. */
  String quoted() {
    return "\"" + text.substring(0, Math.min(40, text.length())).replaceAll("\\p{Cc}", "?") + "\"";
  }
}
