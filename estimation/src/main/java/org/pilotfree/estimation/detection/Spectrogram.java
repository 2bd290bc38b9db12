package org.pilotfree.estimation.detection;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pilotfree.estimation.frontend.WideStream;
import org.pilotfree.estimation.numerics.Spectrum;

/**
 * A wide stream's power over time and frequency. Time goes in slots of about an eighth of a burst.
 * A <em>score</em> is the power over a burst's length from a slot on, and under the pulse's
 * spectrum about a bin, as a multiple of the noise's. Each bin has a noise floor of its own, the
 * median over some burst lengths, so a carrier or the radio's filter does not draw a burst's place.
 * It rises only under a signal that lasts, and falls at once, so bursts show between other
 * people's.
 */
final class Spectrogram {
  /** The floor is the median of so many burst lengths. */
  private static final int MEMORY = 9;

  /** A stretch with this multiple of the floor is left out of it, until it has lasted so long. */
  private static final double LOUD = 2;

  private static final int PATIENCE = 16;

  /** One with under this multiple replaces the floor. Noise all but never falls so far. */
  private static final double QUIET = 0.3;

  /** The lower quartile of a bin's power over a burst's length, as a share of its mean in noise. */
  private static final double QUARTILE = 0.75;

  /** Beside a strong burst no floor is under this share of it, as what is left of others shows. */
  private static final double RANGE = 1e-3;

  /** The symbols in a slot, and the slots in a burst. */
  final int slot;

  final int slots;

  /** The bins that are scored, of which the middle one is at 0, and those in a cycle a symbol. */
  final int bins;

  final double resolution;

  private final WideStream stream;
  private final Spectrum spectrum;
  private final int hop;
  private final double[] window;
  private final double[] frame;

  /** The pulse's spectrum, whose sum is 1. */
  private final double[] shape;

  /** For each slot of a ring, each antenna's bins in turn; and the scores. */
  private final double[][] powers;

  private final double[][] scores;
  private final double[][] past;
  private final double[] floors;
  private final double[] sums;
  private final double[] whitened;

  /** For each floor, the loud burst lengths in a row, and the place of its next in the past. */
  private final int[] loud;

  private final int[] turns;
  private final double[] sorted = new double[MEMORY];

  /** The first slots that have no powers yet, no scores, and no part in the floors. */
  private long measured;

  private long scored;
  private long observed;

  Spectrogram(BurstShape burst, WideStream stream, double maxOffset) {
    this.stream = stream;
    hop = Math.max(4, Math.min(16, burst.symbols() / 8));
    slot = hop * Math.max(1, burst.symbols() / (8 * hop));
    slots = Math.round((float) burst.symbols() / slot);
    // Vorbis windows that overlap by half weigh all samples alike, and a carrier leaks little.
    int length = (int) (2 * hop * stream.rate);
    window =
        IntStream.range(0, length)
            .mapToDouble(k -> Math.pow(Math.sin(Math.PI * (k + 0.5) / length), 2))
            .map(hann -> Math.sin(Math.PI / 2 * hann) * Math.sqrt(2.0 / length))
            .toArray();
    frame = new double[2 * length];
    spectrum = new Spectrum(length);
    resolution = spectrum.size / stream.rate;
    double rolloff = Math.max(burst.pulse().rolloff(), 2 / resolution);
    int half = (int) ((1 + rolloff) / 2 * resolution);
    double[] raised =
        IntStream.rangeClosed(-half, half)
            .mapToDouble(k -> Math.max(-0.5, (Math.abs(k) / resolution - 0.5) / rolloff))
            .map(edge -> 1 - Math.sin(Math.PI * edge))
            .toArray();
    double total = Arrays.stream(raised).sum();
    shape = Arrays.stream(raised).map(weight -> weight / total).toArray();
    bins = 2 * (int) Math.ceil(maxOffset * resolution) + 3;
    whitened = new double[bins + 2 * half];
    sums = new double[whitened.length * burst.antennas()];
    floors = new double[sums.length];
    loud = new int[sums.length];
    turns = new int[sums.length];
    past = new double[MEMORY][sums.length];
    powers = new double[burst.history() / slot + 1][sums.length];
    scores = new double[powers.length][bins];
  }

  void reset() {
    measured = 0;
    scored = 0;
    observed = 0;
  }

  /** The symbols from a slot's start that its scores need. */
  int reach() {
    return slots * slot + hop;
  }

  /** Forgets what it has measured from a time on, since the stream has changed there. */
  void forget(long time) {
    measured = Math.max(0, Math.min(measured, (time - hop) / slot - 1));
    scored = Math.max(0, Math.min(scored, measured - slots));
  }

  /** Takes the slots that end by a time into the floors. */
  void observe(long time) {
    for (; scored > 0 && (observed + slots + 1) * slot <= time; observed += slots) {
      sum(observed);
      for (int from = 0; from < sums.length; from += whitened.length) {
        for (int k = 0; k < whitened.length; k++) {
          whitened[k] = sums[from + k] / floors[from + k];
        }
        for (int k = 0; k < whitened.length; k++) {
          follow(from + k, meanAbout(k));
        }
      }
    }
  }

  /** The mean of the whitened powers over half a cycle a symbol. */
  private double meanAbout(int bin) {
    int first = Math.max(0, bin - (int) (resolution / 4));
    int last = Math.min(whitened.length - 1, bin + (int) (resolution / 4));
    double sum = 0;
    for (int k = first; k <= last; k++) {
      sum += whitened[k];
    }
    return sum / (last - first + 1);
  }

  /**
   * Takes one sum into its floor, given the multiple of the floors that it and those near it are.
   */
  private void follow(int k, double multiple) {
    loud[k] = multiple > LOUD ? Math.min(PATIENCE, loud[k] + 1) : 0;
    if (loud[k] > 0 && loud[k] < PATIENCE) {
      return;
    }
    past[turns[k]][k] = sums[k];
    turns[k] = (turns[k] + 1) % MEMORY;
    for (int j = 0; j < MEMORY; j++) {
      // Zeros are a gap in the samples, and say nothing of the noise.
      past[j][k] = multiple < QUIET && multiple > 0 ? sums[k] : past[j][k];
      sorted[j] = past[j][k];
    }
    Arrays.sort(sorted);
    // The median of so few frames lies under their mean.
    floors[k] = sorted[MEMORY / 2] * (1 + hop / (3.0 * slots * slot));
  }

  /** The scores from a slot on, valid until the stream changes. */
  double[] scores(long first) {
    for (; scored <= first; scored++) {
      sum(scored);
      if (scored == 0 && observed == 0) {
        guessFloors();
      }
      score(scores[(int) (scored % scores.length)]);
    }
    return scores[(int) (first % scores.length)];
  }

  /** An antenna's N0 about a bin. A carrier counts for little in it. */
  double noisePower(int antenna, int bin) {
    double precision = 0;
    for (int k = 0; k < shape.length; k++) {
      precision += shape[k] / floors[antenna * whitened.length + bin + k];
    }
    return 1 / precision;
  }

  /** At first each antenna's noise is taken for white, and a quarter of the band for empty. */
  private void guessFloors() {
    for (int from = 0; from < sums.length; from += whitened.length) {
      System.arraycopy(sums, from, whitened, 0, whitened.length);
      Arrays.sort(whitened);
      Arrays.fill(floors, from, from + whitened.length, whitened[whitened.length / 4] / QUARTILE);
    }
    // A guess gives way at once.
    Arrays.fill(loud, PATIENCE);
    for (double[] earlier : past) {
      System.arraycopy(floors, 0, earlier, 0, floors.length);
    }
  }

  private void score(double[] out) {
    double least = Double.MIN_NORMAL;
    for (int k = 0; k < sums.length; k++) {
      double excess = RANGE * (sums[k] - 4 * floors[k]);
      least = excess > least ? excess : least;
    }
    Arrays.fill(whitened, 0);
    double share = (double) whitened.length / sums.length;
    for (int from = 0; from < sums.length; from += whitened.length) {
      for (int k = 0; k < whitened.length; k++) {
        whitened[k] += share * (sums[from + k] + least) / (floors[from + k] + least);
      }
    }
    for (int bin = 0; bin < bins; bin++) {
      double sum = 0;
      for (int k = 0; k < shape.length; k++) {
        sum += shape[k] * whitened[bin + k];
      }
      out[bin] = sum;
    }
  }

  /** Sets the sums to the mean power over a burst's length from a slot on. */
  private void sum(long first) {
    for (; measured < first + slots; measured++) {
      measure(powers[(int) (measured % powers.length)]);
    }
    Arrays.fill(sums, 0);
    for (long j = first; j < first + slots; j++) {
      double[] own = powers[(int) (j % powers.length)];
      for (int k = 0; k < sums.length; k++) {
        sums[k] += own[k];
      }
    }
  }

  private void measure(double[] out) {
    Arrays.fill(out, 0);
    double share = (double) hop / (slots * slot);
    for (long time = measured * slot; time < (measured + 1) * slot; time += hop) {
      for (int from = 0; from < out.length; from += whitened.length) {
        stream.read(from / whitened.length, time - hop / 2, window, frame);
        spectrum.transform(frame, 0, window.length, 1);
        for (int k = 0; k < whitened.length; k++) {
          out[from + k] += share * spectrum.power(k - whitened.length / 2);
        }
      }
    }
  }
}
