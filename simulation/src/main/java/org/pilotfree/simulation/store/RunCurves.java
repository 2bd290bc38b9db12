package org.pilotfree.simulation.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.spec.Modulations;
import org.pilotfree.simulation.spec.SettingKey;

/**
 * The curves of one or more runs. What they all share goes into the subject, and what differs into
 * their names.
 */
final class RunCurves {
  private static final int RECEIVER = 1;

  /** The order of the parts of a name, after the run. */
  private static final List<SettingKey> KEYS =
      Stream.of(
              List.of(
                  SettingKey.RECEIVERS,
                  SettingKey.CODE,
                  SettingKey.CHANNEL,
                  SettingKey.CRC,
                  SettingKey.BLOCKS),
              SettingKey.options(),
              List.of(SettingKey.EBN0, SettingKey.ESN0))
          .flatMap(List::stream)
          .distinct()
          .toList();

  /**
   * One receiver's points.
   *
   * @param parts its run, receiver, code and channel, and then the settings that a reader must know
   */
  record Series(List<String> parts, List<Outcome> outcomes) {}

  final List<Series> all;

  /** The curves run along one setting, and differ in the others. */
  RunCurves(List<RunFigures.Row> rows, Optional<SettingKey> along) {
    List<SettingKey> varied =
        Point.differences(rows.stream().map(row -> row.outcome().point()).toList());
    Map<String, Boolean> named = new HashMap<>();
    rows.forEach(row -> named.merge(row.run(), hasOwnList(row), Boolean::logicalOr));
    Map<String, Boolean> unnamed = new HashMap<>();
    rows.forEach(row -> unnamed.merge(row.run(), !hasOwnList(row), Boolean::logicalOr));
    Map<List<String>, List<Outcome>> curves = new LinkedHashMap<>();
    for (RunFigures.Row row : rows) {
      Point point = row.outcome().point();
      List<String> parts = new ArrayList<>(List.of(row.run()));
      for (SettingKey key : KEYS) {
        boolean onAxis =
            along.filter(axis -> axis == key || axis.isSnr() && key.isSnr()).isPresent();
        boolean unused = key == SettingKey.LIST && !unnamed.getOrDefault(row.run(), false);
        String unless =
            key == SettingKey.LIST && named.getOrDefault(row.run(), false) ? " unless named" : "";
        parts.add(onAxis || unused ? "" : label(key, point, varied.contains(key)) + unless);
      }
      curves.computeIfAbsent(parts, key -> new ArrayList<>()).add(row.outcome());
    }
    all =
        curves.entrySet().stream()
            .map(curve -> new Series(curve.getKey(), curve.getValue()))
            .toList();
  }

  private static boolean hasOwnList(RunFigures.Row row) {
    return row.outcome().point().receiver().contains("@");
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

  /** A value as a reader must know it, or else nothing. */
  private static String label(SettingKey key, Point point, boolean varied) {
    String value = point.value(key);
    boolean told = varied || !value.equals(key.fallback());
    String plain = point.describe(List.of(key)).replaceFirst("^(\\w+)_", "$1 ");
    return switch (key) {
      case RECEIVERS, CODE, CHANNEL -> value;
      case BLOCKS -> point.value(SettingKey.GRID).isEmpty() ? blocks(value) : "";
      case MODULATION -> Modulations.label(value);
      case LIST -> "L = " + value;
      case SEED,
          SEARCH,
          MAX_LISTS,
          ITERATIONS,
          EPSILON,
          SCRAMBLING,
          SUBCARRIERS,
          NETWORK,
          OUTLIERS,
          PROBABILITY,
          ROLLOFF,
          MAX_DELAY ->
          varied ? plain : "";
      default -> !told || value.isEmpty() ? "" : inWords(key, value).orElse(plain);
    };
  }

  private static String blocks(String value) {
    return value.contains(",") ? "blocks of " + value : counted(value, " block");
  }

  private static Optional<String> inWords(SettingKey key, String value) {
    return Optional.ofNullable(
        switch (key) {
          case EBN0 -> "Eb/N0 " + value + " dB";
          case ESN0 -> "Es/N0 " + value + " dB";
          case CRC -> "CRC " + value;
          case ANTENNAS -> counted(value, " antenna");
          case ANTENNA_NOISE -> "their noise " + value + " dB";
          case TRANSMISSIONS -> "up to " + counted(value, " transmission");
          case GRID -> value;
          case DOPPLER -> "Doppler " + value;
          case MAX_OFFSET -> "offset ±" + value;
          case NOISE_MODEL -> "noise " + value;
          case NOISE -> "N0 " + value;
          case NORMALISE -> value.equals("on") ? "normalised" : "not normalised";
          case ASSUME -> "taken for " + value;
          case SAMPLES_PER_SYMBOL -> "bursts at " + value + " samples a symbol";
          default -> null;
        });
  }

  private static String counted(String count, String noun) {
    return count + noun + (count.equals("1") ? "" : "s");
  }
}
