package org.pilotfree.estimation.acquisition;

import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.numerics.Bessel;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.prior.GainPrior;

/**
 * The posterior of one block's gain when its symbols are unknown: the peak, the widths and the
 * whole mass. The posterior repeats under the constellation's M rotations; this describes one of
 * them.
 *
 * <p>In phase, the log evidence is fitted by c + κ·cos M(φ − φ0). That is exact at low SNR, where
 * one harmonic is left, and is Laplace's method at high SNR, however narrow the peak. In amplitude
 * it is a three-point Gauss-Hermite rule around the peak.
 */
public final class BlindGain {
  private static final int MAX_STEPS = 12;
  private static final double SQRT_2PI = Math.sqrt(2 * Math.PI);

  /** An amplitude whose relative deviation is less than this has a Gaussian peak. */
  private static final double SHARP = 0.15;

  static final double CONVERGED = 0.05;

  /** The fit at the peak makes the tails too thin; this factor on κ widens them. */
  private static final double TAILS = 0.8;

  /** From this SNR on, a symbol is seldom in doubt. */
  private final double clearSnr;

  /** The least angle that takes a point onto another's place, in radians. */
  private final double clearance;

  private final Evidence evidence;
  private final Alphabet alphabet;
  private final GainPrior prior;
  private final SampleRun run;
  private final int from;
  private final int to;
  private final int symmetry;

  public double amplitude;
  public double phase;
  public double amplitudeDeviation;

  /** κ. */
  private double concentration;

  /** The expected Σ|y − hx|² near the peak. */
  double residual;

  /** The slope of the log evidence in a carrier offset, in cycles a symbol. */
  double offsetSlope;

  /** The log of ∫ p(h)·evidence dh by Laplace's method, as the last climb found it. */
  private double logLaplace;

  BlindGain(Alphabet alphabet, GainPrior prior, SampleRun run) {
    evidence = new Evidence(alphabet);
    this.alphabet = alphabet;
    this.prior = prior;
    this.run = run;
    from = run.from;
    to = from + run.length;
    symmetry = alphabet.symmetry();
    clearSnr = Math.max(10, 20 / alphabet.spacing);
    clearance = Math.sqrt(alphabet.spacing / alphabet.peakEnergy);
  }

  /** A scan is at this SNR or less, where the evidence has few local peaks. */
  static double smoothSnr(Alphabet alphabet) {
    return 16 / alphabet.spacing;
  }

  /** The rotation after which the posterior repeats. */
  public double period() {
    return 2 * Math.PI / symmetry;
  }

  /**
   * The range of phases that one decoding serves: some deviations of an estimate with known data.
   */
  double tolerance(double noisePower, double deviations) {
    double deviation = Math.sqrt(noisePower / (2 * (to - from))) / amplitude;
    return Math.max(Math.min(0.15, clearance / 8), deviations * deviation);
  }

  /** The posterior at a distance in phase from the peak, over that at the peak. */
  double relativeDensity(double distance) {
    return Math.exp(TAILS * concentration * (Math.cos(symmetry * distance) - 1));
  }

  /** Minus the second derivative that goes with {@link #offsetSlope}. */
  double offsetCurvature() {
    double n = to - from;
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
  void cede(double power) {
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
    int n = to - from;
    return prior.isAmplitudeKnown()
        ? 1
        : Math.sqrt(Math.max(energy / n - noisePower, noisePower / Math.sqrt(n)));
  }

  /** Makes a first guess from the samples' power and their M-th power. */
  void guess(double noisePower) {
    amplitude = guessAmplitude(run.energy, noisePower);
    if (alphabet.signBits == 0) {
      double power = run.energy / (to - from);
      scan(Math.max(noisePower, power / smoothSnr(alphabet)));
      return;
    }
    double[] y = run.samples;
    double sumRe = 0;
    double sumIm = 0;
    for (int i = 2 * from; i < 2 * to; i += 2) {
      double re = y[i] * y[i] - y[i + 1] * y[i + 1];
      double im = 2 * y[i] * y[i + 1];
      // Weighting by |y|² rather than |y|^4 keeps the noisiest samples from ruling the sum.
      double weight = 1 / (y[i] * y[i] + y[i + 1] * y[i + 1] + noisePower);
      sumRe += symmetry == 2 ? re : (im * im - re * re) * weight;
      sumIm += symmetry == 2 ? im : -2 * re * im * weight;
    }
    phase = Math.atan2(sumIm, sumRe) / symmetry;
  }

  private void scan(double smoothNoise) {
    double middle = amplitude;
    double best = Double.NEGATIVE_INFINITY;
    int reach = prior.isAmplitudeKnown() || alphabet.constantEnergy || to - from >= 48 ? 0 : 1;
    int phases = (int) Math.ceil(period() / (0.42 * clearance));
    for (int size = -reach; size <= reach; size++) {
      double a = middle * (1 + size * 0.4 / Math.sqrt(to - from + 1));
      for (int k = 0; k < phases; k++) {
        double log = evidence.at(run, a, k * period() / phases, smoothNoise);
        if (log > best) {
          best = log;
          amplitude = a;
          phase = k * period() / phases;
        }
      }
    }
    climb(smoothNoise, CONVERGED);
  }

  /** Moves towards the peak, until Newton's method promises less than the given rise. */
  void climb(double noisePower, double enough) {
    for (int step = 1; ; step++) {
      double log = overPhase(amplitude, noisePower);
      double cosine = cosine(amplitude, noisePower);
      double sine = evidence.phaseSlope / symmetry;
      concentration = Math.sqrt(cosine * cosine + sine * sine);
      // Near the peak a short series does for the arc tangent.
      double angle =
          Math.abs(sine) < cosine / 2
              ? 3 * sine / (cosine + 2 * concentration)
              : Math.atan2(sine, cosine);
      phase += angle / symmetry;
      residual = evidence.residual;
      offsetSlope = evidence.offsetSlope;
      double rise = concentration - cosine;
      amplitudeDeviation = 0;
      if (!prior.isAmplitudeKnown()) {
        double slope = evidence.amplitudeSlope + prior.slope(amplitude);
        double curvature =
            Math.max(evidence.amplitudeCurvature, leastCurvature(amplitude, noisePower))
                + prior.curvature(amplitude);
        double move = Math.max(-amplitude / 2, Math.min(amplitude / 2, slope / curvature));
        amplitudeDeviation = 1 / Math.sqrt(curvature);
        log += prior.logDensity(amplitude) + QuickMath.log(SQRT_2PI * amplitudeDeviation);
        log += Math.min(slope * move / 2, enough);
        rise += slope * move / 2;
        amplitude += move;
      }
      if (rise < enough || step == MAX_STEPS) {
        logLaplace = log;
        return;
      }
    }
  }

  /**
   * After {@link #climb}, the log of the mass; where the amplitude is in doubt, by three points.
   */
  double logMass(double noisePower) {
    double log = logLaplace;
    if (amplitudeDeviation < SHARP * amplitude) {
      return log;
    }
    double sideWeight = Math.log(SQRT_2PI * amplitudeDeviation / 6) + 1.5;
    log += Math.log(2.0 / 3);
    for (int side = -1; side <= 1; side += 2) {
      double a = amplitude + side * Math.sqrt(3) * amplitudeDeviation;
      if (a > 0) {
        log = Samples.logSum(log, sideWeight + prior.logDensity(a) + overPhase(a, noisePower));
      }
    }
    return log;
  }

  /** The log of the evidence's mean over all phases. */
  private double overPhase(double a, double noisePower) {
    double log = evidence.at(run, a, phase, noisePower);
    double cosine = cosine(a, noisePower);
    double sine = evidence.phaseSlope / symmetry;
    double kappa = Math.sqrt(cosine * cosine + sine * sine);
    // Far from a sharp peak the fit does not hold, so it may not promise much of a rise.
    return log + Math.min(kappa - cosine, 2) + Bessel.logScaledI0(kappa);
  }

  /** κ·cos of M times the distance from the peak, by the last evidence's curvature. */
  private double cosine(double a, double noisePower) {
    double least = a * a * leastCurvature(a, noisePower);
    return (least > 0 && least > evidence.phaseCurvature ? least : evidence.phaseCurvature)
        / (symmetry * symmetry);
  }

  /**
   * At a high SNR one sample midway between two symbols bends the evidence the wrong way, just
   * there. So the curvature then counts as at least a quarter of that with known symbols.
   */
  private double leastCurvature(double a, double noisePower) {
    return a * a > clearSnr * noisePower ? (to - from) / (2 * noisePower) : 0;
  }
}
