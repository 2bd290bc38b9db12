package org.pilotfree.estimation.prior;

import org.pilotfree.estimation.numerics.Vectors;

/**
 * E[h_i·conj(h_k)] between the gains of a frame's symbols: that of the paths, times J0(2π·F·Δt) for
 * a Doppler shift F, times sinc(2·ν·Δt) for a carrier offset that is uniform within ±ν. Immutable.
 *
 * @param factor I and Q of A, row by row, where the paths' covariance is A·Aᴴ
 * @param times each symbol's, from 0 and in the unit of F and ν
 * @param runs each symbol's run; those of different runs are independent
 */
public record Covariance(double[] factor, int[] times, int[] runs, double doppler, double offset) {
  /** The paths alone. */
  public static Covariance of(double[] factor, int symbols) {
    return new Covariance(factor, new int[symbols], new int[symbols], 0, 0);
  }

  int symbols() {
    return times.length;
  }

  Covariance withOffset(double most) {
    return new Covariance(factor, times, runs, doppler, most);
  }

  /** The time from the first symbol to the end of the last. */
  int duration() {
    return times[times.length - 1] + 1;
  }

  /** Writes I and Q of one entry of the paths' covariance. */
  void paths(int i, int k, double[] out) {
    int paths = factor.length / symbols() / 2;
    Vectors.inner(
        factor, 2 * k * paths, factor, 2 * i * paths, runs[i] == runs[k] ? paths : 0, out);
  }

  /** What the Doppler shift and the offset multiply that by, at each distance in time. */
  double[] overTime() {
    // J0(x) is the mean of cos(x·cos α), which x/2 evenly spaced angles and a few more give
    // exactly.
    int angles = (int) (1.2 * Math.PI * doppler * duration()) + 12;
    double[] kernel = new double[duration()];
    for (int lag = 0; lag < kernel.length; lag++) {
      for (int a = 0; a < angles; a++) {
        kernel[lag] +=
            Math.cos(2 * Math.PI * doppler * lag * Math.cos(Math.PI * (a + 0.5) / angles));
      }
      double angle = 2 * Math.PI * offset * lag;
      kernel[lag] *= (angle == 0 ? 1 : Math.sin(angle) / angle) / angles;
    }
    return kernel;
  }
}
