package org.pilotfree.estimation.detection;

import java.util.Arrays;
import org.pilotfree.estimation.frontend.SymbolStream;

/**
 * Tracks each antenna's power between bursts, and whether that is noise at all. It sets the
 * stream's weights so that all antennas have the same floor, the harmonic mean of their own.
 */
final class NoiseFloor {
  /** The floor is the mean over up to this many burst lengths. */
  private static final int MEMORY = 16;

  /**
   * After this many burst lengths of higher power that no burst explains, that power is the floor.
   */
  private static final int PATIENCE = 3;

  /** The kurtosis is the mean over about this many symbols. */
  private static final int KURTOSIS_MEMORY = 384;

  /** Four standard deviations under that of Gaussian noise. PSK at 3 dB has 1.64. */
  private static final double LEAST_KURTOSIS = 1.72;

  /** An impulse counts for no more than this. */
  private static final double MOST_KURTOSIS = 2.5;

  private final SymbolStream stream;
  private final int symbols;
  private final double contrast;
  private final double[] floors;
  private final double[] seen;
  private double power;
  private double kurtosis;
  private int count;
  private int loud;

  NoiseFloor(BurstShape shape, SymbolStream stream) {
    this.stream = stream;
    floors = new double[shape.antennas()];
    seen = new double[floors.length];
    symbols = shape.symbols();
    contrast = shape.contrast();
  }

  void reset() {
    Arrays.fill(floors, 0);
    power = 0;
    kurtosis = 2;
    count = 0;
    loud = 0;
  }

  /** N0, or 0 while it is not known. */
  double power() {
    return power;
  }

  /** Whether it is known, and the last that was seen agreed with it. */
  boolean isSteady() {
    return power > 0 && loud == 0;
  }

  /** Whether the floor is itself a signal, which may be bursts with no gap between them. */
  boolean isSignal() {
    return kurtosis < LEAST_KURTOSIS;
  }

  /** Takes in a burst's length of the stream, from a time on, in which none was found. */
  void observe(long from) {
    // A short run's kurtosis is too low by about 2/n.
    double unbiased = stream.kurtosis(from, from + symbols) * (1 + 1.0 / symbols);
    kurtosis +=
        (Math.min(MOST_KURTOSIS, unbiased) - kurtosis)
            * Math.min(1, (double) symbols / KURTOSIS_MEMORY);
    for (int r = 0; r < seen.length; r++) {
      seen[r] = stream.unweightedPower(r, from, from + symbols);
    }
    observe(seen);
  }

  /** The same for each antenna's power alone, such as a burst's fit has left. */
  void observe(double[] powers) {
    double mean = weightedMean(powers);
    if (power > 0 && mean > contrast * power && ++loud < PATIENCE) {
      return;
    }
    // A floor that is too low brings false alarms, so a fall must be the plainer.
    boolean step = mean > contrast * power || contrast * contrast * mean < power;
    double alone = 1 + (contrast - 1) * floors.length;
    for (int r = 0; r < floors.length; r++) {
      step |= alone * alone * powers[r] < floors[r];
    }
    count = step ? 1 : Math.min(MEMORY, count + 1);
    loud = 0;
    double inverses = 0;
    int live = 0;
    for (int r = 0; r < floors.length; r++) {
      floors[r] = step ? powers[r] : floors[r] + (powers[r] - floors[r]) / count;
      inverses += floors[r] > 0 ? 1 / floors[r] : 0;
      live += floors[r] > 0 ? 1 : 0;
    }
    for (int r = 0; r < floors.length; r++) {
      stream.weights[r] = floors[r] > 0 ? live / floors[r] / inverses : 1;
    }
    power = weightedMean(floors);
  }

  private double weightedMean(double[] powers) {
    double sum = 0;
    for (int r = 0; r < powers.length; r++) {
      sum += stream.weights[r] * powers[r];
    }
    return sum / powers.length;
  }
}
