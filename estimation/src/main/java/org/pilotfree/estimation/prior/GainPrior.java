package org.pilotfree.estimation.prior;

import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.numerics.Bessel;

/**
 * The prior of one gain: a direct part of uniform phase plus a complex Gaussian. That covers an
 * unknown phase, and Rayleigh and Rician fading.
 *
 * <p>Given the symbols, all that matters of a block is s = Σ y·conj(x) and E = Σ|x|².
 */
public final class GainPrior {
  private final double direct;

  /** The scattered power, as a multiple of the frame's received power; 0 if it is fixed. */
  private final double relativeScatter;

  private double scatter;

  /** What each antenna's samples were multiplied by; none means 1. */
  private double[] scales = {};

  private GainPrior(double direct, double scatter, double relativeScatter) {
    this.direct = direct;
    this.scatter = scatter;
    this.relativeScatter = relativeScatter;
  }

  /** A prior of the given powers. A scattered power of NaN follows each frame's received power. */
  public static GainPrior of(double directPower, double scatteredPower) {
    return new GainPrior(
        Math.sqrt(directPower), scatteredPower, Double.isNaN(scatteredPower) ? 1 : 0);
  }

  /** A prior so wide that the posterior mean is the least-squares estimate. */
  public static GainPrior flat() {
    return new GainPrior(0, Double.NaN, 1e12);
  }

  public void setReceivedPower(double power) {
    scatter = relativeScatter > 0 ? relativeScatter * power : scatter;
  }

  /**
   * Takes what each antenna's samples are multiplied by. The array may change from frame to frame.
   */
  public void scaleAntennas(double[] factors) {
    scales = relativeScatter > 0 ? scales : factors;
  }

  /** What the prior's gain is multiplied by at an antenna. */
  public double scale(int antenna) {
    return scales.length == 0 ? 1 : scales[antenna];
  }

  public boolean isAmplitudeKnown() {
    return scatter == 0;
  }

  /** The log density of |h|. */
  public double logDensity(double a) {
    double rayleigh = QuickMath.log(2 * a / scatter) - (a - direct) * (a - direct) / scatter;
    return direct == 0 ? rayleigh : rayleigh + Bessel.logScaledI0(2 * a * direct / scatter);
  }

  /** Its derivative. */
  public double slope(double a) {
    double pull = direct == 0 ? 0 : direct * (1 - Bessel.shortfall(2 * a * direct / scatter));
    return 1 / a + 2 * (pull - a) / scatter;
  }

  /** Roughly minus its second derivative. */
  public double curvature(double a) {
    return 1 / (a * a) + 2 / scatter;
  }

  /** The log of p(y | x) over the density of y as noise alone. */
  public double logGain(double re, double im, double energy, double noisePower) {
    double spread = noisePower + scatter * energy;
    double squared = re * re + im * im;
    double log = 0;
    if (scatter > 0) {
      log = QuickMath.log(noisePower / spread) + scatter * squared / (noisePower * spread);
    }
    if (direct > 0) {
      double concentration = 2 * direct * Math.sqrt(squared) / spread;
      log += concentration + Bessel.logScaledI0(concentration) - direct * direct * energy / spread;
    }
    return log;
  }

  /** Writes the posterior mean and variance of a block's gain. */
  public void estimate(
      double re, double im, double energy, double noisePower, int block, ChannelState out) {
    double spread = noisePower + scatter * energy;
    double size = Math.sqrt(re * re + im * im);
    double pull = noisePower * direct / spread;
    double shortfall = direct == 0 ? 1 : Bessel.shortfall(2 * direct * size / spread);
    double scale = scatter / spread + (size > 0 ? pull * (1 - shortfall) / size : 0);
    out.gains()[2 * block] = scale * re;
    out.gains()[2 * block + 1] = scale * im;
    out.variances()[block] =
        scatter * noisePower / spread + pull * pull * shortfall * (2 - shortfall);
  }
}
