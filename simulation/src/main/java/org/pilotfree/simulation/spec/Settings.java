package org.pilotfree.simulation.spec;

import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.coding.Crc;
import org.pilotfree.estimation.Search;
import org.pilotfree.simulation.text.Numbers;

/** A value for every {@link Setting}, and the files that they name. Immutable. */
public final class Settings implements Serializable {
  /** The most values of Eb/N0. */
  public static final int MAX_SWEEP = 1000;

  private static final long serialVersionUID = 1;
  private static final int MAX_DECIBELS = 120;

  private final EnumMap<Setting, List<String>> values;
  private final Inputs inputs;

  private Settings(EnumMap<Setting, List<String>> values, Inputs inputs) {
    this.values = values;
    this.inputs = inputs;
  }

  /** The defaults, with paths taken from the working folder. */
  public static Settings defaults() {
    return new Settings(new EnumMap<>(Setting.class), new Inputs(Path.of("")));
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
  public Settings with(Setting setting, String... texts) {
    Stream<String> read =
        switch (setting) {
          case CODE, CHANNEL -> Arrays.stream(texts);
          case RECEIVERS ->
              Arrays.stream(String.join(",", texts).toLowerCase(Locale.ROOT).split(",", -1));
          case EBN0 -> sweep(String.join(",", texts));
          default -> Stream.of(String.join(",", texts));
        };
    EnumMap<Setting, List<String>> changed = new EnumMap<>(values);
    changed.put(setting, read.map(setting::read).distinct().toList());
    return new Settings(changed, inputs.overriding(setting));
  }

  public List<String> list(Setting setting) {
    return values.getOrDefault(setting, setting.isList() ? List.of() : List.of(setting.fallback()));
  }

  public String text(Setting setting) {
    return list(setting).get(0);
  }

  public long whole(Setting setting) {
    return Long.parseLong(text(setting));
  }

  public int integer(Setting setting) {
    return Integer.parseInt(text(setting));
  }

  public double real(Setting setting) {
    return Double.parseDouble(text(setting));
  }

  public Inputs inputs() {
    return inputs;
  }

  public CodeSpec code(String name) {
    String crc = text(Setting.CRC);
    return new CodeSpec(
        name, crc.isEmpty() ? null : Crc.koopman(Numbers.whole("crc", crc)), inputs);
  }

  public ChannelSpec channel(String name, CodeSpec code) {
    return new ChannelSpec(name, this, code);
  }

  public Constellation constellation() {
    return switch (text(Setting.MODULATION)) {
      case "bpsk" -> Constellation.BPSK;
      case "qpsk" -> Constellation.QPSK;
      default -> Constellation.QAM16;
    };
  }

  Search search() {
    return text(Setting.SEARCH).equals("grid") ? Search.GRID : Search.GOLDEN;
  }

  Blocks blocks() {
    int[] numbers =
        Arrays.stream(text(Setting.BLOCKS).split(",", -1))
            .mapToInt(n -> Numbers.integer("blocks", n))
            .toArray();
    return numbers.length == 1 ? Blocks.equal(numbers[0]) : Blocks.ofLengths(numbers);
  }

  int[] subcarriers() {
    String text = text(Setting.SUBCARRIERS);
    return text.isEmpty()
        ? new int[0]
        : Ranges.parse("subcarriers", text, 16384).stream()
            .mapToInt(k -> Numbers.integer("A subcarrier", k.toString()))
            .toArray();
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
