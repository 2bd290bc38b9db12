package org.pilotfree.simulation.spec;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.io.text.TextLines;

/** Splits what a user gave for a setting into the values of a sweep. */
final class ValueLists {
  /** The most values of one setting. */
  private static final int MOST = 1000;

  private static final int MOST_DECIBELS = 120;

  /** One value of these has parts with commas between, so semicolons stand between values. */
  private static final Set<SettingKey> IN_PARTS =
      EnumSet.of(
          SettingKey.BLOCKS,
          SettingKey.SUBCARRIERS,
          SettingKey.ANTENNA_NOISE,
          SettingKey.SCRAMBLING);

  private ValueLists() {}

  static boolean hasParts(SettingKey setting) {
    return IN_PARTS.contains(setting);
  }

  /** The different values, each in its one spelling. */
  static List<String> of(SettingKey setting, String... texts) {
    return split(setting, texts).map(setting::read).distinct().toList();
  }

  private static Stream<String> split(SettingKey setting, String... texts) {
    String joined = String.join(",", texts);
    if (setting.isExtent() || texts.length == 0 && !setting.isAxis()) {
      return Stream.of(joined);
    }
    if (hasParts(setting)) {
      return Arrays.stream(joined.split(";", -1));
    }
    return switch (setting) {
      // A name may hold a path, and so any character.
      case CODE, CHANNEL, ASSUME, NOISE_MODEL, NETWORK, GRID -> Arrays.stream(texts);
      case MODULATION -> Arrays.stream(texts).flatMap(ValueLists::modulations);
      case RECEIVERS -> Arrays.stream(joined.toLowerCase(Locale.ROOT).split(",", -1));
      case EBN0, ESN0 -> decibels(setting.key(), joined);
      default -> items(setting.key().replace('_', '-'), joined);
    };
  }

  /** A table's path takes the rest of the text. */
  private static Stream<String> modulations(String text) {
    int table = text.toLowerCase(Locale.ROOT).indexOf("table:");
    String[] items =
        text.split(",", table < 0 ? -1 : text.substring(0, table).split(",", -1).length);
    return Arrays.stream(items);
  }

  private static Stream<String> items(String key, String text) {
    if (text.matches("(?s).*\\d,0\\d.*")) {
      throw new IllegalArgumentException(
          key
              + " is "
              + TextLines.quote(text)
              + "; use a point as the decimal mark, and commas only between the values of a sweep");
    }
    return Arrays.stream(text.split(",", -1))
        .flatMap(
            item ->
                item.contains(":")
                    ? Ranges.parse(key, item, MOST).stream().map(BigDecimal::toPlainString)
                    : Stream.of(item));
  }

  private static Stream<String> decibels(String key, String text) {
    List<BigDecimal> points = Ranges.parse(key, text, MOST);
    for (BigDecimal point : points) {
      if (Math.abs(point.doubleValue()) > MOST_DECIBELS) {
        throw new IllegalArgumentException(key + " reaches " + point + "; use -120 to 120 dB");
      }
    }
    return points.stream().sorted().map(point -> Numbers.format(point.doubleValue(), 12));
  }
}
