package org.pilotfree.simulation.spec;

import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.pilotfree.io.text.Numbers;

/** A value for every {@link SettingKey}, and the files that they name. Immutable. */
public final class Settings implements Serializable {
  /** The most values of Eb/N0. */
  public static final int MAX_SWEEP = 1000;

  private static final long serialVersionUID = 1;
  private static final int MAX_DECIBELS = 120;

  private final EnumMap<SettingKey, List<String>> values;
  private final Inputs inputs;

  private Settings(EnumMap<SettingKey, List<String>> values, Inputs inputs) {
    this.values = values;
    this.inputs = inputs;
  }

  /** The defaults, with paths taken from the working folder. */
  public static Settings defaults() {
    return new Settings(new EnumMap<>(SettingKey.class), new Inputs(Path.of("")));
  }

  /** A copy whose present paths are taken from the given folder. */
  Settings from(Path folder) {
    return new Settings(values, new Inputs(folder));
  }

  /** A copy that reads its files afresh. Other copies may share what they have read. */
  public Settings unread() {
    return new Settings(values, inputs.unread());
  }

  /** A copy with one setting changed. Several values make a list, as commas do for receivers. */
  public Settings with(SettingKey setting, String... texts) {
    Stream<String> read =
        switch (setting) {
          case CODE, CHANNEL -> Arrays.stream(texts);
          case RECEIVERS ->
              Arrays.stream(String.join(",", texts).toLowerCase(Locale.ROOT).split(",", -1));
          case EBN0 -> sweep(String.join(",", texts));
          default -> Stream.of(String.join(",", texts));
        };
    EnumMap<SettingKey, List<String>> changed = new EnumMap<>(values);
    changed.put(setting, read.map(setting::read).distinct().toList());
    return new Settings(changed, inputs.overriding(setting));
  }

  public List<String> list(SettingKey setting) {
    return values.getOrDefault(setting, setting.isList() ? List.of() : List.of(setting.fallback()));
  }

  public String text(SettingKey setting) {
    return list(setting).get(0);
  }

  public long whole(SettingKey setting) {
    return Long.parseLong(text(setting));
  }

  public int integer(SettingKey setting) {
    return Integer.parseInt(text(setting));
  }

  public double real(SettingKey setting) {
    return Double.parseDouble(text(setting));
  }

  public Inputs inputs() {
    return inputs;
  }

  /** Those that bear on one link. */
  public LinkOptions link() {
    return new LinkOptions(this::text, inputs);
  }

  private static Stream<String> sweep(String text) {
    List<BigDecimal> points = Ranges.parse("ebn0", text, MAX_SWEEP);
    for (BigDecimal point : points) {
      if (Math.abs(point.doubleValue()) > MAX_DECIBELS) {
        throw new IllegalArgumentException("ebn0 reaches " + point + "; use -120 to 120 dB");
      }
    }
    return points.stream().sorted().map(point -> Numbers.format(point.doubleValue(), 12));
  }
}
