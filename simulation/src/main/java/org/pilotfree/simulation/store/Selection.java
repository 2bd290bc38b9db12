package org.pilotfree.simulation.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.pilotfree.io.text.TextLines;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;
import org.pilotfree.simulation.store.RunFigures.Row;

/** Picks points by name. Names of one kind add points, and names of two kinds narrow them. */
public final class Selection {
  private static final String RUN = "run";

  private Selection() {}

  /**
   * The rows that some names pick; no names pick all.
   *
   * @param names those of runs, receivers, codes or channels, or as in {@code antennas=1,2}
   */
  public static List<Row> of(List<Row> rows, List<String> names) {
    Map<String, Set<String>> wanted = new HashMap<>();
    List<String> known = new ArrayList<>();
    for (String kind : List.of(RUN, "receivers", "code", "channel")) {
      for (String value : values(rows, kind)) {
        known.add(value);
        if (names.contains(value)) {
          wanted.computeIfAbsent(kind, k -> new HashSet<>()).add(value);
        }
      }
    }
    for (String name : names.stream().filter(each -> !known.contains(each)).toList()) {
      String[] sides = name.split("=", 2);
      if (sides.length == 1) {
        throw new IllegalArgumentException(
            "No curve has the name "
                + TextLines.quote(name)
                + "; use "
                + String.join(" or ", known)
                + ", or a setting's value, as in ebn0=3");
      }
      SettingKey key = SettingKey.named(sides[0].strip());
      List<String> asked = Settings.defaults().with(key, sides[1]).list(key);
      List<String> had = values(rows, key.key());
      if (!had.containsAll(asked.stream().filter(value -> !value.isEmpty()).toList())) {
        throw new IllegalArgumentException(
            "No point has "
                + TextLines.quote(name)
                + (had.isEmpty() ? "; leave that out" : "; use " + String.join(" or ", had)));
      }
      wanted.computeIfAbsent(key.key(), k -> new HashSet<>()).addAll(asked);
    }
    List<Row> left = new ArrayList<>(rows);
    wanted.forEach(
        (kind, values) -> {
          Function<Row, String> value = reader(kind);
          left.removeIf(row -> !values.contains(value.apply(row)));
        });
    return left;
  }

  private static List<String> values(List<Row> rows, String kind) {
    return rows.stream().map(reader(kind)).filter(value -> !value.isEmpty()).distinct().toList();
  }

  private static Function<Row, String> reader(String kind) {
    if (kind.equals(RUN)) {
      return Row::run;
    }
    SettingKey key = SettingKey.named(kind);
    return row -> row.outcome().setting(key);
  }
}
