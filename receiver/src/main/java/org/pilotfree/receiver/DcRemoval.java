package org.pilotfree.receiver;

import java.util.Arrays;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.search.FrameEstimate;
import org.pilotfree.estimation.search.ReceptionStrategy;

/**
 * Takes a constant out of the samples. A frame's mean holds its symbols' own mean too, so one short
 * frame shows the constant poorly. A Kalman filter therefore tracks it, from what each word found
 * leaves over.
 *
 * <p>The first frame, and one after a jump, must do alone: a first pass counts the symbols' mean as
 * noise, and a second uses the constant that fits the word found.
 *
 * <p>The filter remembers about 32 frames, and its variance is added to N0. A doubtful frame is
 * tried as though it were alone too.
 */
final class DcRemoval implements ReceptionStrategy {
  /**
   * A miss of this many variances, and 2 for each further antenna, is a jump. By chance, that
   * happens in about e^-12 of the frames.
   */
  private static final double JUMP = 12;

  /** The drift in a frame, over the variance of a measurement. It gives a memory of 32 frames. */
  private static final double DRIFT = 1.0 / 1024;

  /** A frame that is this much surer alone shows a jump that was too small to see in its mean. */
  private static final double CONVINCING = 1e-3;

  private final ReceptionStrategy inner;
  private final Transmitter transmitter;
  private final double epsilon;
  private final FrameEstimate spare;
  private final float[] symbols;
  private final double[] centred;
  private final double[] signal;
  private final int antennas;

  /** These hold I and Q for each antenna. */
  private final double[] mean;

  private final double[] fitted;
  private final double[] tracked;
  private double variance = Double.POSITIVE_INFINITY;
  private int lists;
  private int work;

  DcRemoval(ReceptionStrategy inner, ReceiverSettings settings) {
    FrameFormat format = settings.format();
    this.inner = inner;
    transmitter = new Transmitter(format);
    epsilon = settings.epsilon();
    spare = settings.newEstimate();
    symbols = new float[2 * format.symbols()];
    antennas = settings.antennas();
    centred = new double[symbols.length * antennas];
    signal = new double[centred.length];
    mean = new double[2 * antennas];
    fitted = new double[mean.length];
    tracked = new double[mean.length];
  }

  @Override
  public int maxLists() {
    return 4 * inner.maxLists();
  }

  @Override
  public void receive(double[] samples, double noisePower, FrameEstimate out) {
    int n = symbols.length / 2;
    lists = 0;
    work = 0;
    centre(samples, centred, mean);
    double meanVariance = Samples.power(centred) / n;
    if (variance == Double.POSITIVE_INFINITY || isJump(mean, meanVariance)) {
      variance = Double.POSITIVE_INFINITY;
      decodeAlone(samples, noisePower, meanVariance, out);
    } else {
      decode(samples, tracked, noisePower + variance, out);
      fit(samples, out);
      if (out.errorProbability < epsilon && isJump(fitted, out.channel.noisePower() / n)) {
        decodeAlone(samples, noisePower, meanVariance, out);
      } else if (out.errorProbability >= Math.min(epsilon, CONVINCING)) {
        decodeAlone(samples, noisePower, meanVariance, spare);
        if (spare.errorProbability < CONVINCING * out.errorProbability) {
          decode(samples, fitted, noisePower, out);
        }
      }
    }
    out.lists = lists;
    out.work = work;
    if (out.errorProbability < epsilon) {
      fit(samples, out);
      track(fitted, out.channel.noisePower() / n);
    } else {
      track(mean, meanVariance);
    }
  }

  private void decodeAlone(
      double[] samples, double noisePower, double meanVariance, FrameEstimate out) {
    decode(samples, mean, noisePower + meanVariance, out);
    fit(samples, out);
    decode(samples, fitted, noisePower, out);
  }

  private void decode(double[] samples, double[] constant, double noisePower, FrameEstimate out) {
    double size = 0;
    for (int i = 0; i < samples.length; i++) {
      centred[i] = samples[i] - constant[part(i)];
      size += Math.abs(centred[i]);
    }
    // No receiver takes a frame of zeros, which is all that a pure constant leaves.
    inner.receive(size > 0 ? centred : samples, noisePower, out);
    out.errorProbability = size > 0 ? out.errorProbability : 1;
    lists += out.lists;
    work += out.work;
  }

  /** Fits the constant and a gain to the word found, by least squares. */
  private void fit(double[] samples, FrameEstimate found) {
    transmitter.transmit(found.message, symbols);
    double[] response = found.channel.response();
    for (int i = 0; i < signal.length; i += 2) {
      int at = i % symbols.length;
      signal[i] = response[i] * symbols[at] - response[i + 1] * symbols[at + 1];
      signal[i + 1] = response[i] * symbols[at + 1] + response[i + 1] * symbols[at];
    }
    centre(signal, signal, fitted);
    for (int r = 0, n = symbols.length / 2; r < antennas; r++) {
      double re = 0;
      double im = 0;
      for (int i = 2 * r * n; i < 2 * (r + 1) * n; i += 2) {
        re += samples[i] * signal[i] + samples[i + 1] * signal[i + 1];
        im += samples[i + 1] * signal[i] - samples[i] * signal[i + 1];
      }
      // A word that is itself a constant has nothing left to fit.
      double energy = Samples.energy(signal, r * n, (r + 1) * n);
      double scale = energy > 1e-9 * Samples.energy(fitted, r, r + 1) ? 1 / energy : 0;
      double signalRe = scale * (re * fitted[2 * r] - im * fitted[2 * r + 1]);
      fitted[2 * r + 1] = mean[2 * r + 1] - scale * (re * fitted[2 * r + 1] + im * fitted[2 * r]);
      fitted[2 * r] = mean[2 * r] - signalRe;
    }
  }

  private void track(double[] measured, double measuredVariance) {
    boolean afresh =
        variance == Double.POSITIVE_INFINITY
            || measuredVariance == 0
            || isJump(measured, measuredVariance);
    double weight = afresh ? 1 : variance / (variance + measuredVariance);
    for (int k = 0; k < tracked.length; k++) {
      tracked[k] += weight * (measured[k] - tracked[k]);
    }
    variance = (weight + DRIFT) * measuredVariance;
  }

  private boolean isJump(double[] measured, double measuredVariance) {
    double miss = 0;
    for (int k = 0; k < tracked.length; k++) {
      miss += (measured[k] - tracked[k]) * (measured[k] - tracked[k]);
    }
    return miss > (JUMP + 2 * (antennas - 1)) * (variance + measuredVariance);
  }

  /** Writes the values' mean, and the values without it. */
  private void centre(double[] values, double[] out, double[] average) {
    Arrays.fill(average, 0);
    for (int i = 0; i < values.length; i++) {
      average[part(i)] += values[i];
    }
    for (int k = 0; k < average.length; k++) {
      average[k] /= symbols.length / 2.0;
    }
    for (int i = 0; i < values.length; i++) {
      out[i] = values[i] - average[part(i)];
    }
  }

  /** Which part of the constant goes with a place in the frame. */
  private int part(int index) {
    return index / symbols.length * 2 + (index & 1);
  }
}
