package org.pilotfree.simulation.names;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.channel.Fading;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Multipath;
import org.pilotfree.estimation.ChannelModel;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.estimation.CorrelatedPrior;
import org.pilotfree.simulation.names.Channel.Trait;
import org.pilotfree.simulation.spec.LinkOptions;

/** A channel as the user names it: what a simulation draws, and what a receiver assumes. */
public final class ChannelSpec {
  final LinkOptions options;
  final @Nullable ResourceGrid grid;
  private final NameTable<Channel> table;
  private final Name name;
  private final Name assumed;
  private final CodeSpec code;

  /** Whether a known gain is taken for one of any phase, since an offset or Doppler rotates it. */
  private final boolean rotated;

  /** The assumed channel is empty if it is the one drawn, or its usual stand-in. */
  public ChannelSpec(String drawn, String assume, LinkOptions options, CodeSpec code) {
    this.options = options;
    this.code = code;
    grid = ResourceGrid.of(options).orElse(null);
    table = OwnNames.channels(options.inputs().parts());
    name = Name.of(drawn);
    String standIn = row(name).standIn;
    Name asked = Name.of(!assume.isEmpty() ? assume : standIn.isEmpty() ? drawn : standIn);
    rotated = moves() && row(asked).traits.contains(Trait.GAIN_KNOWN) && asked.rest().isEmpty();
    assumed = rotated ? Name.of("phase") : asked;
    for (Name each : List.of(name, assumed)) {
      if (options.doppler().isPresent() && row(each).traits.contains(Trait.OWN_DOPPLER)) {
        throw new IllegalArgumentException(
            each.text()
                + " has a Doppler shift of its own; leave out --doppler, or give it with rayleigh");
      }
    }
  }

  /** Whether the receiver takes the gain for 1, so that the frame is the bare code. */
  public boolean isAwgn() {
    return has(Trait.GAIN_KNOWN);
  }

  /** Whether the receiver expects a gain whose mean power is 1. */
  public boolean hasScale() {
    return !has(Trait.ANY_SCALE) && !isMultipath();
  }

  /** Whether the receiver knows that |h| = 1 and estimates only the phase. */
  public boolean isPhaseOnly() {
    return has(Trait.PHASE_ONLY);
  }

  /** Whether the frame is one block on one carrier, as a burst is. */
  boolean isSingleCarrier() {
    return (assumedRow().covariance == null || has(Trait.OWN_DOPPLER))
        && (!varies() || draws(Trait.OWN_DOPPLER))
        && blocks().count() == 1
        && options.subcarriers().length == 0;
  }

  /** Whether what is drawn has several paths, and so no one gain or start. */
  public boolean hasEchoes() {
    return row(name).echoes != null;
  }

  /** The paths that a burst takes, in order, after the {@link #fading} that they share. */
  public List<Ray> rays() {
    return echoes()
        .map(
            echoes ->
                recordedGains()
                    .map(gains -> echoes.replayed(gains.values()))
                    .orElseGet(() -> echoes.rayleigh(options)))
        .orElseGet(() -> List.of(new Ray(0, 1, Fadings.none())));
  }

  /** The longest delay that a burst receiver is told of, in symbols. */
  public double toldDelay() {
    return options.maxDelay().orElse(Math.min(LinkOptions.LONGEST_DELAY, echoSpan()));
  }

  /** The Doppler shift that a burst receiver is told of, in cycles a symbol. */
  public double toldDoppler() {
    return has(Trait.OWN_DOPPLER) ? assumed.real(0) : options.doppler().orElse(0);
  }

  private Optional<Echoes> echoes() {
    return hasEchoes()
        ? Optional.ofNullable(drawnRow().echoes).map(inName -> inName.apply(name))
        : Optional.empty();
  }

  private double echoSpan() {
    return echoes().map(Echoes::span).orElse(0.0);
  }

  /**
   * The Rician K of what is drawn: 0 for Rayleigh, infinite if it does not fade, and NaN for any
   * other.
   */
  public double riceFactor() {
    return row(name).riceFactor.applyAsDouble(name);
  }

  /** The blocks of the data symbols. A broadcast block under multipath has its own by default. */
  public Blocks blocks() {
    if (grid != null) {
      return grid.blocks();
    }
    boolean broadcast = isMultipath() && code.broadcastCell().isPresent();
    return broadcast && options.hasDefaultBlocks()
        ? Blocks.ofLengths(180, 72, 180)
        : options.blocks();
  }

  /** What the receiver assumes, for a frame of the given blocks and symbols. */
  public ChannelModel model(Blocks blocks, int symbols) {
    return Objects.requireNonNull(assumedRow().model)
        .apply(new Channels.Site(assumed, this, blocks, symbols));
  }

  /** The runs of a pilot-free frame's symbols that have gains or phases of their own. */
  Blocks independentBlocks() {
    return blocks().count() == 1 || model(blocks(), dataSymbols()).hasIndependentBlocks()
        ? blocks()
        : Blocks.equal(1);
  }

  /**
   * The largest offset that a frame's receiver could see. On subcarriers it only links blocks'
   * phases, and a burst's wider one is taken out before its symbols are sampled.
   */
  double visibleOffset(Blocks blocks) {
    boolean hidden = isMultipath() && (blocks.count() == 1 || options.doppler().isEmpty());
    return hidden ? 0 : Math.min(LinkOptions.FRAME_OFFSET, options.maxOffset());
  }

  /** What a simulation draws, for a frame of the given blocks and symbols. */
  public Fading fading(Blocks blocks, int symbols) {
    return fading(blocks, symbols, fading -> Fadings.withOffset(fading, options.maxOffset()));
  }

  /** The same, with another way to add any carrier offset. */
  public Fading fading(Blocks blocks, int symbols, UnaryOperator<Fading> withOffset) {
    Fading fading =
        Objects.requireNonNull(drawnRow().fading)
            .apply(new Channels.Site(name, this, blocks, symbols));
    fading = drawsSubcarriers() ? Fadings.onSubcarriers(fading) : fading;
    double phaseNoise = options.phaseNoise();
    fading = options.maxOffset() == 0 ? fading : withOffset.apply(fading);
    return phaseNoise == 0 ? fading : Fadings.withPhaseNoise(fading, phaseNoise);
  }

  /** Whether what a simulation draws varies within a block by a known covariance. */
  private boolean varies() {
    return row(name).covariance != null;
  }

  /** Whether the gain that is drawn varies within a block, other than by a carrier offset. */
  public boolean responseVaries() {
    return varies()
        || draws(Trait.VARYING)
        || draws(Trait.OWN) && ownVaries()
        || options.phaseNoise() > 0
        || options.hasDoppler() && !Double.isNaN(riceFactor());
  }

  private boolean ownVaries() {
    Fading own =
        Objects.requireNonNull(drawnRow().fading)
            .apply(new Channels.Site(name, this, blocks(), dataSymbols()));
    return OwnNames.varies(
        name.text(), own, new ChannelState(blocks(), dataSymbols(), options.antennas()));
  }

  /**
   * The law of what a simulation draws, if that varies within a block and is Gaussian. An offset is
   * left out: it is not Gaussian, and knowing it can only help, so a bound for this model holds.
   */
  public Optional<ChannelModel> gaussianModel(Blocks blocks, int symbols) {
    Channels.Site site = new Channels.Site(name, this, blocks, symbols);
    Function<Channels.Site, CorrelatedFading> covariance = row(name).covariance;
    if (covariance != null && !draws(Trait.LINE_OF_SIGHT)) {
      return Optional.of(new CorrelatedPrior(covariance.apply(site)));
    }
    return options.hasDoppler() && riceFactor() == 0
        ? Optional.of(ChannelPrior.rayleigh().withDoppler(site.doppler()))
        : Optional.empty();
  }

  /**
   * Whether a block's own symbols bound its gain's error: it is steady, and no other tells of it.
   * Under a wide offset, the timing's error turns the gain too.
   */
  public boolean hasGainBound() {
    return !(draws(Trait.OWN) && ownVaries())
        && !options.hasDoppler()
        && !(isMultipath() && options.doppler().isPresent())
        && !(varies() && options.pulse().isPresent())
        && !hasEchoes()
        && options.maxOffset() <= LinkOptions.FRAME_OFFSET;
  }

  /** Whether there is an offset, in cycles a symbol, that no Doppler shift could pass for. */
  public boolean hasOffsetBound() {
    return options.maxOffset() > 0
        && !options.hasDoppler()
        && !varies()
        && !isMultipath()
        && !drawsSubcarriers();
  }

  /** Says where an offset, Doppler or an echo does not do what the user may expect of it. */
  List<String> motionWarnings() {
    List<String> warnings = new ArrayList<>();
    if (rotated && options.pulse().isEmpty()) {
      warnings.add(
          "an offset or Doppler rotates the gain of awgn, so it is received as phase, and its frames are not the bare code");
    }
    if (options.hasDoppler() && row(name).path != null) {
      warnings.add(
          "doppler leaves a file's gains as they are, and only tells the receivers; to draw it, use a channel such as rayleigh or tdl-c");
    }
    if (options.hasDoppler() && draws(Trait.OWN) || moves() && has(Trait.OWN)) {
      warnings.add(
          "a fading or model of your own takes no Doppler by itself, nor such a model an offset; have it read the setting");
    }
    if (grid != null && grid.ofdmSymbols() > 1 && options.doppler().isEmpty()) {
      warnings.add(
          "each OFDM symbol of the grid has a gain or phase of its own; for a real slot, give a channel on subcarriers and --doppler, even of 0");
    }
    if (options.maxDelay().isEmpty() && echoSpan() > toldDelay()) {
      warnings.add(
          name.text()
              + " has echoes later than the 8 symbols that a receiver can allow for, and those act as noise");
    }
    if (moves() && isMultipath() != drawsSubcarriers()) {
      warnings.add(
          "only one of "
              + name.text()
              + " and "
              + assumed.text()
              + " is on subcarriers, where an offset or Doppler is in cycles a block and not a symbol; assume a channel of the same kind");
    } else if (moves() && isMultipath() && blocks().count() == 1) {
      warnings.add(
          "on subcarriers, an offset or Doppler acts from one OFDM symbol to the next, and so has no effect on 1 block; give --blocks");
    } else if (visibleOffset(blocks()) == 0 && options.maxOffset() > 0) {
      warnings.add(
          "max-offset has no effect while each block has a phase of its own; give --doppler, even of 0, to take those away");
    }
    return warnings;
  }

  /** The file that the drawn channel names, if any. */
  Optional<RecordedGains> recordedGains() {
    return Optional.ofNullable(row(name).path)
        .map(path -> new RecordedGains(path.apply(name), options, echoes().orElse(null)));
  }

  /** Says if a number in the drawn or the assumed name seems to be in the wrong unit. */
  List<String> unitWarnings() {
    return Stream.of(name, assumed)
        .distinct()
        .flatMap(each -> row(each).unitWarnings.apply(each).stream())
        .toList();
  }

  int dataSymbols() {
    return grid != null ? grid.elements() : code.length() / options.modulation().bitsPerSymbol();
  }

  /** A name that has no row is refused where it is drawn or assumed, with the choices there. */
  private Channel row(Name name) {
    return table.peek(name).orElseGet(Channel::new);
  }

  private Channel drawnRow() {
    return table.find(name, "channel to simulate", row -> row.fading != null);
  }

  private Channel assumedRow() {
    return table.find(assumed, "channel that a receiver can assume", row -> row.model != null);
  }

  private boolean moves() {
    return options.maxOffset() > 0 || options.hasDoppler();
  }

  /** A file's gains lie on subcarriers if the receiver takes them to. */
  private boolean drawsSubcarriers() {
    return draws(Trait.ON_SUBCARRIERS) || row(name).path != null && isMultipath();
  }

  private boolean draws(Trait trait) {
    return row(name).traits.contains(trait);
  }

  private boolean has(Trait trait) {
    return row(assumed).traits.contains(trait);
  }

  /** Whether the receiver assumes that the symbols lie on subcarriers. */
  public boolean isMultipath() {
    return has(Trait.ON_SUBCARRIERS);
  }

  /**
   * As given; or a broadcast block's own; or counted from 0 in each block, and again past a
   * measured response's end.
   */
  int[] subcarriers(Blocks blocks, int symbols) {
    int[] subcarriers = options.subcarriers();
    if (subcarriers.length == 0 && code.broadcastCell().isPresent() && symbols == 432) {
      subcarriers = Multipath.broadcastSubcarriers(code.broadcastCell().getAsInt());
    } else if (subcarriers.length == 0) {
      subcarriers = new int[symbols];
      int[] boundaries = blocks.boundaries(symbols);
      int width = draws(Trait.MEASURED) ? Math.max(1, name.afterPath("W")) : symbols;
      for (int i = 0, b = 0; i < symbols; i++) {
        b += i == boundaries[b + 1] ? 1 : 0;
        subcarriers[i] = (i - boundaries[b]) % width;
      }
    }
    if (subcarriers.length != symbols) {
      throw new IllegalArgumentException(
          subcarriers.length
              + " subcarriers are listed; give one for each of the frame's "
              + symbols
              + " symbols"
              + (symbols > dataSymbols() ? ", pilots included" : ""));
    }
    return subcarriers;
  }
}
