package org.pilotfree.estimation.bound;

import org.hipparchus.complex.Complex;
import org.hipparchus.special.Erf;

/**
 * The RCU bound and the meta-converse of the binary-input AWGN channel. Each takes n uses of the
 * channel, k bits, and the input's amplitude over the noise's standard deviation.
 *
 * <p>The formulas are those of Font-Segura and others, "Saddlepoint Approximations of Lower and
 * Upper Bounds to the Error Probability in Channel Coding".
 */
public final class Saddlepoint {
  /**
   * Above this amplitude a bit is wrong with a probability below 10^−32, as though there were no
   * noise.
   */
  private static final double NOISELESS = 12;

  /** The converse's best ρ has n·(R − E0') between 0 and this. */
  private static final double REACH = 12;

  private static final int GRID = 48;

  private Saddlepoint() {}

  public static double rcu(int n, int k, double givenAmplitude) {
    double amplitude = Math.min(NOISELESS, givenAmplitude);
    double logRivals = k * Math.log(2) + Math.log1p(-Math.pow(2, -k));
    Gallager at = Gallager.withSlope(logRivals / n, amplitude);
    double spread = Math.sqrt(n * at.informationVariance);
    double tail =
        prefactor(n, at)
            * chernoff(n, logRivals / n, at)
            * (psi(at.rho * spread) + psi((1 - at.rho) * spread));
    if (at.rho <= 1) {
      return Math.max(0, Math.min(1, at.rho < 0 ? 1 + tail : tail));
    }
    // Below the critical rate the union bound leads, and the tail only takes back its overlap.
    Gallager one = new Gallager(1, amplitude);
    double union = prefactor(n, one) * chernoff(n, logRivals / n, one);
    // Even with no noise, another random word may be the same as the one sent.
    double floor = Math.exp(logRivals - n * Math.log(2));
    return Math.min(1, Math.max(floor, union + Math.max(-union / 2, tail)));
  }

  /**
   * At the best ρ, the Gaussian stand-in for the information's sum is replaced by the sum itself.
   */
  public static double converse(int n, int k, double amplitude) {
    if (amplitude > NOISELESS) {
      return 0;
    }
    double rate = k * Math.log(2) / n;
    Gallager best = Gallager.withSlope(rate, amplitude);
    double low = best.rho;
    double high = Gallager.withSlope(rate - REACH / n, amplitude).rho;
    // Each ρ gives a converse. Two grids find the best, the second about the first one's.
    for (int round = 0; round < 2; round++) {
      double step = (high - low) / GRID;
      for (int i = 0; i <= GRID; i++) {
        Gallager at = new Gallager(low + i * step, amplitude);
        best = converse(n, rate, at) > converse(n, rate, best) ? at : best;
      }
      low = Math.max(low, best.rho - step);
      high = best.rho + step;
    }
    double converse = converse(n, rate, best) + chernoff(n, best.slope, best) * departure(n, best);
    return converse > 0 ? Math.min(converse, rcu(n, k, amplitude)) : 0;
  }

  private static double converse(int n, double rate, Gallager at) {
    double spread = Math.sqrt(n * at.informationVariance);
    double factor =
        psi(spread) + psi(at.rho * spread) - Math.exp(Math.min(700, -n * (rate - at.slope)));
    return (at.rho < 0 ? 1 : 0) + chernoff(n, at.slope, at) * factor;
  }

  /** What the two Ψ terms miss since the sum is not Gaussian, by Fourier inversion. */
  private static double departure(int n, Gallager at) {
    double spread = Math.sqrt(n * at.informationVariance);
    Nodes nodes = Nodes.legendre(0, 12 / spread, 8);
    double sum = 0;
    for (int i = 0; i < nodes.points().length; i++) {
      double t = nodes.points()[i];
      Complex kernel = new Complex(1, t).reciprocal().add(new Complex(at.rho, -t).reciprocal());
      sum +=
          nodes.weights()[i]
              * at.characteristic(t)
                  .pow(n)
                  .subtract(Math.exp(-t * t * spread * spread / 2))
                  .multiply(kernel)
                  .getReal();
    }
    return sum / Math.PI;
  }

  private static double chernoff(int n, double rate, Gallager at) {
    return Math.exp(-n * (at.value - at.rho * rate));
  }

  /** θ(ρ). From ρ = 0 up it is held to 1, which gives Gallager's bound. */
  private static double prefactor(int n, Gallager at) {
    double theta =
        Math.pow((1 + at.rho) / Math.sqrt(2 * Math.PI * n * at.inputVariance), at.rho)
            / Math.sqrt(1 + at.rho);
    return at.rho < 0 ? theta : Math.min(1, theta);
  }

  /** Ψ(z) = sign(z)·Q(|z|)·exp(z²/2). */
  private static double psi(double z) {
    double size = Math.abs(z);
    double value =
        size < 20
            ? Erf.erfc(size / Math.sqrt(2)) / 2 * Math.exp(z * z / 2)
            : (1 - 1 / (z * z)) / (size * Math.sqrt(2 * Math.PI));
    return z < 0 ? -value : value;
  }
}
