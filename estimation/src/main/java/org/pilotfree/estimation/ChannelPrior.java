package org.pilotfree.estimation;

import java.util.List;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Modulation;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.model.LinearInference;
import org.pilotfree.estimation.model.UnitGainInference;
import org.pilotfree.estimation.prior.GainPrior;
import org.pilotfree.estimation.prior.LinearPrior;

/** An independent gain for each block, and perhaps one carrier offset for the frame. Immutable. */
public final class ChannelPrior implements ChannelModel {
  private final double directPower;
  private final double scatteredPower;
  private final double maxOffset;

  /** NaN if the gains are steady. */
  private final double doppler;

  private ChannelPrior(double directPower, double scatteredPower) {
    this(directPower, scatteredPower, 0, Double.NaN);
  }

  private ChannelPrior(
      double directPower, double scatteredPower, double maxOffset, double doppler) {
    this.doppler = doppler;
    this.directPower = directPower;
    this.scatteredPower = scatteredPower;
    this.maxOffset = maxOffset;
  }

  /** A gain known to be 1. */
  public static ChannelModel awgn() {
    return new UnitGain();
  }

  /** |h| = 1, with any phase. */
  public static ChannelPrior phase() {
    return new ChannelPrior(1, 0);
  }

  /** A complex Gaussian gain with E|h|² = 1. */
  public static ChannelPrior rayleigh() {
    return new ChannelPrior(0, 1);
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
    return new ChannelPrior(k / (k + 1), 1 / (k + 1));
  }

  /** A gain on any scale: complex Gaussian, with the power of the frame as received. */
  public static ChannelPrior unknown() {
    return new ChannelPrior(0, Double.NaN);
  }

  /**
   * Adds a carrier offset, uniform within ± the given cycles a symbol, from 0 to 0.1.
   *
   * @param cyclesPerSymbol the largest offset either way: its frequency over the symbol rate
   */
  public ChannelPrior withMaxOffset(double cyclesPerSymbol) {
    return new ChannelPrior(directPower, scatteredPower, checkedOffset(cyclesPerSymbol), doppler);
  }

  /**
   * Lets each block's gain fade with Jakes's spectrum. The gains are then taken as Gaussian, on any
   * scale.
   *
   * @param cyclesPerSymbol the largest Doppler shift, from 0 to 0.5: its frequency over the symbol
   *     rate
   * @since 0.3.0
   */
  public ChannelPrior withDoppler(double cyclesPerSymbol) {
    if (!(cyclesPerSymbol >= 0 && cyclesPerSymbol <= 0.5)) {
      throw new IllegalArgumentException(
          "The Doppler shift is " + cyclesPerSymbol + "; use 0 to 0.5 cycle a symbol");
    }
    return new ChannelPrior(directPower, scatteredPower, maxOffset, cyclesPerSymbol);
  }

  /** The largest carrier offset in cycles a symbol; 0 if none is searched. */
  @Override
  public double maxOffset() {
    return maxOffset;
  }

  /** Whether |h| is known to be 1. */
  @Override
  public boolean isAmplitudeKnown() {
    return scatteredPower == 0 && !isSelective();
  }

  @Override
  public boolean isBlockFading() {
    return !isSelective();
  }

  @Override
  public boolean isSelective() {
    return !Double.isNaN(doppler);
  }

  @Override
  public ChannelInference bind(Constellation constellation, Blocks blocks, int symbols) {
    return bind(constellation, blocks, symbols, 1);
  }

  @Override
  public ChannelInference bind(
      Constellation constellation, Blocks blocks, int symbols, int antennas) {
    return bind((Modulation) constellation, blocks, symbols, antennas);
  }

  @Override
  public ChannelInference bind(Modulation modulation, Blocks blocks, int symbols, int antennas) {
    Alphabet alphabet = Alphabet.of(modulation);
    int[] boundaries = blocks.boundaries(symbols);
    return isSelective()
        ? LinearInference.of(
            alphabet,
            antennas,
            LinearPrior.ofBlocks(boundaries, doppler, maxOffset),
            setup -> List.of())
        : LinearInference.flat(
            alphabet, boundaries, antennas, GainPrior.of(directPower, scatteredPower), maxOffset);
  }

  double doppler() {
    return doppler;
  }

  static double checkedOffset(double cycles) {
    if (!(cycles >= 0 && cycles <= 0.1)) {
      throw new IllegalArgumentException(
          "The largest offset is " + cycles + "; use 0 to 0.1 cycle a symbol");
    }
    return cycles;
  }

  private static final class UnitGain implements ChannelModel {
    @Override
    public ChannelInference bind(Constellation constellation, Blocks blocks, int symbols) {
      return bind(constellation, blocks, symbols, 1);
    }

    @Override
    public ChannelInference bind(
        Constellation constellation, Blocks blocks, int symbols, int antennas) {
      return bind((Modulation) constellation, blocks, symbols, antennas);
    }

    @Override
    public ChannelInference bind(Modulation modulation, Blocks blocks, int symbols, int antennas) {
      return new UnitGainInference(Alphabet.of(modulation), symbols, antennas);
    }
  }
}
