package org.pilotfree.simulation.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pilotfree.simulation.names.ChannelSpec;
import org.pilotfree.simulation.names.CodeSpec;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.spec.Inputs;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/**
 * One receiver at one place in a sweep: one value of every setting that can be swept. Points with
 * the same values are equal, whichever experiment they are of. Immutable.
 */
public final class Point implements Serializable {
  /** The most points in an experiment. */
  private static final int MAX_COUNT = 10_000;

  private static final long serialVersionUID = 1;

  /** Those that are not at their defaults. */
  private final EnumMap<SettingKey, String> values;

  private final Inputs inputs;

  private Point(EnumMap<SettingKey, String> values, Inputs inputs) {
    values.entrySet().removeIf(value -> value.getValue().equals(value.getKey().fallback()));
    this.values = values;
    this.inputs = inputs;
  }

  /** The point at the first value of each setting. */
  public static Point first(Settings settings) {
    EnumMap<SettingKey, String> values = new EnumMap<>(SettingKey.class);
    for (SettingKey key : SettingKey.values()) {
      if (!key.isExtent() && !settings.list(key).isEmpty()) {
        values.put(key, settings.text(key));
      }
    }
    return new Point(values, settings.inputs());
  }

  /** The points of an experiment, in the order in which they run. */
  public static List<Point> of(Settings settings) {
    List<String> receivers =
        settings.list(SettingKey.RECEIVERS).stream()
            .flatMap(r -> ReceiverSpec.expand(r).stream())
            .distinct()
            .toList();
    return combinations(
        settings,
        List.of(settings.snr(), SettingKey.RECEIVERS),
        key -> key == SettingKey.RECEIVERS ? receivers : settings.list(key));
  }

  /** Its points curve by curve, with each receiver as it is named. */
  static List<Point> rows(Settings settings) {
    return combinations(settings, List.of(SettingKey.RECEIVERS, settings.snr()), settings::list);
  }

  private static List<Point> combinations(
      Settings settings, List<SettingKey> innermost, Function<SettingKey, List<String>> lists) {
    List<SettingKey> keys = new ArrayList<>(List.of(SettingKey.CODE, SettingKey.CHANNEL));
    keys.addAll(settings.swept());
    keys.addAll(innermost);
    List<Point> points = List.of(first(settings));
    for (SettingKey key : keys) {
      List<String> values = lists.apply(key);
      if (values.isEmpty()) {
        throw new IllegalArgumentException(
            "The experiment has no "
                + key.key()
                + "; give --"
                + key.key()
                + ", or set it in an experiment file");
      }
      if ((long) points.size() * values.size() > MAX_COUNT) {
        throw new IllegalArgumentException(
            "The experiment is over the limit of " + MAX_COUNT + " points; split it up");
      }
      points =
          points.stream()
              .flatMap(point -> values.stream().map(value -> point.with(key, value)))
              .toList();
    }
    return points;
  }

  /** The {@linkplain SettingKey#options options} in which some points differ. */
  public static List<SettingKey> differences(Collection<Point> points) {
    return SettingKey.options().stream()
        .filter(key -> points.stream().map(point -> point.value(key)).distinct().count() > 1)
        .toList();
  }

  /** As {@link SettingKey#read} spells it. */
  public String value(SettingKey key) {
    return values.getOrDefault(key, key.fallback());
  }

  /** Some values for a message, such as "antennas 2, epsilon 0.01". */
  public String describe(List<SettingKey> keys) {
    return keys.stream()
        .map(key -> key.key() + " " + (value(key).isEmpty() ? "not given" : value(key)))
        .collect(Collectors.joining(", "));
  }

  public String code() {
    return value(SettingKey.CODE);
  }

  public String channel() {
    return value(SettingKey.CHANNEL);
  }

  public String receiver() {
    return value(SettingKey.RECEIVERS);
  }

  /** Whether its SNR is Es/N0, and not Eb/N0. */
  public boolean isPerSymbol() {
    return values.containsKey(SettingKey.ESN0);
  }

  /** In dB. */
  public double snr() {
    return Double.parseDouble(value(isPerSymbol() ? SettingKey.ESN0 : SettingKey.EBN0));
  }

  /** In dB, for a frame of so many symbols and message bits. */
  double ebn0(double symbols, int messageBits) {
    return isPerSymbol() ? snr() + 10 * Math.log10(symbols / messageBits) : snr();
  }

  public LinkOptions link() {
    return new LinkOptions(this::value, inputs);
  }

  /** The receiver, with its code and channel. */
  public ReceiverSpec spec() {
    LinkOptions options = link();
    CodeSpec named = new CodeSpec(code(), options);
    return new ReceiverSpec(
        receiver(),
        options,
        named,
        new ChannelSpec(channel(), value(SettingKey.ASSUME), options, named));
  }

  /** A copy with another value, as {@link SettingKey#read} spells it. */
  public Point with(SettingKey key, String value) {
    EnumMap<SettingKey, String> changed = new EnumMap<>(values);
    changed.put(key, value);
    return new Point(changed, inputs);
  }

  /** The same place with another receiver. */
  public Point with(String otherReceiver) {
    return with(SettingKey.RECEIVERS, otherReceiver);
  }

  /** What the points of its curve have in common: all but the SNR. */
  public Point curve() {
    return with(SettingKey.EBN0, "").with(SettingKey.ESN0, "");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Point point && values.equals(point.values);
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Its values, but for the defaults. */
  @Override
  public String toString() {
    return describe(List.copyOf(values.keySet()));
  }
}
