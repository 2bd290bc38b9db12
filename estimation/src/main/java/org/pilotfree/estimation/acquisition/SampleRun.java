package org.pilotfree.estimation.acquisition;

import org.pilotfree.estimation.numerics.Samples;

/** A run of samples, ready for many evaluations of its {@link Evidence}. */
public final class SampleRun {
  final int length;
  final int padded;

  /** I and Q in turn, of which the run is a range. */
  double[] samples = {};

  final int from;
  double energy;

  /**
   * The same over their root mean square, padded with zeros to a multiple of 8; and then all that
   * again times −j, which turns QPSK's second axis into its first.
   */
  final float[] re;

  final float[] im;

  /** Each sample's time from the run's centre. */
  final float[] times;

  double rms;

  public SampleRun(int from, int to) {
    this.from = from;
    length = to - from;
    padded = (length + 7) / 8 * 8;
    re = new float[2 * padded];
    im = new float[re.length];
    times = new float[re.length];
    for (int i = 0; i < length; i++) {
      times[i] = i - (length - 1) / 2f;
      times[padded + i] = times[i];
    }
  }

  /** The samples must stay as they are until the next call. */
  public SampleRun load(double[] y) {
    samples = y;
    energy = Samples.energy(y, from, from + length);
    rms = Math.sqrt(energy / length);
    double scale = rms > 0 ? 1 / rms : 0;
    for (int i = 0; i < length; i++) {
      re[i] = (float) (y[2 * (from + i)] * scale);
      im[i] = (float) (y[2 * (from + i) + 1] * scale);
      re[padded + i] = im[i];
      im[padded + i] = -re[i];
    }
    return this;
  }
}
