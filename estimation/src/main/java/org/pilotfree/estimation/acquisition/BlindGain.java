package org.pilotfree.estimation.acquisition;

import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.numerics.Bessel;
import org.pilotfree.estimation.prior.GainPrior;

/**
 * The posterior of one block's gain when its symbols are unknown: the peak, the widths and the
 * whole mass. The posterior repeats under the constellation's M rotations; this describes one of
 * them.
 *
 * <p>In phase, the log evidence is fitted by c + κ·cos M(φ − φ0). That is exact at low SNR, where
 * one harmonic is left, and is Laplace's method at high SNR, however narrow the peak. In amplitude
 * it is Laplace's method.
 */
final class BlindGain {
  private static final int MAX_STEPS = 12;
  private static final double SQRT_2PI = Math.sqrt(2 * Math.PI);

  static final double CONVERGED = 0.05;

  /** The fit at the peak makes the tails too thin; this factor on κ widens them. */
  private static final double TAILS = 0.8;

  /** From this SNR on, a symbol is seldom mistaken. */
  private final double clearSnr;

  /** The least angle that takes a point onto another's place, in radians. */
  private final double clearance;

  final Evidence evidence;
  private final Alphabet alphabet;
  private final GainPrior prior;
  private final int symbols;
  private final int symmetry;

  double amplitude;
  double phase;
  double amplitudeDeviation;

  /** κ. */
  private double concentration;

  BlindGain(Alphabet alphabet, GainPrior prior, Evidence evidence) {
    this.evidence = evidence;
    this.alphabet = alphabet;
    this.prior = prior;
    symbols = evidence.length;
    symmetry = alphabet.symmetry();
    clearSnr = Math.max(10, 20 / alphabet.spacing);
    clearance = Math.sqrt(alphabet.spacing / alphabet.peakEnergy);
  }

  /** A scan is at this SNR or less, where the evidence has few local peaks. */
  static double smoothSnr(Alphabet alphabet) {
    return 16 / alphabet.spacing;
  }

  /** The rotation after which the posterior repeats. */
  double period() {
    return 2 * Math.PI / symmetry;
  }

  /**
   * The range of phases that one decoding serves: some deviations of an estimate with known data.
   */
  double tolerance(double noisePower, double deviations) {
    double deviation = Math.sqrt(noisePower / (2 * symbols)) / amplitude;
    return Math.max(Math.min(0.15, clearance / 8), deviations * deviation);
  }

  /** The posterior at a distance in phase from the peak, over that at the peak. */
  double relativeDensity(double distance) {
    return Math.exp(TAILS * concentration * (Math.cos(symmetry * distance) - 1));
  }

  /** Minus the second derivative that goes with {@link Evidence#offsetSlope}. */
  double offsetCurvature() {
    double n = symbols;
    return concentration * symmetry * symmetry * Math.PI * Math.PI * (n * n - 1) / 3;
  }

  void copy(BlindGain other) {
    amplitude = other.amplitude;
    amplitudeDeviation = other.amplitudeDeviation;
    assume(other.phase, other.concentration);
  }

  /** Sets the peak's phase and κ, which were found some other way. */
  void assume(double newPhase, double newConcentration) {
    phase = newPhase;
    concentration = newConcentration;
  }

  /** Moves some of the received power from the signal to the noise. */
  void shiftToNoise(double power) {
    double square = amplitude * amplitude;
    amplitude =
        prior.isAmplitudeKnown()
            ? 1
            : Math.sqrt(
                Math.max(
                    square / 2,
                    square
                        - power * square / (square + 4 * amplitudeDeviation * amplitudeDeviation)));
  }

  double guessAmplitude(double energy, double noisePower) {
    return prior.isAmplitudeKnown()
        ? 1
        : Math.sqrt(Math.max(energy / symbols - noisePower, noisePower / Math.sqrt(symbols)));
  }

  /** Makes a first guess from the samples' power and their M-th power. */
  void guess(double noisePower) {
    amplitude = guessAmplitude(evidence.received, noisePower);
    if (alphabet.signBits > 0) {
      phase = evidence.guessPhase(noisePower);
    } else {
      scan(Math.max(noisePower, evidence.received / symbols / smoothSnr(alphabet)));
    }
  }

  private void scan(double smoothNoise) {
    double middle = amplitude;
    double best = Double.NEGATIVE_INFINITY;
    int reach = prior.isAmplitudeKnown() || alphabet.constantEnergy || symbols >= 48 ? 0 : 1;
    int phases = (int) Math.ceil(period() / (0.42 * clearance));
    for (int size = -reach; size <= reach; size++) {
      double a = middle * (1 + size * 0.4 / Math.sqrt(symbols + 1));
      for (int k = 0; k < phases; k++) {
        double log = evidence.at(a, k * period() / phases, smoothNoise);
        if (log > best) {
          best = log;
          amplitude = a;
          phase = k * period() / phases;
        }
      }
    }
    climb(smoothNoise, CONVERGED);
  }

  /**
   * Moves towards the peak, until Newton's method promises less than the given rise. Returns the
   * log of ∫ p(h)·evidence dh.
   */
  double climb(double noisePower, double enough) {
    for (int step = 1; ; step++) {
      double log = evidence.at(amplitude, phase, noisePower);
      // At a high SNR one sample midway between two symbols bends the evidence the wrong way, just
      // there. So a curvature then counts as at least a quarter of that with known symbols.
      double power = amplitude * amplitude;
      double least = power > clearSnr * noisePower ? symbols / (2 * noisePower) : 0;
      double bend = evidence.phaseCurvature;
      // These are κ times the cosine and the sine of M times the distance from the peak.
      double cosine = (least > 0 ? Math.max(power * least, bend) : bend) / (symmetry * symmetry);
      double sine = evidence.phaseSlope / symmetry;
      concentration = Math.sqrt(cosine * cosine + sine * sine);
      // Near the peak a short series does for the arc tangent.
      double angle =
          Math.abs(sine) < cosine / 2
              ? 3 * sine / (cosine + 2 * concentration)
              : Math.atan2(sine, cosine);
      phase += angle / symmetry;
      double rise = concentration - cosine;
      // Far from a sharp peak the fit does not hold, so it may not promise much of a rise.
      log += Math.min(rise, 2) + Bessel.logScaledI0(concentration);
      amplitudeDeviation = 0;
      if (!prior.isAmplitudeKnown()) {
        double slope = evidence.amplitudeSlope + prior.slope(amplitude);
        double curvature =
            Math.max(evidence.amplitudeCurvature, least) + prior.curvature(amplitude);
        double move = Math.max(-amplitude / 2, Math.min(amplitude / 2, slope / curvature));
        amplitudeDeviation = 1 / Math.sqrt(curvature);
        log += prior.logDensity(amplitude) + QuickMath.log(SQRT_2PI * amplitudeDeviation);
        log += Math.min(slope * move / 2, enough);
        rise += slope * move / 2;
        amplitude += move;
      }
      if (rise < enough || step == MAX_STEPS) {
        return log;
      }
    }
  }
}
