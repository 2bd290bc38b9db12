package org.pilotfree.simulation.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The counts and sums over some frames. Tallies are added in frame order, so results repeat
 * exactly.
 */
public final class Tally implements Serializable {
  /** Half-decades of predicted error probability from 1 down to 10^−8, and one bin for the rest. */
  public static final int BINS = 17;

  /** The most undetected frames whose numbers are kept. */
  public static final int MAX_KEPT = 1000;

  private static final long serialVersionUID = 1;

  /** The names of these are stored in result folders. */
  public enum Count {
    FRAMES,
    WRONG,
    BLOCK_ERRORS,
    UNDETECTED,
    ACCEPTED,
    BIT_ERRORS,
    LISTS,
    /** The frames whose whole response was measured. Release 0.1.0 stored none of those. */
    RESPONSES,
    ACCEPTED_RESPONSES,
    /** The bursts for which no word was found. */
    MISSED,
    /** The words that were accepted where no burst was sent. */
    FALSE_ALARMS,
    /** The sum of the list sizes. */
    WORK,
    /** The bursts that were sent beside the trials' own. */
    OTHER_BURSTS,
    /**
     * The copies that were sent after a frame's first, then their squares, then those of frames
     * that were not lost.
     */
    RETRANSMISSIONS,
    RETRANSMISSIONS_SQUARED,
    DELIVERED_RETRANSMISSIONS
  }

  /** The names of these are stored in result folders. */
  public enum Sum {
    BIT_ERRORS_SQUARED,
    GAIN_ERROR,
    GAIN_ERROR_SQUARED,
    ACCEPTED_GAIN_ERROR,
    ACCEPTED_GAIN_ERROR_SQUARED,
    RIGHT_GAIN_ERROR,
    RIGHT_OFFSET_ERROR,
    RESPONSE_ERROR,
    RESPONSE_ERROR_SQUARED,
    ACCEPTED_RESPONSE_ERROR,
    ACCEPTED_RESPONSE_ERROR_SQUARED,
    RIGHT_TIMING_ERROR
  }

  public final long[] counts = new long[Count.values().length];
  public final double[] sums = new double[Sum.values().length];
  public final long[] binFrames = new long[BINS];
  public final long[] binWrong = new long[BINS];
  public final double[] binPredicted = new double[BINS];
  public final ArrayList<Long> undetectedFrames = new ArrayList<>();
  public final Thresholds thresholds = new Thresholds();

  /** Those that a batch was asked for. A sum of tallies has none. */
  public final ArrayList<FrameRow> rows = new ArrayList<>();

  /** The bin of a predicted error probability. */
  public static int bin(double probability) {
    return probability <= 1e-8 ? BINS - 1 : (int) (-2 * Math.log10(probability));
  }

  public long get(Count count) {
    return counts[count.ordinal()];
  }

  public double get(Sum sum) {
    return sums[sum.ordinal()];
  }

  public Tally plus(Tally other) {
    Tally total = new Tally();
    for (Tally part : List.of(this, other)) {
      add(total.counts, part.counts);
      add(total.sums, part.sums);
      add(total.binFrames, part.binFrames);
      add(total.binWrong, part.binWrong);
      add(total.binPredicted, part.binPredicted);
      total.thresholds.add(part.thresholds);
      part.undetectedFrames.stream()
          .limit(MAX_KEPT - total.undetectedFrames.size())
          .forEach(total.undetectedFrames::add);
    }
    return total;
  }

  /** Counts a frame. Its predicted error probability is NaN if the receiver gives none. */
  void frame(long number, int bitErrors, boolean accepted, double predicted) {
    int wrong = bitErrors > 0 ? 1 : 0;
    counts[Count.FRAMES.ordinal()]++;
    counts[Count.WRONG.ordinal()] += wrong;
    counts[Count.BLOCK_ERRORS.ordinal()] += accepted ? wrong : 1;
    counts[Count.UNDETECTED.ordinal()] += accepted ? wrong : 0;
    counts[Count.ACCEPTED.ordinal()] += accepted ? 1 : 0;
    counts[Count.BIT_ERRORS.ordinal()] += bitErrors;

    sums[Sum.BIT_ERRORS_SQUARED.ordinal()] += (double) bitErrors * bitErrors;
    if (!Double.isNaN(predicted)) {
      int bin = bin(predicted);
      binFrames[bin]++;
      binWrong[bin] += wrong;
      binPredicted[bin] += predicted;
      thresholds.add(predicted, wrong > 0);
    }
    if (accepted && wrong > 0 && undetectedFrames.size() < MAX_KEPT) {
      undetectedFrames.add(number);
    }
  }

  /** Adds list decodings, and the sum of their list sizes. */
  void cost(long lists, long work) {
    counts[Count.LISTS.ordinal()] += lists;
    counts[Count.WORK.ordinal()] += work;
  }

  /** Adds a frame's squared errors in the gain and in the offset. */
  void estimate(double gainError, double offsetError, boolean accepted, boolean right) {
    sums[Sum.GAIN_ERROR.ordinal()] += gainError;
    sums[Sum.GAIN_ERROR_SQUARED.ordinal()] += gainError * gainError;
    if (accepted) {
      sums[Sum.ACCEPTED_GAIN_ERROR.ordinal()] += gainError;
      sums[Sum.ACCEPTED_GAIN_ERROR_SQUARED.ordinal()] += gainError * gainError;
    }
    if (right) {
      sums[Sum.RIGHT_GAIN_ERROR.ordinal()] += gainError;
      sums[Sum.RIGHT_OFFSET_ERROR.ordinal()] += offsetError;
    }
  }

  /** Adds a frame's squared error in the response, as a mean over its symbols. */
  void response(double error, boolean accepted) {
    counts[Count.RESPONSES.ordinal()]++;
    sums[Sum.RESPONSE_ERROR.ordinal()] += error;
    sums[Sum.RESPONSE_ERROR_SQUARED.ordinal()] += error * error;
    if (accepted) {
      counts[Count.ACCEPTED_RESPONSES.ordinal()]++;
      sums[Sum.ACCEPTED_RESPONSE_ERROR.ordinal()] += error;
      sums[Sum.ACCEPTED_RESPONSE_ERROR_SQUARED.ordinal()] += error * error;
    }
  }

  /** Adds what only a burst has. The squared timing error is 0 unless its word is right. */
  void burst(boolean missed, int falseAlarms, double timingError) {
    counts[Count.MISSED.ordinal()] += missed ? 1 : 0;
    counts[Count.FALSE_ALARMS.ordinal()] += falseAlarms;
    sums[Sum.RIGHT_TIMING_ERROR.ordinal()] += timingError;
  }

  void retransmitted(int times, boolean delivered) {
    counts[Count.RETRANSMISSIONS.ordinal()] += times;
    counts[Count.RETRANSMISSIONS_SQUARED.ordinal()] += (long) times * times;
    counts[Count.DELIVERED_RETRANSMISSIONS.ordinal()] += delivered ? times : 0;
  }

  void otherBursts(int count) {
    counts[Count.OTHER_BURSTS.ordinal()] += count;
  }

  private static void add(long[] total, long[] part) {
    for (int i = 0; i < total.length; i++) {
      total[i] += part[i];
    }
  }

  private static void add(double[] total, double[] part) {
    for (int i = 0; i < total.length; i++) {
      total[i] += part[i];
    }
  }
}
