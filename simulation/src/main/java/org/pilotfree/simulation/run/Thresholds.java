package org.pilotfree.simulation.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Counts right and wrong frames by the thresholds that would accept them. Threshold k is ε =
 * 10^(−k/20), from 1 down to 10^−16, and a frame's grade is the number of thresholds that accept
 * it.
 */
public final class Thresholds implements Serializable {
  /** The grades run from 0 up to one below this. */
  public static final int GRADES = 322;

  private static final long serialVersionUID = 1;
  private static final int PER_DECADE = 20;
  private static final int PER_BIN = PER_DECADE / 2;

  /** What becomes of the frames under one threshold. */
  public record Operating(double epsilon, long blockErrors, long undetected) {}

  public final long[] right = new long[GRADES];
  public final long[] wrong = new long[GRADES];

  /** Whether some frames are known only by their calibration bins, as up to release 0.2.0. */
  public boolean coarse;

  /** Adds the frames of a tally that has only its bins. */
  public void addBins(Tally tally) {
    coarse = true;
    for (int bin = 0; bin < Tally.BINS; bin++) {
      right[PER_BIN * bin + 1] += tally.binFrames[bin] - tally.binWrong[bin];
      wrong[PER_BIN * bin + 1] += tally.binWrong[bin];
    }
  }

  void add(double errorProbability, boolean isWrong) {
    double grade = Math.ceil(-PER_DECADE * Math.log10(errorProbability));
    (isWrong ? wrong : right)[(int) Math.max(0, Math.min(GRADES - 1, grade))]++;
  }

  void add(Thresholds other) {
    coarse |= other.coarse;
    for (int grade = 0; grade < GRADES; grade++) {
      right[grade] += other.right[grade];
      wrong[grade] += other.wrong[grade];
    }
  }

  /**
   * For each count of undetected frames, the highest threshold that gives it. It is empty if no
   * frame had an error probability.
   *
   * @param frames all that were sent; those with no error probability are lost
   */
  List<Operating> tradeOff(long frames) {
    long rightAccepted = 0;
    long undetected = 0;
    for (int grade = 0; grade < GRADES; grade++) {
      rightAccepted += right[grade];
      undetected += wrong[grade];
    }
    List<Operating> curve = new ArrayList<>();
    if (rightAccepted + undetected == 0) {
      return curve;
    }
    for (int k = 0; k <= (coarse ? PER_BIN * (Tally.BINS - 1) : GRADES - 2); k++) {
      rightAccepted -= right[k];
      undetected -= wrong[k];
      boolean fewer = curve.isEmpty() || undetected < curve.get(curve.size() - 1).undetected();
      if (fewer && !(coarse && k % PER_BIN != 0)) {
        double epsilon = Math.pow(10, -(double) k / PER_DECADE);
        curve.add(new Operating(epsilon, frames - rightAccepted, undetected));
      }
    }
    return curve;
  }
}
