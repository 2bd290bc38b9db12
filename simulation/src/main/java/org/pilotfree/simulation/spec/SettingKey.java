package org.pilotfree.simulation.spec;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.Crc;
import org.pilotfree.coding.ListDecoder;
import org.pilotfree.coding.ListSize;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.io.text.TextLines;

/**
 * The settings of an experiment, as the command line, experiment files and result folders share
 * them. Each has its default, and a reader that checks a value and gives it one spelling.
 */
public enum SettingKey {
  CODE("", SettingKey::word),
  CHANNEL("", SettingKey::word),
  RECEIVERS("", SettingKey::word),
  EBN0("", SettingKey::word),
  ESN0("", SettingKey::word),
  FRAMES("100000", whole(1, 1_000_000_000_000_000L)),
  ERRORS("200", whole(0, Long.MAX_VALUE)),
  UNDETECTED("0", whole(0, Long.MAX_VALUE)),
  SECONDS("0", real(0, 1e9)),
  SAVE_FRAMES("0", whole(0, 100_000_000)),
  SAVE_UNDETECTED("0", whole(0, 1000)),
  SEED("1", whole(Long.MIN_VALUE, Long.MAX_VALUE)),
  MODULATION("qpsk", (key, text) -> Modulations.read(key, word(key, text))),
  LIST("8", (key, text) -> listSize(key, text).toString()),
  EPSILON("0.1", SettingKey::epsilon),
  CRC("", SettingKey::crc),
  SCRAMBLING("", SettingKey::scrambling),
  BLOCKS("1", (key, text) -> text.replace(" ", "")),
  MAX_OFFSET("0", SettingKey::offset),
  PHASE_NOISE("0", real(0, 3.14, " radians a symbol")),
  SUBCARRIERS("", (key, text) -> text.replace(" ", "")),
  ANTENNAS("1", whole(1, ChannelState.MAX_ANTENNAS)),
  NOISE_MODEL("gaussian", SettingKey::word),
  OUTLIERS("auto", switchable("auto", "on", "off")),
  ASSUME("", SettingKey::word),
  NOISE("known", oneOf("known", "unknown")),
  SEARCH("golden", oneOf("grid", "golden")),
  MAX_LISTS("0", whole(0, 4096)),
  ITERATIONS("20", whole(1, 1000)),
  SAMPLES_PER_SYMBOL("", optional(real(2, 10_000))),
  ROLLOFF("0.35", real(0.05, 1)),
  PROBABILITY("corrected", oneOf("corrected", "paper")),
  NORMALISE("off", switchable("on", "off")),
  DOPPLER("", optional(real(0, 0.5, inCycles("shift")))),
  ANTENNA_NOISE("", optional(several(real(-60, 60, " dB for each antenna")))),
  MAX_DELAY(
      "",
      optional(
          real(
              0,
              LinkOptions.LONGEST_DELAY,
              " symbols: the delay in seconds times the symbol rate"))),
  LOAD("0", real(0, 16, " bursts on the air")),
  NETWORK("", SettingKey::word),
  TRANSMISSIONS("1", whole(1, 64)),
  COMBINING("on", switchable("on", "off")),
  GRID("", (key, text) -> word(key, text).toLowerCase(Locale.ROOT).replace(" ", "")),
  FOOTPRINT("own", switchable("own", "equal"));

  private final String fallback;
  private final BiFunction<String, String, String> reader;

  SettingKey(String fallback, BiFunction<String, String, String> reader) {
    this.fallback = fallback;
    this.reader = reader;
  }

  /** The setting with a key, in which - and _ are the same, as are the singular and the plural. */
  public static SettingKey named(String key) {
    String wanted = key.toLowerCase(Locale.ROOT).replace('-', '_').replace("lize", "lise");
    return Arrays.stream(values())
        .filter(
            s ->
                s.key().equals(wanted)
                    || s.isAxis()
                        && s.key().replaceFirst("s$", "").equals(wanted.replaceFirst("s$", "")))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    TextLines.quote(key)
                        + " is no setting; use "
                        + Arrays.stream(values())
                            .map(SettingKey::key)
                            .collect(Collectors.joining(", "))));
  }

  /** The name in files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether every experiment has a list of these, with no default. Of the SNRs it has one kind. */
  public boolean isAxis() {
    return ordinal() <= ESN0.ordinal();
  }

  public boolean isSnr() {
    return this == EBN0 || this == ESN0;
  }

  /**
   * Whether it only says how much to run and keep, so that a run may carry on with another value.
   * Every other setting can be swept.
   */
  public boolean isExtent() {
    return !isAxis() && ordinal() <= SAVE_UNDETECTED.ordinal();
  }

  /** Those that can be swept, besides the axes. */
  public static List<SettingKey> options() {
    return Arrays.stream(values()).filter(key -> !key.isAxis() && !key.isExtent()).toList();
  }

  /** The default, which for an axis is empty. */
  public String fallback() {
    return fallback;
  }

  /** Checks a value, and gives it its one spelling. */
  public String read(String text) {
    boolean name =
        isAxis() || this == ASSUME || this == NOISE_MODEL || this == MODULATION || this == NETWORK;
    return reader.apply(
        key().replace('_', '-'),
        (name ? text : TextLines.plain(text).replace('\u00A0', ' ')).strip());
  }

  /** Whether a value, in its one spelling, is a number. */
  public static boolean isNumber(String value) {
    return value.matches("-?\\d+(\\.\\d+)?(e[-+]\\d+)?");
  }

  /** Reads a list size, such as 8 or 8..256. */
  public static ListSize listSize(String key, String text) {
    int[] ends;
    try {
      ends =
          Arrays.stream(text.split("\\.\\.", 2))
              .map(end -> whole(1, ListDecoder.MAX_LIST_SIZE).apply(key, end.strip()))
              .mapToInt(Integer::parseInt)
              .toArray();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          key
              + " is "
              + TextLines.quote(text)
              + "; use 1 to "
              + ListDecoder.MAX_LIST_SIZE
              + ", or a size that grows, such as 8..256",
          e);
    }
    return new ListSize(ends[0], ends[ends.length - 1]);
  }

  private static String word(String key, String text) {
    if (text.length() > 4096 || text.chars().anyMatch(Character::isISOControl)) {
      throw new IllegalArgumentException(
          key + " is " + TextLines.quote(text) + "; use one short line of text");
    }
    return text;
  }

  /** Its limit depends on other settings, so {@link LinkOptions#maxOffset} checks that. */
  private static String offset(String key, String text) {
    boolean hertz = Hertz.isMarked(text);
    double value = hertz ? Hertz.parse(key, text) : Numbers.real(key, text);
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(
          key + " is " + text + "; use 0 or more, which is searched on both sides");
    }
    return Numbers.format(value, 15) + (hertz ? "Hz" : "");
  }

  static String inCycles(String what) {
    return " cycle a symbol, or on subcarriers a block: the "
        + what
        + " in Hz over the rate of symbols, or of OFDM symbols";
  }

  private static BiFunction<String, String, String> optional(
      BiFunction<String, String, String> reader) {
    return (key, text) -> text.isEmpty() ? text : reader.apply(key, text);
  }

  private static BiFunction<String, String, String> several(
      BiFunction<String, String, String> reader) {
    return (key, text) ->
        Arrays.stream(text.split(",", -1))
            .map(item -> reader.apply(key, item.strip()))
            .collect(Collectors.joining(","));
  }

  /** TOML's true and false will do too. */
  private static BiFunction<String, String, String> switchable(String... choices) {
    return (key, text) ->
        oneOf(choices)
            .apply(key, text.replaceFirst("(?i)^true$", "on").replaceFirst("(?i)^false$", "off"));
  }

  private static String scrambling(String key, String text) {
    Matcher parts =
        Pattern.compile("(?:id=([^,]*))?,?(?:rnti=([^,]*))?(?:,id=([^,]*))?")
            .matcher(text.toLowerCase(Locale.ROOT).replace(" ", ""));
    BiFunction<String, String, String> identity = whole(0, 0xFFFF);
    if (!text.contains("=")) {
      return text.isEmpty() ? text : whole(0, Integer.MAX_VALUE).apply(key, text);
    }
    if (!parts.matches() || (parts.group(1) == null) == (parts.group(3) == null)) {
      throw new IllegalArgumentException(
          "scrambling is " + TextLines.quote(text) + "; give c_init, or id=N_ID,rnti=N_RNTI");
    }
    return "id="
        + identity.apply(
            "The scrambling id", Objects.requireNonNullElse(parts.group(1), parts.group(3)))
        + ",rnti="
        + identity.apply("The scrambling rnti", Objects.requireNonNullElse(parts.group(2), "0"));
  }

  /** Reads a CRC's name or polynomial, and spells it in Koopman's notation. */
  public static String crc(String key, String given) {
    String name = given.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    boolean named = Crc.names().contains(name) || given.matches("\\d+-[\\w-]{1,20}");
    String text = named ? Crc.named(Crc.names().contains(name) ? name : given).toString() : given;
    if (!text.isEmpty() && !text.matches("(?i)0x[0-9a-f]{1,8}")) {
      throw new IllegalArgumentException(
          "crc is "
              + TextLines.quote(text)
              + "; use "
              + String.join(", ", Crc.names())
              + ", a name of AFF3CT's, or up to 32 bits of Koopman's notation as text, such as \"0x30\"");
    }
    return text.isEmpty() ? text : "0x" + Long.toHexString(Numbers.whole(key, text));
  }

  private static String epsilon(String key, String text) {
    double value = Numbers.real(key, text);
    if (!(value > 0 && value <= 1)) {
      throw new IllegalArgumentException(
          "epsilon is " + text + "; use a probability above 0 and up to 1, such as 0.1");
    }
    return Numbers.format(value, 15);
  }

  private static BiFunction<String, String, String> whole(long least, long most) {
    return (key, text) -> {
      long value = Numbers.whole(key, text);
      if (value < least || value > most) {
        throw new IllegalArgumentException(
            key
                + " is "
                + text
                + "; use "
                + least
                + (most == Long.MAX_VALUE ? " or more" : " to " + most));
      }
      return Long.toString(value);
    };
  }

  private static BiFunction<String, String, String> real(double least, double most) {
    return real(least, most, "");
  }

  private static BiFunction<String, String, String> real(double least, double most, String unit) {
    return (key, text) -> {
      BigDecimal value = Numbers.decimal(key, text);
      if (value.doubleValue() < least || value.doubleValue() > most) {
        throw new IllegalArgumentException(
            key
                + " is "
                + text
                + "; use "
                + Numbers.format(least, 9)
                + " to "
                + Numbers.format(most, 9)
                + unit);
      }
      return Numbers.format(value.doubleValue(), 15);
    };
  }

  private static BiFunction<String, String, String> oneOf(String... choices) {
    return (key, text) -> {
      String choice = text.toLowerCase(Locale.ROOT);
      if (!List.of(choices).contains(choice)) {
        throw new IllegalArgumentException(
            key
                + " is "
                + TextLines.quote(text)
                + "; use "
                + String.join(" or ", choices).replaceAll(" or (?=.* or )", ", "));
      }
      return choice;
    };
  }
}
