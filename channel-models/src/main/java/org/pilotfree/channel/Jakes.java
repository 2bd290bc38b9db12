package org.pilotfree.channel;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Draws a gain over time with Jakes's spectrum, as a sum of 32 Gaussian scatterers at uniform
 * angles. The covariance at a lag of k is J0(2π·F·k).
 */
final class Jakes {
  private static final int SCATTERERS = 32;

  private Jakes() {}

  static void requireDoppler(double doppler, boolean onSubcarriers) {
    Fadings.require(
        doppler >= 0 && doppler <= 0.5,
        "The Doppler shift",
        doppler,
        onSubcarriers
            ? "0 to 0.5 cycle a block: the shift in Hz over the rate of OFDM symbols"
            : "0 to 0.5 cycle a symbol: the shift in Hz over the symbol rate");
  }

  /** The shift of a ray that arrives at a uniform angle. */
  static double shift(double doppler, UniformRandomProvider random) {
    return doppler * Math.cos(Math.PI * random.nextDouble());
  }

  /** Adds scattered power to a range of complex gains, which are one unit of time apart. */
  static void addScatter(
      double power,
      double doppler,
      UniformRandomProvider random,
      double[] gains,
      int from,
      int to) {
    ZigguratSampler gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    double divisor = Math.sqrt(2 * SCATTERERS / power);
    for (int s = 0; s < SCATTERERS; s++) {
      double re = gaussian.sample() / divisor;
      double im = gaussian.sample() / divisor;
      addRay(re, im, shift(2 * Math.PI * doppler, random), gains, from, to);
    }
  }

  /** Adds a ray of constant size and uniform phase, whose shift is in cycles a unit of time. */
  static void addLineOfSight(
      double power, double shift, UniformRandomProvider random, double[] gains, int from, int to) {
    double phase = 2 * Math.PI * random.nextDouble();
    double size = Math.sqrt(power);
    addRay(size * Math.cos(phase), size * Math.sin(phase), 2 * Math.PI * shift, gains, from, to);
  }

  private static void addRay(
      double firstRe, double firstIm, double step, double[] gains, int from, int to) {
    double stepRe = Math.cos(step);
    double stepIm = Math.sin(step);
    double re = firstRe;
    double im = firstIm;
    for (int i = 2 * from; i < 2 * to; i += 2) {
      gains[i] += re;
      gains[i + 1] += im;
      double next = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = next;
    }
  }
}
