package org.pilotfree.simulation.store;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pilotfree.io.text.TextLines;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.spec.Modulations;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/**
 * The curves of one or more runs. What they all share goes into the subject, and what differs into
 * their names.
 */
final class RunCurves {
  private static final int RECEIVER = 1;

  /**
   * One receiver's points.
   *
   * @param parts its run, receiver, code and channel, and then the settings that a reader must know
   */
  record Series(List<String> parts, List<Outcome> outcomes) {}

  final List<Series> all;

  /** With no names wanted, all curves are kept. */
  RunCurves(List<RunFigures.Row> rows, List<String> wanted) {
    Map<List<String>, List<Outcome>> curves = new LinkedHashMap<>();
    for (RunFigures.Row row : rows) {
      curves
          .computeIfAbsent(
              parts(row.run(), row.outcome().point(), row.settings()), key -> new ArrayList<>())
          .add(row.outcome());
    }
    List<List<String>> kinds =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    curves.keySet().stream()
                        .map(parts -> parts.get(i))
                        .filter(part -> !part.isEmpty())
                        .distinct()
                        .toList())
            .toList();
    List<String> known = kinds.stream().flatMap(List::stream).toList();
    for (String name : wanted) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            "No curve has the name "
                + TextLines.quote(name)
                + "; use "
                + String.join(" or ", known));
      }
    }
    // Names of one kind add curves, and names of two kinds narrow them.
    all =
        curves.entrySet().stream()
            .filter(
                curve ->
                    IntStream.range(0, kinds.size())
                        .allMatch(
                            i ->
                                Collections.disjoint(wanted, kinds.get(i))
                                    || wanted.contains(curve.getKey().get(i))))
            .map(curve -> new Series(curve.getKey(), curve.getValue()))
            .toList();
  }

  String subject() {
    return all.isEmpty() ? "" : ": " + join(all.get(0), i -> i > RECEIVER && isShared(all, i));
  }

  String name(Series series) {
    return (isShared(all, 0) ? "" : series.parts().get(0) + ": ")
        + join(series, i -> i == RECEIVER || i > RECEIVER && !isShared(all, i));
  }

  /** What tells some curves from the others, for a bound that they share. */
  String name(List<Series> some) {
    String common =
        join(
            some.get(0),
            i ->
                i > RECEIVER
                    && isShared(some, i)
                    && all.stream()
                        .anyMatch(
                            other -> !other.parts().get(i).equals(some.get(0).parts().get(i))));
    boolean enough =
        !common.isEmpty()
            && all.stream()
                .filter(other -> !some.contains(other))
                .allMatch(
                    other ->
                        IntStream.range(RECEIVER + 1, other.parts().size())
                            .anyMatch(
                                i ->
                                    isShared(some, i)
                                        && !other
                                            .parts()
                                            .get(i)
                                            .equals(some.get(0).parts().get(i))));
    return enough ? common : some.stream().map(this::name).collect(Collectors.joining("; "));
  }

  private static boolean isShared(List<Series> some, int part) {
    return some.stream().map(series -> series.parts().get(part)).distinct().count() <= 1;
  }

  private static String join(Series series, IntPredicate chosen) {
    return IntStream.range(0, series.parts().size())
        .filter(chosen)
        .mapToObj(series.parts()::get)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  private static List<String> parts(String run, Point point, Settings settings) {
    String blocks = settings.text(SettingKey.BLOCKS);
    return List.of(
        run,
        point.receiver(),
        point.code(),
        point.channel(),
        told(settings, SettingKey.CRC, "CRC ", ""),
        blocks.equals("1")
            ? "1 block"
            : blocks.contains(",") ? "blocks of " + blocks : blocks + " blocks",
        Modulations.label(settings.text(SettingKey.MODULATION)),
        listSize(settings),
        told(settings, SettingKey.ANTENNAS, "", " antennas"),
        told(settings, SettingKey.ANTENNA_NOISE, "their noise ", " dB"),
        told(settings, SettingKey.DOPPLER, "Doppler ", ""),
        told(settings, SettingKey.MAX_OFFSET, "offset ±", ""),
        told(settings, SettingKey.PHASE_NOISE, "phase noise ", ""),
        told(settings, SettingKey.NOISE_MODEL, "noise ", ""),
        told(settings, SettingKey.NOISE, "N0 ", ""),
        settings.link().normalisesGains() ? "normalised" : "",
        told(settings, SettingKey.ASSUME, "taken for ", ""),
        told(settings, SettingKey.SAMPLES_PER_SYMBOL, "bursts at ", " samples a symbol"));
  }

  /** The run's list size, as far as its receivers have none in their names. */
  private static String listSize(Settings settings) {
    List<String> receivers = settings.list(SettingKey.RECEIVERS);
    long own = receivers.stream().filter(name -> name.contains("@")).count();
    return own == receivers.size()
        ? ""
        : "L = " + settings.text(SettingKey.LIST) + (own > 0 ? " unless named" : "");
  }

  /** A setting between two texts, or nothing if it has its default. */
  private static String told(Settings settings, SettingKey key, String before, String after) {
    return settings.text(key).equals(key.fallback()) ? "" : before + settings.text(key) + after;
  }
}
