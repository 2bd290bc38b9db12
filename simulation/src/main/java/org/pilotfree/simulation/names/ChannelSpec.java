package org.pilotfree.simulation.names;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.channel.Fading;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Multipath;
import org.pilotfree.estimation.ChannelModel;
import org.pilotfree.simulation.spec.LinkOptions;

/** A channel as the user names it: what a simulation draws, and what a receiver assumes. */
public final class ChannelSpec {
  final LinkOptions options;
  private final Name name;
  private final Name assumed;
  private final CodeSpec code;

  /** The assumed channel is empty if it is the one drawn, or its usual stand-in. */
  public ChannelSpec(String drawn, String assume, LinkOptions options, CodeSpec code) {
    this.options = options;
    this.code = code;
    name = Name.of(drawn);
    String standIn = Channels.TABLE.peek(name).map(Channels.Channel::standIn).orElse("");
    assumed = Name.of(!assume.isEmpty() ? assume : standIn.isEmpty() ? drawn : standIn);
  }

  /** Whether the receiver takes the gain for 1, so that the frame is the bare code. */
  public boolean isAwgn() {
    return has(Channels.Trait.GAIN_KNOWN);
  }

  /** Whether the receiver expects a gain whose mean power is 1. */
  public boolean hasScale() {
    return !has(Channels.Trait.ANY_SCALE) && !isMultipath();
  }

  /** Whether the receiver knows that |h| = 1 and estimates only the phase. */
  public boolean isPhaseOnly() {
    return has(Channels.Trait.PHASE_ONLY);
  }

  /** Whether the receiver may take the whole frame to have one gain. */
  boolean isFlat() {
    boolean level =
        Channels.TABLE
                .find(assumed, "channel that a receiver can assume", row -> row.model() != null)
                .covariance()
            == null;
    return level && !varies() && blocks().count() == 1 && options.subcarriers().length == 0;
  }

  /**
   * The Rician K of what is drawn: 0 for Rayleigh, infinite if it does not fade, and NaN for any
   * other.
   */
  public double riceFactor() {
    return switch (name.kind()) {
      case "awgn", "phase" -> Double.POSITIVE_INFINITY;
      case "rayleigh" -> 0;
      case "rician" -> name.real(0);
      default -> Double.NaN;
    };
  }

  /** The blocks of the data symbols. A broadcast block under multipath has its own by default. */
  public Blocks blocks() {
    boolean broadcast = isMultipath() && code.broadcastCell().isPresent();
    return broadcast && options.hasDefaultBlocks()
        ? Blocks.ofLengths(180, 72, 180)
        : options.blocks();
  }

  /** What the receiver assumes, for a frame of the given blocks and symbols. */
  public ChannelModel model(Blocks blocks, int symbols) {
    Channels.Channel channel =
        Channels.TABLE.find(
            assumed, "channel that a receiver can assume", row -> row.model() != null);
    ChannelModel model =
        Objects.requireNonNull(channel.model())
            .apply(new Channels.Site(assumed, this, blocks, symbols));
    if (options.maxOffset() != 0 && model.maxOffset() == 0) {
      throw new IllegalArgumentException(
          "A carrier offset does not go with "
              + assumed.kind()
              + "; leave it out, or use phase or rayleigh");
    }
    return model;
  }

  /** What a simulation draws, for a frame of the given blocks and symbols. */
  public Fading fading(Blocks blocks, int symbols) {
    Channels.Channel channel =
        Channels.TABLE.find(name, "channel to simulate", row -> row.fading() != null);
    Fading fading =
        Objects.requireNonNull(channel.fading())
            .apply(new Channels.Site(name, this, blocks, symbols));
    double offset = options.maxOffset();
    double phaseNoise = options.phaseNoise();
    fading = offset == 0 ? fading : Fadings.withOffset(fading, offset);
    return phaseNoise == 0 ? fading : Fadings.withPhaseNoise(fading, phaseNoise);
  }

  /** Whether what a simulation draws varies within a block by a known covariance. */
  public boolean varies() {
    return Channels.TABLE.peek(name).map(Channels.Channel::covariance).isPresent();
  }

  /** Whether the gain that is drawn varies within a block, other than by a carrier offset. */
  public boolean responseVaries() {
    return varies()
        || draws(Channels.Trait.VARYING)
        || draws(Channels.Trait.MEASURED)
        || options.phaseNoise() > 0;
  }

  /** The covariance of what a simulation draws, if that varies within a block and has one. */
  public Optional<CorrelatedFading> covariance(Blocks blocks, int symbols) {
    return Channels.TABLE
        .peek(name)
        .map(Channels.Channel::covariance)
        .map(covariance -> covariance.apply(new Channels.Site(name, this, blocks, symbols)));
  }

  /** The file that the drawn channel names, if any. */
  Optional<RecordedGains> recordedGains() {
    return name.kind().startsWith("replay")
        ? Optional.of(
            new RecordedGains(
                draws(Channels.Trait.MEASURED) ? name.pathBefore("W") : name.rest(), options))
        : Optional.empty();
  }

  /** The drawn channel and the assumed one. */
  List<Name> names() {
    return name.equals(assumed) ? List.of(name) : List.of(name, assumed);
  }

  int dataSymbols() {
    return code.length() / options.constellation().bitsPerSymbol();
  }

  private boolean draws(Channels.Trait trait) {
    return Channels.TABLE.peek(name).filter(channel -> channel.trait() == trait).isPresent();
  }

  private boolean has(Channels.Trait trait) {
    return Channels.TABLE.peek(assumed).filter(channel -> channel.trait() == trait).isPresent();
  }

  /** Whether the receiver assumes that the symbols lie on subcarriers. */
  public boolean isMultipath() {
    return has(Channels.Trait.ON_SUBCARRIERS);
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
      int width = draws(Channels.Trait.MEASURED) ? Math.max(1, name.afterPath("W")) : symbols;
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
