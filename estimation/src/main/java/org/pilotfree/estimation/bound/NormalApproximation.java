package org.pilotfree.estimation.bound;

import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/**
 * The mean of Q((n·C − k + ½·log n)/√(n·V)) over one block's fading, where C and V are the capacity
 * and the dispersion of a real channel with equally likely, equally spaced levels.
 */
public final class NormalApproximation {
  private static final Nodes NOISE = Nodes.legendre(-8, 8, 8);

  /** The gain's distribution, and Q, are followed out to this many standard deviations. */
  private static final double REACH = 12;

  private final double[] levels;
  private final int uses;
  private final double nats;

  /**
   * For k bits in so many real uses of the channel, each of which has one of a number of levels.
   */
  public NormalApproximation(int count, int uses, int k) {
    levels =
        IntStream.range(0, count)
            .mapToDouble(i -> (2 * i + 1 - count) * Math.sqrt(3.0 / (count * count - 1)))
            .toArray();
    this.uses = uses;
    // For a message of a few bits, ½·log n would leave nothing to send.
    nats = Math.max(k * Math.log(2) - Math.log(uses) / 2, k * Math.log(2) / 2);
  }

  /**
   * The SNR is a use's energy over its noise's variance, at each antenna. Rayleigh fading has K =
   * 0.
   */
  public double errorRate(double snr, double riceFactor, int antennas) {
    double deviation = Math.sqrt(antennas * (1 + 2 * riceFactor)) / (1 + riceFactor);
    double clear =
        Math.exp(
            new BrentSolver(1e-4)
                .solve(200, log -> Math.min(2 * REACH, margin(Math.exp(log))) - REACH, -20, 10));
    double low = Math.max(0, antennas - REACH * deviation);
    double high = Math.min(clear / snr, antennas + 2 * REACH * deviation);
    Nodes gains = Nodes.legendre(low, Math.max(low, high), 32);
    double sum = 0;
    for (int i = 0; i < gains.points().length; i++) {
      double gain = gains.points()[i];
      sum +=
          gains.weights()[i]
              * density(gain, riceFactor, antennas)
              * Erf.erfc(margin(snr * gain) / Math.sqrt(2))
              / 2;
    }
    return Math.min(1, sum);
  }

  /** (n·C − k + ½·log n)/√(n·V). */
  private double margin(double snr) {
    double mean = 0;
    double square = 0;
    for (double sent : levels) {
      for (int i = 0; i < NOISE.points().length; i++) {
        double noise = NOISE.points()[i];
        double odds = 0;
        for (double other : levels) {
          double distance = Math.sqrt(snr) * (sent - other);
          odds += Math.exp(-distance * (distance / 2 + noise));
        }
        double information = Math.log(levels.length / odds);
        double weight =
            NOISE.weights()[i]
                * Math.exp(-noise * noise / 2)
                / Math.sqrt(2 * Math.PI)
                / levels.length;
        mean += weight * information;
        square += weight * information * information;
      }
    }
    return (uses * mean - nats) / Math.sqrt(uses * Math.max(1e-30, square - mean * mean));
  }

  /** The density of Σ|h|² over the antennas: a Poisson mixture of gamma densities. */
  private static double density(double gain, double riceFactor, int antennas) {
    double x = (1 + riceFactor) * gain;
    double lambda = antennas * riceFactor;
    double middle = Math.sqrt(lambda * x);
    double reach = lambda == 0 ? 0 : REACH * (1 + Math.sqrt(middle));
    // Where the terms are many they are smooth, and every few stand for the rest.
    double step = Math.max(1, Math.floor(reach / 100));
    double sum = 0;
    for (double j = Math.floor(Math.max(0, middle - reach)); j <= middle + reach; j += step) {
      double logPoisson = (j == 0 ? 0 : j * Math.log(lambda)) - lambda - Gamma.logGamma(j + 1);
      sum +=
          step
              * Math.exp(
                  logPoisson + (antennas + j - 1) * Math.log(x) - x - Gamma.logGamma(antennas + j));
    }
    return (1 + riceFactor) * sum;
  }
}
