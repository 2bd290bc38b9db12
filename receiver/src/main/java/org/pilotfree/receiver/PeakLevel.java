package org.pilotfree.receiver;

import java.util.Arrays;
import org.pilotfree.channel.Pulse;

/**
 * Finds the gain that puts a burst's peak at a level, before the next burst is known.
 *
 * <p>At each sample, the burst, the tails of earlier ones, and the most that the next could add at
 * the same gain must together stay within the level. That room is left only up to half a symbol
 * after the burst's end: later samples are the next burst's to look after.
 */
final class PeakLevel {
  /** Keeps the rounding of floats from carrying a sample past the level. */
  private static final double MARGIN = 1 - 1e-6;

  private final double level;
  private final Pulse pulse;
  private final Upconverter carrier;

  /** The largest that a symbol can be on the carrier. Pilots have the magnitude 1. */
  private final double largest;

  PeakLevel(double dbfs, FrameFormat format, Pulse pulse, Upconverter carrier) {
    level = MARGIN * Math.pow(10, dbfs / 20);
    this.pulse = pulse;
    this.carrier = carrier;
    double[] points = format.modulation().points();
    double most = 1;
    for (int i = 0; i < points.length; i += 2) {
      most = Math.max(most, Math.hypot(points[i], points[i + 1]));
    }
    largest = carrier.real() ? Math.sqrt(2) * most : most;
  }

  /**
   * The gain of some symbols.
   *
   * @param tail the baseband samples of earlier bursts that these will be added to
   * @param first the number in the stream of the tail's first sample
   * @param start where in the tail the first symbol peaks
   */
  double gain(float[] symbols, double gap, float[] tail, long first, double start) {
    double rate = pulse.samplesPerSymbol();
    int last = symbols.length / 2 - 1;
    int count = (int) (start + (last + pulse.span()) * rate) + 1;
    float[] baseband = new float[2 * count];
    pulse.add(symbols, start, baseband);
    float[] own = carrier.apply(baseband, count, first);
    float[] earlier = carrier.apply(Arrays.copyOf(tail, 2 * count), count, first);
    double gain = Double.POSITIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      double pastEnd = (k - start) / rate - last;
      double size =
          Math.sqrt(carrier.power(own, k)) + (pastEnd <= 0.5 ? room(gap + 1 - pastEnd) : 0);
      if (size > 0) {
        gain = Math.min(gain, (level - Math.sqrt(carrier.power(earlier, k))) / size);
      }
    }
    return gain;
  }

  /** The most that a burst can add at so many symbol periods before its start. */
  private double room(double distance) {
    double sum = 0;
    for (int symbol = 0; distance + symbol <= pulse.span(); symbol++) {
      sum += Math.abs(pulse.at(distance + symbol));
    }
    return largest * sum;
  }
}
