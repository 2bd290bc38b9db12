package org.pilotfree.estimation;

import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.channel.Pulse;
import org.pilotfree.estimation.prior.Basis;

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
    return noisePower
        / symbols
        * new Basis(fading.factor(symbols), symbols).freedom(1 / noisePower);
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
