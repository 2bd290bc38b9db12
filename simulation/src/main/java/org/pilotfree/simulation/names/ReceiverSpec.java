package org.pilotfree.simulation.names;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.Blocks;
import org.pilotfree.coding.Crc;
import org.pilotfree.coding.Decision;
import org.pilotfree.coding.Decoding;
import org.pilotfree.coding.GeneralizedDecoder;
import org.pilotfree.coding.ListDecoder;
import org.pilotfree.coding.ListSize;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.estimation.Objective;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.receiver.BurstReceiver;
import org.pilotfree.receiver.Estimator;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.simulation.names.Receivers.Role;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.SettingKey;

/**
 * A receiver as the user names it, for one code and channel. {@code @L} gives it its own list size,
 * and {@code +CRC} a CRC that judges its frames.
 */
public final class ReceiverSpec {
  private static final int[] SWEEP = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48};
  private static final int[] PREAMBLE_SWEEP = {4, 6, 8, 12, 16, 24, 32, 48, 64, 128};

  /** What starts a CRC after a name. A number's sign does not. */
  private static final Pattern CHECK = Pattern.compile("(?<![:,]|\\de)\\+(?=[^@])");

  final Name name;
  final LinkOptions options;
  public final CodeSpec code;
  public final ChannelSpec channel;
  private final Receivers.Kind kind;
  private final ListSize listSize;
  private final @Nullable Crc check;

  public ReceiverSpec(String text, LinkOptions options, CodeSpec code, ChannelSpec channel) {
    String[] parts = CHECK.split(text, 2);
    check =
        parts.length == 1
            ? null
            : Crc.koopman(Numbers.whole("crc", SettingKey.crc("crc", parts[1].split("@", 2)[0])));
    Name given = Name.of(parts[0].split("@", 2)[0]);
    name =
        code.isProduct() && given.text().equals("perfect-csi") ? Name.of("turbo-codebook") : given;
    listSize = listSize(text, options);
    kind = OwnNames.receivers(options.inputs().parts()).find(name, "receiver", row -> true);
    this.options = options;
    this.code = code;
    this.channel = channel;
  }

  /** The list size after a name's @, or else that of the options. */
  public static ListSize listSize(String text, LinkOptions options) {
    int at = text.indexOf('@');
    return at < 0
        ? options.listSize()
        : SettingKey.listSize("The list size after @", CHECK.split(text.substring(at + 1), 2)[0]);
  }

  /** The decoder of a name, on the bare code's LLRs. */
  public static ReceiverSpec decoder(String text, LinkOptions options, CodeSpec code) {
    return new ReceiverSpec(text, options, code, new ChannelSpec("awgn", "", options, code));
  }

  /**
   * The receivers that a name stands for: itself, or for {@code :best} one for each pilot count.
   */
  public static List<String> expand(String text) {
    boolean preamble = text.startsWith("preamble");
    return (preamble || text.startsWith("pilots")) && text.contains(":best")
        ? IntStream.of(preamble ? PREAMBLE_SWEEP : SWEEP)
            .mapToObj(p -> text.replace(":best", ":" + p))
            .toList()
        : List.of(text);
  }

  /** The CRC that takes the message's last bits, and accepts a frame in place of the threshold. */
  public Optional<Crc> check() {
    return Optional.ofNullable(check);
  }

  /**
   * Says which other RNTI's frames this receiver takes for its own, if any. Pilots tell them apart.
   */
  public Optional<String> rntiWarning() {
    return hasPilots() ? Optional.empty() : code.rntiWarning(format().code().length());
  }

  public String kind() {
    return name.kind();
  }

  public Role role() {
    return kind.role();
  }

  public ListSize listSize() {
    return listSize;
  }

  /** For a decoder with no error probability, which could not tell when to grow its list. */
  int fixedListSize() {
    if (listSize.longest() > listSize.first()) {
      throw new IllegalArgumentException(
          name.kind()
              + " has no error probability to grow its list by; give it one list size, such as "
              + listSize.first());
    }
    return listSize.first();
  }

  /** Whether it takes whole frames, rather than the LLRs of the bare code on a known channel. */
  public boolean takesFrames() {
    return hasPilots() || role() == Role.BLIND || role() == Role.COHERENT;
  }

  /** Whether its error probabilities rest on Q* of the code as named. */
  boolean reliesOnCodebookProbability() {
    return kind.usesQ();
  }

  /** The pilots in each block. */
  public int pilots() {
    if (hasPilots() && name.rest().equals("dmrs") != (channel.grid != null)) {
      throw new IllegalArgumentException(
          channel.grid == null
              ? name.text() + " takes the pilots of a grid; give --grid, such as pdcch:2"
              : "A grid has pilots of its own; write " + kind() + ":dmrs");
    }
    return !hasPilots() ? 0 : channel.grid != null ? channel.grid.pilots() : name.integer(0);
  }

  public FrameFormat format() {
    FrameFormat frame = new FrameLayout(this).format();
    return options.network().map(frame::inNetwork).orElse(frame);
  }

  /** I and Q of the known symbols that a burst starts with. */
  public float[] preamble() {
    return Preamble.of(pilots());
  }

  /** The blocks of the frame as sent. */
  public Blocks blocks(FrameFormat format) {
    return pilots() > 0 && channel.grid == null ? format.blocks() : channel.blocks();
  }

  /** Each symbol's subcarrier, or none if the receiver does not assume multipath. */
  public int[] subcarriers(FrameFormat format) {
    return channel.isMultipath()
        ? channel.subcarriers(blocks(format), format.symbols())
        : new int[0];
  }

  public Receiver.Builder builder(FrameFormat format) {
    Receiver.Builder builder =
        Receiver.builder(format)
            .blocks(blocks(format))
            .channel(
                role() == Role.PREAMBLE
                    ? ChannelPrior.unknown().withMaxOffset(options.maxOffset())
                    : channel.model(blocks(format), format.symbols()))
            .antennas(options.antennas())
            .listSize(listSize)
            .maxErrorProbability(options.epsilon())
            .estimator(make(Estimator.class));
    options.outliers().ifPresent(builder::outliers);
    int budget = options.maxLists();
    return budget == 0 ? builder : builder.maxLists(budget);
  }

  /** The same for a receiver that is told N0, and so is told each antenna's noise too. */
  public Receiver.Builder builderWithNoise(FrameFormat format) {
    Receiver.Builder builder = builder(format);
    options.antennaNoise().ifPresent(builder::antennaNoise);
    return builder;
  }

  /** The burst receiver, which takes any gain and tracks the noise whatever the channel's name. */
  public BurstReceiver.Builder bursts(FrameFormat format) {
    return bursts(List.of(format));
  }

  /** The same, listening for several formats. */
  public BurstReceiver.Builder bursts(List<FrameFormat> formats) {
    requireBursts();
    BurstReceiver.Builder builder =
        BurstReceiver.builder(formats)
            .pulse(options.pulse().orElseThrow())
            .maxOffset(options.maxOffset())
            .maxDelay(channel.toldDelay())
            .doppler(channel.toldDoppler())
            .antennas(options.antennas())
            .listSize(listSize)
            .maxErrorProbability(options.epsilon());
    return options.maxLists() == 0 ? builder : builder.maxLists(options.maxLists());
  }

  /** Whether it searches a stream. Refuses what does not go with bursts, or needs them. */
  public boolean searchesBursts() {
    if (options.pulse().isEmpty()) {
      if (role() == Role.PREAMBLE) {
        throw new IllegalArgumentException(
            name.text() + " finds bursts in a stream; give --samples-per-symbol");
      }
      if (channel.hasEchoes() || options.maxDelay().isPresent()) {
        throw new IllegalArgumentException(
            (channel.hasEchoes() ? "Echoes act" : "max-delay is for echoes")
                + " on a burst's waveform; give --samples-per-symbol, or for frames on subcarriers use the channel multipath");
      }
      if (options.load() > 0) {
        throw new IllegalArgumentException(
            "load adds other bursts to a stream; give --samples-per-symbol too, or leave it out");
      }
      return false;
    }
    requireBursts();
    return role() != Role.COHERENT;
  }

  private void requireBursts() {
    if (!kind().equals("pilot-free") && role() != Role.PREAMBLE && role() != Role.COHERENT) {
      throw new IllegalArgumentException(
          name.text()
              + " takes frames that are already found and timed; for bursts, use pilot-free");
    }
    if (!channel.isSingleCarrier()) {
      throw new IllegalArgumentException(
          "A burst is one block on one carrier; use a flat channel, such as phase or rayleigh, and leave out blocks and subcarriers. For echoes, give --max-delay, or simulate echoes:D");
    }
    if (role() == Role.COHERENT && (channel.hasEchoes() || options.load() > 0)) {
      throw new IllegalArgumentException(
          "Beside bursts, perfect-csi stands for a matched filter on one path with no other burst; leave it out where there are echoes or a load");
    }
    if (role() == Role.COHERENT && Noises.of(options).isPresent()) {
      throw new IllegalArgumentException(
          "Beside bursts, perfect-csi stands for a matched filter in Gaussian noise; leave out it or noise-model");
    }
  }

  /** Makes the estimator or the decoder, whose type follows from the role. */
  public <T> T make(Class<T> type) {
    return type.cast(kind.maker().apply(this));
  }

  /** Whether {@link #make} gives a {@link ListDecoder}, of whose list the rule then judges. */
  public boolean judgesAList() {
    return role() == Role.LIST || kind().equals("threshold") || kind().equals("list-only");
  }

  /** The decoder of a rule that decides on a word. */
  public GeneralizedDecoder decisionRule() {
    if (!judgesAList()) {
      return make(GeneralizedDecoder.class);
    }
    ListDecoder decoder = make(ListDecoder.class);
    return llrs -> decide(decoder.decode(llrs));
  }

  /** What a rule that judges a list makes of one. */
  public Decision decide(Decoding decoding) {
    double error = kind.usesQ() ? decoding.errorProbability() : decoding.listOnlyErrorProbability();
    return new Decision(decoding.message(), error < options.epsilon(), OptionalDouble.of(error));
  }

  PolarCode polar() {
    return code.polar();
  }

  boolean hasPilots() {
    return role() == Role.PILOTS || role() == Role.MATCHED_PILOTS || role() == Role.PREAMBLE;
  }

  Estimator leastSquares() {
    return channel.isMultipath()
        ? Estimator.leastSquaresPilots(subcarriers(format()))
        : Estimator.leastSquaresPilots();
  }

  /** With the gain known there is nothing to search, and the posterior is the plain decoder. */
  Estimator argmax(Objective objective) {
    return channel.isAwgn() ? Estimator.posterior() : Estimator.argmax(objective, options.search());
  }
}
