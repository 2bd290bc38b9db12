package org.pilotfree.estimation;

import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.model.AntennaInference;
import org.pilotfree.estimation.model.BlockInference;
import org.pilotfree.estimation.model.UnitGainInference;
import org.pilotfree.estimation.prior.GainPrior;

/** An independent gain for each block, and perhaps one carrier offset for the frame. Immutable. */
public final class ChannelPrior implements ChannelModel {
  private final double directPower;
  private final double scatteredPower;
  private final double maxOffset;

  private ChannelPrior(double directPower, double scatteredPower, double maxOffset) {
    this.directPower = directPower;
    this.scatteredPower = scatteredPower;
    this.maxOffset = maxOffset;
  }

  /** A gain known to be 1. */
  public static ChannelModel awgn() {
    return (constellation, blocks, symbols) ->
        new UnitGainInference(Alphabet.of(constellation), symbols);
  }

  /** |h| = 1, with any phase. */
  public static ChannelPrior phase() {
    return new ChannelPrior(1, 0, 0);
  }

  /** A complex Gaussian gain with E|h|² = 1. */
  public static ChannelPrior rayleigh() {
    return new ChannelPrior(0, 1, 0);
  }

  /**
   * A line of sight of any phase with k times the scattered power, and E|h|² = 1.
   *
   * @param k the Rician factor, as a ratio and not in dB; 0 is Rayleigh fading
   */
  public static ChannelPrior rician(double k) {
    if (!(k >= 0 && k <= 1e9)) {
      throw new IllegalArgumentException(
          "The Rician factor is " + k + "; use a power ratio from 0 to 1e9");
    }
    return new ChannelPrior(k / (k + 1), 1 / (k + 1), 0);
  }

  /** A gain on any scale: complex Gaussian, with the power of the frame as received. */
  public static ChannelPrior unknown() {
    return new ChannelPrior(0, Double.NaN, 0);
  }

  /**
   * Adds a carrier offset, uniform within ± the given cycles a symbol, from 0 to 0.1.
   *
   * @param cyclesPerSymbol the largest offset either way: its frequency over the symbol rate
   */
  public ChannelPrior withMaxOffset(double cyclesPerSymbol) {
    if (!(cyclesPerSymbol >= 0 && cyclesPerSymbol <= 0.1)) {
      throw new IllegalArgumentException(
          "The largest offset is " + cyclesPerSymbol + "; use 0 to 0.1 cycle a symbol");
    }
    return new ChannelPrior(directPower, scatteredPower, cyclesPerSymbol);
  }

  /** The largest carrier offset in cycles a symbol; 0 if none is searched. */
  @Override
  public double maxOffset() {
    return maxOffset;
  }

  /** Whether |h| is known to be 1. */
  @Override
  public boolean isAmplitudeKnown() {
    return scatteredPower == 0;
  }

  @Override
  public boolean isBlockFading() {
    return true;
  }

  @Override
  public ChannelInference bind(Constellation constellation, Blocks blocks, int symbols) {
    return new BlockInference(
        Alphabet.of(constellation),
        blocks.boundaries(symbols),
        GainPrior.of(directPower, scatteredPower),
        maxOffset);
  }

  @Override
  public ChannelInference bind(
      Constellation constellation, Blocks blocks, int symbols, int antennas) {
    return antennas == 1
        ? bind(constellation, blocks, symbols)
        : new AntennaInference(
            Alphabet.of(constellation),
            blocks,
            symbols,
            antennas,
            GainPrior.of(directPower, scatteredPower),
            maxOffset);
  }
}
