package org.pilotfree.estimation;

import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.channel.Pulse;
import org.pilotfree.estimation.prior.LinearPrior;

/** Cramér-Rao bounds on the mean squared error when every symbol is known and has energy 1. */
public final class CramerRao {
  private CramerRao() {}

  /**
   * For a complex gain: N0/n.
   *
   * @param noisePower N0 = E|n|² over the received energy of a symbol, not in dB
   * @param symbols the known symbols, n
   */
  public static double gain(double noisePower, int symbols) {
    return noisePower / symbols;
  }

  /**
   * For the phase, in radians², of a gain with |h| = 1, and so for that gain: N0/2n.
   *
   * @param noisePower N0 = E|n|² over the received energy of a symbol, not in dB
   * @param symbols the known symbols, n
   */
  public static double phase(double noisePower, int symbols) {
    return noisePower / (2.0 * symbols);
  }

  /**
   * For a carrier offset, in (cycles a symbol)², with |h| = 1 and an unknown phase for each block.
   *
   * @param noisePower N0 = E|n|² over the received energy of a symbol, not in dB
   * @param boundaries as {@link org.pilotfree.channel.Blocks#boundaries} gives them
   */
  public static double offset(double noisePower, int[] boundaries) {
    double spread = 0;
    for (int b = 1; b < boundaries.length; b++) {
      double n = boundaries[b] - boundaries[b - 1];
      spread += n * (n * n - 1) / 12;
    }
    return noisePower / (8 * Math.PI * Math.PI * spread);
  }

  /**
   * For the response of a channel that varies, as a mean over the symbols: the Bayesian bound, Σ
   * λ·N0/(λ + N0)/n over the covariance's eigenvalues. Each unknown phase between blocks adds up to
   * N0/2n, which is left out.
   *
   * @param noisePower N0 = E|n|² over the received energy of a symbol, not in dB
   * @param fading the covariance between the symbols' gains
   * @param symbols the known symbols, n
   * @since 0.2.0
   */
  public static double response(double noisePower, CorrelatedFading fading, int symbols) {
    return response(noisePower, new CorrelatedPrior(fading), Blocks.equal(1), symbols);
  }

  /**
   * The same for a model's covariance, with its Doppler shift. Any carrier offset is taken as
   * known.
   *
   * @param noisePower N0 = E|n|² over the received energy of a symbol, not in dB
   * @param model a {@link CorrelatedPrior}, a {@link MultipathPrior} for equal taps, or a {@link
   *     ChannelPrior} for Rayleigh fading
   * @param blocks the frame's blocks, which on subcarriers are its OFDM symbols
   * @param symbols the known symbols, n
   * @since 0.3.0
   */
  public static double response(double noisePower, ChannelModel model, Blocks blocks, int symbols) {
    int[] boundaries = blocks.boundaries(symbols);
    LinearPrior prior;
    if (model instanceof CorrelatedPrior correlated) {
      prior = CorrelatedPrior.linear(correlated.fading(), boundaries, 0);
    } else if (model instanceof MultipathPrior multipath) {
      prior = CorrelatedPrior.linear(multipath.fading(), boundaries, 0);
    } else if (model instanceof ChannelPrior flat) {
      prior = LinearPrior.ofBlocks(boundaries, flat.isSelective() ? flat.doppler() : 0, 0);
    } else {
      throw new IllegalArgumentException(
          "The model has no covariance; give it as a CorrelatedPrior");
    }
    return noisePower / symbols * prior.bases.get(0).freedom(1 / noisePower);
  }

  /**
   * For the symbol timing, in symbol periods squared, with |h| = 1: N0/(8π²·ξ·n), where ξ is the
   * pulse's mean square bandwidth. This is the modified bound, which averages over the symbols.
   *
   * @param noisePower N0 = E|n|² over the received energy of a symbol, not in dB
   * @param symbols the known symbols, n
   * @param pulse the pulse's shape, and the samples a symbol
   * @since 0.2.0
   */
  public static double timing(double noisePower, int symbols, Pulse pulse) {
    double bandwidth =
        1.0 / 12 + pulse.rolloff() * pulse.rolloff() * (0.25 - 2 / (Math.PI * Math.PI));
    return noisePower / (8 * Math.PI * Math.PI * bandwidth * symbols);
  }
}
