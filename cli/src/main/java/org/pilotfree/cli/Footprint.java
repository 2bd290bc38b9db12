package org.pilotfree.cli;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The time and the band that an excerpt's loud stretch takes up, whatever its signal is. If nothing
 * is loud for a while, it is the band that stands above the others all through.
 *
 * @param length in samples
 * @param frequency the band's centre, in cycles a sample of the stream as it is stored
 * @param width in cycles a sample; for a burst, about its symbol rate
 * @param snr the signal's power over the noise's in that band, which for a burst is about Es/N0
 */
record Footprint(Excerpt excerpt, double length, double frequency, double width, double snr) {
  /** A spectrum starts this many times in its own length. */
  private static final int OVERLAP = 4;

  /** A stretch ends where its power over the floor falls to this share of that at its middle. */
  private static final double EDGE = 0.35;

  static Footprint of(Excerpt excerpt, BurstSetup setup) {
    double rate = setup.samplesPerSymbol();
    Periodogram periodogram =
        Periodogram.hann(Periodogram.sizeFor(Math.min(setup.burstSamples() / 4, 32 * rate)));
    int size = periodogram.size;
    int hop = size / OVERLAP;
    int bins = (int) Math.round(size / rate);
    int low = (int) Math.round(excerpt.frequency() * size - (bins - 1) / 2.0);
    float[] samples = excerpt.withoutMean();
    double[] spectrum = new double[size];
    double[] levels = new double[(excerpt.instants() - size) / hop + 1];
    for (int t = 0; t < levels.length; t++) {
      Arrays.fill(spectrum, 0);
      periodogram.add(samples, excerpt.antennas(), t * hop, spectrum);
      levels[t] = Periodogram.mean(spectrum, low, bins);
    }
    int middle = Math.max(0, Math.min(levels.length - 1, (excerpt.middle() - size / 2) / hop));
    int reach = (int) (setup.burstSamples() / 4 / hop);
    double floor = quantile(levels, 0.2);
    double edge = excerpt.loud() ? floor + EDGE * (around(levels, middle, reach) - floor) : -1;

    double[] loud = new double[size];
    double[] quiet = new double[size];
    for (int t = 0; t < levels.length; t++) {
      periodogram.add(samples, excerpt.antennas(), t * hop, levels[t] > edge ? loud : quiet);
    }
    long louder = Arrays.stream(levels).filter(level -> level > edge).count();
    Arrays.setAll(loud, k -> loud[k] / Math.max(1, louder));
    double lowest = quantile(loud, 0.2);
    Arrays.setAll(
        quiet, k -> louder < levels.length ? quiet[k] / (levels.length - louder) : lowest);
    Arrays.setAll(spectrum, k -> loud[k] - quiet[k]);

    int from = middle;
    while (from > 0 && around(levels, from - 1, reach / 2) > edge) {
      from--;
    }
    int to = middle + 1;
    while (to < levels.length && around(levels, to, reach / 2) > edge) {
      to++;
    }
    int[] band = rectangle(spectrum, excerpt.loud() ? low + bins / 2 : highest(spectrum, bins));
    double noise = excerpt.loud() ? floor : lowest;
    return new Footprint(
        excerpt,
        (double) (to - from) * hop,
        Math.IEEEremainder(centroid(spectrum, band[0], band[1]) / size, 1),
        (double) band[1] / size,
        Periodogram.mean(spectrum, band[0], band[1]) / noise);
  }

  /** Whether its centre lies in another's band. */
  boolean overlaps(Footprint other) {
    return Math.abs(Math.IEEEremainder(frequency - other.frequency, 1)) < other.width / 2;
  }

  /** The first bin and the width of the rectangle over a bin that fits best by least squares. */
  private static int[] rectangle(double[] spectrum, int over) {
    int size = spectrum.length;
    double[] sums = new double[2 * size + 1];
    for (int k = 0; k < 2 * size; k++) {
      sums[k + 1] = sums[k] + spectrum[(over - size + k) & (size - 1)];
    }
    int[] best = {over, 1};
    double most = 0;
    for (int width = 1; width <= size; width += 1 + width / 32) {
      for (int first = size - width + 1; first <= size; first++) {
        double fit = (sums[first + width] - sums[first]) / Math.sqrt(width);
        if (fit > most) {
          most = fit;
          best = new int[] {over - size + first, width};
        }
      }
    }
    return best;
  }

  /** The middle bin of the strongest run of so many. */
  private static int highest(double[] spectrum, int bins) {
    return IntStream.range(0, spectrum.length)
            .boxed()
            .max(Comparator.comparingDouble(k -> Periodogram.mean(spectrum, k, bins)))
            .orElseThrow()
        + bins / 2;
  }

  /** Of a band with its skirts, in bins. */
  private static double centroid(double[] spectrum, int first, int width) {
    int skirt = Math.min(width / 4, (spectrum.length - width) / 2);
    double moment = 0;
    double sum = 0;
    for (int k = first - skirt; k < first + width + skirt; k++) {
      double power = Math.max(0, spectrum[k & (spectrum.length - 1)]);
      moment += k * power;
      sum += power;
    }
    return sum > 0 ? moment / sum : first;
  }

  private static double around(double[] levels, int middle, int reach) {
    return Arrays.stream(
            levels, Math.max(0, middle - reach), Math.min(levels.length, middle + reach + 1))
        .average()
        .orElseThrow();
  }

  private static double quantile(double[] values, double share) {
    return Arrays.stream(values).sorted().toArray()[(int) (share * values.length)];
  }
}
