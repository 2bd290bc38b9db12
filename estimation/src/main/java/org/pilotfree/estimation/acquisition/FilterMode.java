package org.pilotfree.estimation.acquisition;

import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.likelihood.Frame;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.Basis;
import org.pilotfree.estimation.prior.Scales;

/**
 * A survivor that outlasts its run of the filter, as a mode. Its object serves frame after frame.
 */
final class FilterMode {
  /** Which of the prior's bases it is in. */
  int component;

  /** Its mean of g at each antenna, with N0 = 1, and then its groups' phasors. */
  final double[] mean;

  final double[] phasors;

  /** The variance of each symbol's gain over N0. */
  final double[] variances;

  /** The noise power that it shows, and its whole mass. */
  double noisePower;

  double logMass;

  private final Setup setup;
  private final SampleFit fit;
  private final double[] overlap = new double[2];
  private Basis basis;
  private SymbolOrder order;
  private int rank;
  private int steps;
  private double ridge;

  /** The root of the noise power at which the filter ran. */
  private double scale;

  FilterMode(Setup setup, SampleFit fit, KalmanGains any, int largestRank) {
    this.setup = setup;
    this.fit = fit;
    basis = any.basis;
    order = any.order;
    mean = new double[2 * largestRank * setup.frame().antennas];
    phasors = new double[2 * (setup.groups().length - 1)];
    variances = new double[basis.symbols];
  }

  /** Takes a survivor as it now stands. */
  void take(GaussianSumFilter filter, int survivor, boolean hasPhases) {
    KalmanGains kalman = filter.kalman;
    Survivors survivors = filter.survivors;
    basis = kalman.basis;
    order = kalman.order;
    rank = kalman.rank;
    ridge = 1 / kalman.snr;
    steps = filter.step;
    scale = Math.sqrt(filter.noisePower);
    kalman.unwhiten(
        steps, survivors.states, survivor * survivors.stride, setup.frame().antennas, mean, 0);
    System.arraycopy(kalman.variances(steps), 0, variances, 0, variances.length);
    for (int at = 0; at < phasors.length; at++) {
      phasors[at] = hasPhases ? survivors.states[survivors.phasor(survivor, 0) + at] : 1 - at % 2;
    }
  }

  /**
   * The filter ran at one scale and one N0. This sets the noise power, and returns what the mass
   * gains under all the {@link Scales}, and over an unknown N0 by Laplace's method.
   */
  double logOverScales(double misfit) {
    Frame frame = setup.frame();
    int n = frame.symbols * frame.antennas;
    double least = frame.floor / (scale * scale);
    noisePower = scale * scale * (frame.isNoiseUnknown() ? Math.max(least, misfit / n) : 1);
    double total = Double.NEGATIVE_INFINITY;
    for (int s = 0; s < Scales.MULTIPLES.length; s++) {
      double other = noisePower / (frame.power * Scales.MULTIPLES[s]);
      double log = Scales.LOG_WEIGHTS[s];
      double widths = 1;
      double gained = 0;
      for (int k = 0; k < rank; k++) {
        double ratio = (basis.eigenvalues[k] + ridge) / (basis.eigenvalues[k] + other);
        for (int at = k; at < rank * frame.antennas; at += rank) {
          gained += Samples.energy(mean, at, at + 1) * ratio * (ridge - other);
        }
        widths *= ratio * other / ridge;
        if (k % 16 == 15 || k == rank - 1) {
          log += frame.antennas * QuickMath.log(widths);
          widths = 1;
        }
      }
      if (frame.isNoiseUnknown()) {
        double ratio = Math.max(least, Math.max(misfit / 2, misfit - gained) / n);
        gained = misfit - n * (1 + QuickMath.log(ratio)) + QuickMath.log(2 * Math.PI / n) / 2;
      } else {
        // Far from the filter's scale that is an extrapolation, which may not explain the noise
        // away.
        gained = Math.min(gained, Math.max(0, misfit - n / 2.0));
      }
      total = Samples.logSum(total, log + gained);
    }
    return total;
  }

  /**
   * Whether another's response is so near, under some rotation of all, that one list serves both.
   */
  boolean isLike(FilterMode other, double distance) {
    if (component != other.component || rank != other.rank || steps != other.steps) {
      return false;
    }
    double squares = 0;
    double re = 0;
    double im = 0;
    for (int k = 0; k < rank * setup.frame().antennas; k++) {
      double weight = basis.eigenvalues[k % rank];
      Vectors.inner(mean, 2 * k, other.mean, 2 * k, 1, overlap);
      squares += weight * (Samples.energy(mean, k, k + 1) + Samples.energy(other.mean, k, k + 1));
      re += weight * overlap[0];
      im += weight * overlap[1];
    }
    double period = 2 * Math.PI / (setup.rotations().isFree(0) ? setup.alphabet().symmetry() : 1);
    for (int g = 0; g < phasors.length; g += 2) {
      Vectors.inner(phasors, g, other.phasors, g, 1, overlap);
      double angle = Math.atan2(im, re) + Math.atan2(overlap[1], overlap[0]);
      if (squares - 2 * Math.sqrt(re * re + im * im) * Math.cos(Math.IEEEremainder(angle, period))
          > distance) {
        return false;
      }
    }
    return true;
  }

  /**
   * Writes the response. Each sample is left out of its own gain, or the mode would seem surer of
   * it than it is.
   */
  void probe(ChannelState out) {
    Frame frame = setup.frame();
    double[] response = out.response();
    for (int a = 0, at = 0; a < frame.antennas; a++) {
      for (int i = 0; i < frame.symbols; i++, at += 2) {
        Vectors.dot(basis.rows, 2 * i * basis.rank, mean, 2 * a * rank, rank, response, at);
      }
    }
    for (int g = 0; 2 * g < phasors.length; g++) {
      setup.rotate(response, g, scale * phasors[2 * g], scale * phasors[2 * g + 1]);
    }
    out.setOffset(Double.NaN);
    out.setNoisePower(noisePower);
    double[] pilots = setup.pilots();
    for (int i = 0; i < frame.symbols; i++) {
      double variance = variances[i];
      if (order.steps[i] >= steps) {
        out.responseVariances()[i] = noisePower * variance;
      } else if (order.isPilot(i)) {
        frame.leaveOut(i, pilots[2 * i], pilots[2 * i + 1], order.energy(i), variance, out);
      } else {
        fit.load(frame.samples, response, frame.symbols, i, noisePower);
        fit.expect();
        // The filter's variance is for a symbol of energy 1.
        variance /= 1 + variance * (fit.nearEnergy - 1);
        frame.leaveOut(i, fit.nearRe, fit.nearIm, fit.nearEnergy, variance, out);
      }
    }
  }
}
