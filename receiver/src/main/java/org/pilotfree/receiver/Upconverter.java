package org.pilotfree.receiver;

import java.math.BigDecimal;
import java.math.MathContext;
import org.pilotfree.channel.Pulse;

/**
 * Puts a waveform on a carrier whose phase is 0 at the stream's first sample. A real signal is √2
 * times the real part, which keeps the energy.
 *
 * @param frequency in cycles a sample
 */
record Upconverter(double frequency, boolean real) {
  /** One for a pulse whose band must fit in the stream's. The sample rate may be NaN at 0 Hz. */
  static Upconverter fitting(Pulse pulse, double hertz, double sampleRate, boolean real) {
    if (hertz == 0 && !real) {
      return new Upconverter(0, false);
    }
    if (Double.isNaN(sampleRate)) {
      throw new IllegalStateException(
          "frequencyHz and real need the stream's sample rate; give the builder sampleRate(hertz)");
    }
    double width = (1 + pulse.rolloff()) * sampleRate / pulse.samplesPerSymbol();
    double highest = (sampleRate - width) / 2;
    double lowest = real ? width / 2 : -highest;
    double rounding = 1e-9 * sampleRate;
    if (hertz >= lowest - rounding && hertz <= highest + rounding) {
      return new Upconverter(hertz / sampleRate, real);
    }
    // The limits that are named lie just within the true ones.
    double step = Math.pow(10, Math.floor(Math.log10(width)) - 2);
    double from = Math.ceil(lowest / step - 1e-9) * step;
    double to = Math.floor(highest / step + 1e-9) * step;
    throw new IllegalArgumentException(
        "The signal is "
            + plain(width)
            + " Hz wide, so at "
            + plain(hertz)
            + " Hz it does not fit the "
            + (real ? "real stream's band of 0" : "stream's band of " + plain(-sampleRate / 2))
            + " to "
            + plain(sampleRate / 2)
            + " Hz; use "
            + (from <= to ? "a frequency of " + plain(from) + " to " + plain(to) + " Hz, " : "")
            + "a lower symbol rate or a higher sample rate");
  }

  /** The floats of one sample. */
  int width() {
    return real ? 1 : 2;
  }

  /**
   * The first samples of a waveform, on the carrier.
   *
   * @param first the number in the stream of the waveform's first sample
   */
  float[] apply(float[] baseband, int count, long first) {
    float[] samples = new float[width() * count];
    if (frequency == 0) {
      System.arraycopy(baseband, 0, samples, 0, samples.length);
      return samples;
    }
    for (int k = 0; k < count; k++) {
      float i = baseband[2 * k];
      float q = baseband[2 * k + 1];
      if (i == 0 && q == 0) {
        continue;
      }
      double cycles = frequency * (first + k);
      double angle = 2 * Math.PI * (cycles - Math.rint(cycles));
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      if (real) {
        samples[k] = (float) (Math.sqrt(2) * (i * cos - q * sin));
      } else {
        samples[2 * k] = (float) (i * cos - q * sin);
        samples[2 * k + 1] = (float) (i * sin + q * cos);
      }
    }
    return samples;
  }

  /** The squared magnitude of one of those samples. */
  double power(float[] samples, int k) {
    double i = samples[width() * k];
    double q = real ? 0 : samples[2 * k + 1];
    return i * i + q * q;
  }

  private static String plain(double hertz) {
    return Double.isFinite(hertz)
        ? new BigDecimal(hertz).round(new MathContext(9)).stripTrailingZeros().toPlainString()
        : Double.toString(hertz);
  }
}
