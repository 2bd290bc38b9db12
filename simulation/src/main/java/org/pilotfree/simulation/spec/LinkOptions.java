package org.pilotfree.simulation.spec;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Modulation;
import org.pilotfree.channel.Pulse;
import org.pilotfree.coding.Crc;
import org.pilotfree.coding.ListSize;
import org.pilotfree.estimation.Search;
import org.pilotfree.io.text.Numbers;

/**
 * The options of one code, channel and receiver. An experiment's settings give them, or a command's
 * options.
 */
public final class LinkOptions {
  /** The largest offset of a frame that is already found and timed, in cycles a symbol. */
  public static final double FRAME_OFFSET = 0.1;

  /** The longest delay of an echo that a receiver can allow for, in symbols. */
  public static final double LONGEST_DELAY = 8;

  private final Function<SettingKey, String> values;
  private final Inputs inputs;

  /** The function gives each value as {@link SettingKey#read} spells it. */
  public LinkOptions(Function<SettingKey, String> values, Inputs inputs) {
    this.values = values;
    this.inputs = inputs;
  }

  /** The files that names refer to. */
  public Inputs inputs() {
    return inputs;
  }

  /** As {@link SettingKey#read} spells it. */
  public String text(SettingKey setting) {
    return values.apply(setting);
  }

  public @Nullable Crc crc() {
    String crc = values.apply(SettingKey.CRC);
    return crc.isEmpty() ? null : Crc.koopman(Numbers.whole("crc", crc));
  }

  /** Empty, or c_init, or {@code id=ID,rnti=RNTI}. */
  public String scrambling() {
    return values.apply(SettingKey.SCRAMBLING);
  }

  /** The ID that seeds the frames' interleaver and whitening, if there is one. */
  public Optional<String> network() {
    return Optional.of(values.apply(SettingKey.NETWORK)).filter(id -> !id.isEmpty());
  }

  public Modulation modulation() {
    return Modulations.of(values.apply(SettingKey.MODULATION), inputs);
  }

  public ListSize listSize() {
    return SettingKey.listSize("list", values.apply(SettingKey.LIST));
  }

  /** Whether error probabilities are the paper's 1 − Γ* even for static Reed-Muller codes. */
  public boolean usesPaperProbability() {
    return values.apply(SettingKey.PROBABILITY).equals("paper");
  }

  public double epsilon() {
    return Double.parseDouble(values.apply(SettingKey.EPSILON));
  }

  /** 0 leaves it to the receiver. */
  public int maxLists() {
    return Integer.parseInt(values.apply(SettingKey.MAX_LISTS));
  }

  /** The most times that a frame is sent. */
  public int transmissions() {
    return Integer.parseInt(values.apply(SettingKey.TRANSMISSIONS));
  }

  /** Whether a retransmitted frame is received together with its earlier copies. */
  public boolean combines() {
    return values.apply(SettingKey.COMBINING).equals("on");
  }

  /** Whether every receiver's frame has the symbols and the message bits of the pilot-free one. */
  public boolean hasEqualFootprint() {
    return values.apply(SettingKey.FOOTPRINT).equals("equal");
  }

  public int iterations() {
    return Integer.parseInt(values.apply(SettingKey.ITERATIONS));
  }

  /** In cycles a symbol, or on subcarriers a block. For bursts it may reach the band's edge. */
  public double maxOffset() {
    String text = values.apply(SettingKey.MAX_OFFSET);
    String stated = "max-offset is " + text;
    if (Hertz.isMarked(text)) {
      throw new IllegalArgumentException(
          stated
              + ", but there is no symbol rate here; give it in"
              + SettingKey.inCycles("offset").replace("cycle", "cycles"));
    }
    double offset = Double.parseDouble(text);
    String rate = values.apply(SettingKey.SAMPLES_PER_SYMBOL);
    double most = rate.isEmpty() ? FRAME_OFFSET : Double.parseDouble(rate) / 2;
    if (offset > most) {
      throw new IllegalArgumentException(
          stated
              + "; use 0 to "
              + Numbers.format(most, 9)
              + (rate.isEmpty()
                  ? SettingKey.inCycles("offset")
                  : " cycles a symbol, which is the edge of the stream's band. With a symbol rate, receive takes hertz too, as in 500Hz"));
    }
    return offset;
  }

  /** How long after the first path a burst's echoes may come, in symbols; empty if not given. */
  public OptionalDouble maxDelay() {
    return optional(SettingKey.MAX_DELAY);
  }

  /** The other bursts on the air, on average. */
  public double load() {
    return Double.parseDouble(values.apply(SettingKey.LOAD));
  }

  /** Empty if it is not given, which on subcarriers differs from 0. */
  public OptionalDouble doppler() {
    return optional(SettingKey.DOPPLER);
  }

  private OptionalDouble optional(SettingKey setting) {
    String text = values.apply(setting);
    return text.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(text));
  }

  /** Whether there is a Doppler shift above 0. */
  public boolean hasDoppler() {
    return doppler().orElse(0) > 0;
  }

  public double phaseNoise() {
    return Double.parseDouble(values.apply(SettingKey.PHASE_NOISE));
  }

  public int antennas() {
    return Integer.parseInt(values.apply(SettingKey.ANTENNAS));
  }

  /** Each antenna's noise power over N0, not in dB; empty if they are not given. */
  public Optional<double[]> antennaNoise() {
    String text = values.apply(SettingKey.ANTENNA_NOISE);
    if (text.isEmpty()) {
      return Optional.empty();
    }
    double[] ratios =
        Arrays.stream(text.split(",", -1))
            .mapToDouble(decibels -> Math.pow(10, Double.parseDouble(decibels) / 10))
            .toArray();
    if (ratios.length != antennas()) {
      throw new IllegalArgumentException(
          "antenna-noise is "
              + text
              + ", but antennas is "
              + antennas()
              + "; give one value in dB for each antenna");
    }
    return Optional.of(ratios);
  }

  /** The SNR of all antennas together over that of one with N0, if their gains are of one size. */
  public double combiningGain() {
    return antennaNoise()
        .map(ratios -> Arrays.stream(ratios).map(ratio -> 1 / ratio).sum())
        .orElse((double) antennas());
  }

  /** Empty leaves it to the receiver. */
  public Optional<Boolean> outliers() {
    String choice = values.apply(SettingKey.OUTLIERS);
    return choice.equals("auto") ? Optional.empty() : Optional.of(choice.equals("on"));
  }

  /** Whether a file's gains are scaled to a mean power of 1. */
  public boolean normalisesGains() {
    return values.apply(SettingKey.NORMALISE).equals("on");
  }

  public String noiseModel() {
    return values.apply(SettingKey.NOISE_MODEL);
  }

  /** The pulse if frames are sent as bursts, and empty if they have one sample for each symbol. */
  public Optional<Pulse> pulse() {
    String rate = values.apply(SettingKey.SAMPLES_PER_SYMBOL);
    String rolloff = values.apply(SettingKey.ROLLOFF);
    if (rate.isEmpty() && !rolloff.equals(SettingKey.ROLLOFF.fallback())) {
      throw new IllegalArgumentException(
          "rolloff shapes bursts; give --samples-per-symbol too, or leave it out");
    }
    return rate.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Pulse.rootRaisedCosine(Double.parseDouble(rolloff), Double.parseDouble(rate)));
  }

  public Search search() {
    return values.apply(SettingKey.SEARCH).equals("grid") ? Search.GRID : Search.GOLDEN;
  }

  public boolean hasDefaultBlocks() {
    return values.apply(SettingKey.BLOCKS).equals(SettingKey.BLOCKS.fallback());
  }

  public Blocks blocks() {
    int[] numbers =
        Arrays.stream(values.apply(SettingKey.BLOCKS).split(",", -1))
            .mapToInt(n -> Numbers.integer("blocks", n))
            .toArray();
    return numbers.length == 1 ? Blocks.equal(numbers[0]) : Blocks.ofLengths(numbers);
  }

  /** None if they are not given. */
  public int[] subcarriers() {
    String text = values.apply(SettingKey.SUBCARRIERS);
    return text.isEmpty()
        ? new int[0]
        : Ranges.parse("subcarriers", text, 16384).stream()
            .mapToInt(k -> Numbers.integer("A subcarrier", k.toString()))
            .toArray();
  }
}
