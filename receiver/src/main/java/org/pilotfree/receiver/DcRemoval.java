package org.pilotfree.receiver;

import java.util.Arrays;
import org.pilotfree.estimation.search.ReceptionStrategy;
import org.pilotfree.estimation.search.Verdict;

/**
 * Takes a constant out of the samples. A frame's mean holds its symbols' own mean too, so one short
 * frame shows the constant poorly. A Kalman filter therefore tracks it, from what each word found
 * leaves over.
 *
 * <p>The first frame, and one after a jump, must do alone: a first pass counts the symbols' mean as
 * noise, and a second uses the constant that fits the word found.
 */
final class DcRemoval implements ReceptionStrategy {
  /** A miss of this many variances is a jump. By chance, that happens in e^-12 of the frames. */
  private static final double JUMP = 12;

  /** The drift in a frame, over the variance of a measurement. It gives a memory of 32 frames. */
  private static final double DRIFT = 1.0 / 1024;

  /** A frame that is this much surer alone shows a jump that was too small to see in its mean. */
  private static final double CONVINCING = 1e-3;

  private final ReceptionStrategy inner;
  private final Transmitter transmitter;
  private final double epsilon;
  private final Verdict spare;
  private final float[] symbols;
  private final double[] centred;
  private final double[] signal;
  private final double[] mean = new double[2];
  private final double[] fitted = new double[2];
  private final double[] tracked = new double[2];
  private double variance = Double.POSITIVE_INFINITY;
  private int lists;

  DcRemoval(ReceptionStrategy inner, Receiver.Settings settings) {
    FrameFormat format = settings.format();
    this.inner = inner;
    transmitter = new Transmitter(format);
    epsilon = settings.epsilon();
    spare = new Verdict(format.messageLength(), settings.blocks(), format.symbols());
    symbols = new float[2 * format.symbols()];
    centred = new double[symbols.length];
    signal = new double[symbols.length];
  }

  @Override
  public int maxLists() {
    return 4 * inner.maxLists();
  }

  @Override
  public void receive(double[] samples, double noisePower, Verdict out) {
    int n = symbols.length / 2;
    lists = 0;
    centre(samples, centred, mean);
    double meanVariance = energy(centred) / n / n;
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
    if (out.errorProbability < epsilon) {
      fit(samples, out);
      track(fitted, out.channel.noisePower() / n);
    } else {
      track(mean, meanVariance);
    }
  }

  private void decodeAlone(double[] samples, double noisePower, double meanVariance, Verdict out) {
    decode(samples, mean, noisePower + meanVariance, out);
    fit(samples, out);
    decode(samples, fitted, noisePower, out);
  }

  private void decode(double[] samples, double[] constant, double noisePower, Verdict out) {
    double size = 0;
    for (int i = 0; i < samples.length; i++) {
      centred[i] = samples[i] - constant[i & 1];
      size += Math.abs(centred[i]);
    }
    // No receiver takes a frame of zeros, which is all that a pure constant leaves.
    inner.receive(size > 0 ? centred : samples, noisePower, out);
    out.errorProbability = size > 0 ? out.errorProbability : 1;
    lists += out.lists;
  }

  /** Fits the constant and a gain to the word found, by least squares. */
  private void fit(double[] samples, Verdict found) {
    transmitter.transmit(found.message, symbols);
    double[] response = found.channel.response();
    for (int i = 0; i < signal.length; i += 2) {
      signal[i] = response[i] * symbols[i] - response[i + 1] * symbols[i + 1];
      signal[i + 1] = response[i] * symbols[i + 1] + response[i + 1] * symbols[i];
    }
    centre(signal, signal, fitted);
    double re = 0;
    double im = 0;
    for (int i = 0; i < signal.length; i += 2) {
      re += samples[i] * signal[i] + samples[i + 1] * signal[i + 1];
      im += samples[i + 1] * signal[i] - samples[i] * signal[i + 1];
    }
    // A word that is itself a constant has nothing left to fit.
    double scale = energy(signal) > 1e-9 * energy(fitted) ? 1 / energy(signal) : 0;
    double signalRe = scale * (re * fitted[0] - im * fitted[1]);
    fitted[1] = mean[1] - scale * (re * fitted[1] + im * fitted[0]);
    fitted[0] = mean[0] - signalRe;
  }

  private void track(double[] measured, double doubt) {
    boolean afresh = variance == Double.POSITIVE_INFINITY || doubt == 0 || isJump(measured, doubt);
    double weight = afresh ? 1 : variance / (variance + doubt);
    tracked[0] += weight * (measured[0] - tracked[0]);
    tracked[1] += weight * (measured[1] - tracked[1]);
    variance = (weight + DRIFT) * doubt;
  }

  private boolean isJump(double[] measured, double doubt) {
    double re = measured[0] - tracked[0];
    double im = measured[1] - tracked[1];
    return re * re + im * im > JUMP * (variance + doubt);
  }

  /** Writes the values' mean, and the values without it. */
  private static void centre(double[] values, double[] out, double[] average) {
    Arrays.fill(average, 0);
    for (int i = 0; i < values.length; i++) {
      average[i & 1] += values[i];
    }
    average[0] /= values.length / 2.0;
    average[1] /= values.length / 2.0;
    for (int i = 0; i < values.length; i++) {
      out[i] = values[i] - average[i & 1];
    }
  }

  private static double energy(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return sum;
  }
}
