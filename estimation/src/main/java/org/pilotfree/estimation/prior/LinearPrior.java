package org.pilotfree.estimation.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.estimation.numerics.Samples;

/**
 * What is assumed of a channel h = B·g on any scale: one of several bases, and perhaps an unknown
 * phase for each group of symbols. A wide carrier offset is divided into cells, each with its own
 * bases. Immutable.
 */
public final class LinearPrior {
  /** A cell of offsets spans about this many cycles over the frame, if there are few enough. */
  private static final double CELL_CYCLES = 1.5;

  /**
   * And no more than this many a unit of time. Within a cell, each path and antenna is taken to
   * have an offset of its own, so the true one, which they share, seems unlikely near a wide cell's
   * edge.
   */
  private static final double WIDEST_CELL = 0.025;

  private static final int MAX_CELLS = 32;

  /** The first is the broadest. */
  public final List<Basis> bases = new ArrayList<>();

  public final double[] logWeights;

  /** The cells of offset: each covariance has so many bases in a row. */
  public final int cells;

  /** The boundaries of the groups. */
  public final int[] groups;

  /** Whether the groups' gains are correlated, each with a phase of its own, or independent. */
  private final boolean correlated;

  private final double maxOffset;

  /** For each symbol, that of the next time whose gain is most like its own, or −1. */
  private final int[] successors;

  /** I and Q of the covariance of each such pair. */
  private final double[] likenesses;

  /** The covariances are a mixture's, the broadest first. All have the same times and offset. */
  private LinearPrior(
      List<Covariance> mixture, double[] weights, int[] groups, boolean correlated) {
    this.groups = groups;
    this.correlated = correlated;
    Covariance broadest = mixture.get(0);
    maxOffset = broadest.offset();
    double width = Math.min(WIDEST_CELL, CELL_CYCLES / broadest.duration());
    cells = (int) Math.max(1, Math.min(MAX_CELLS, Math.ceil(2 * maxOffset / width)));
    for (Covariance covariance : mixture) {
      Basis centred = new Basis(covariance.withOffset(maxOffset / cells));
      for (int cell = 0; cell < cells; cell++) {
        double offset = maxOffset * (2 * cell + 1 - cells) / cells;
        bases.add(offset == 0 ? centred : new Basis(centred, covariance.times(), offset));
      }
    }
    double total = cells * Arrays.stream(weights).sum();
    logWeights = new double[bases.size()];
    Arrays.setAll(logWeights, b -> Math.log(weights[b / cells] / total));
    successors = new int[broadest.symbols()];
    likenesses = new double[2 * successors.length];
    Arrays.fill(successors, -1);
    for (int g = 0; maxOffset > 0 && g + 1 < groups.length; g++) {
      pair(broadest, groups[g], groups[g + 1]);
    }
  }

  /** An independent gain for each block, which fades over the symbols with a Doppler shift. */
  public static LinearPrior ofBlocks(int[] boundaries, double doppler, double maxOffset) {
    int symbols = boundaries[boundaries.length - 1];
    double[] ones = new double[2 * symbols];
    Arrays.setAll(ones, at -> 1 - at % 2);
    Covariance covariance =
        new Covariance(
            ones,
            IntStream.range(0, symbols).toArray(),
            blockOfEach(boundaries),
            doppler,
            maxOffset);
    return new LinearPrior(List.of(covariance), new double[] {1}, boundaries, false);
  }

  /** A mixture of paths, each given by a factor, that fade and rotate as a fading's do. */
  public static LinearPrior ofPaths(
      List<double[]> factors,
      double[] weights,
      CorrelatedFading like,
      int[] boundaries,
      double maxOffset) {
    int symbols = boundaries[boundaries.length - 1];
    int[] times =
        like.isOnSubcarriers() ? blockOfEach(boundaries) : IntStream.range(0, symbols).toArray();
    double doppler = Double.isNaN(like.doppler()) ? 0 : like.doppler();
    // The phases of OFDM symbols hide an offset.
    double offset = like.isOnSubcarriers() && like.hasBlockPhases() ? 0 : maxOffset;
    return new LinearPrior(
        factors.stream()
            .map(factor -> new Covariance(factor, times, new int[symbols], doppler, offset))
            .toList(),
        weights,
        like.hasBlockPhases() ? boundaries : new int[] {0, symbols},
        true);
  }

  private static int[] blockOfEach(int[] boundaries) {
    return IntStream.range(1, boundaries.length)
        .flatMap(b -> IntStream.range(boundaries[b - 1], boundaries[b]).map(i -> b - 1))
        .toArray();
  }

  /** The basis whose offsets are a share of a cycle from this one's, or this if there is none. */
  public int alias(int basis, double cycles) {
    int shift = (int) Math.min(cells, Math.rint(cycles * cells / (2 * maxOffset)));
    int cell = basis % cells;
    return basis + (cell + shift < cells ? shift : cell >= shift ? -shift : 0);
  }

  /** Whether the bases leave a phase for each of several groups unknown. */
  public boolean hasPhases() {
    return correlated && groups.length > 2;
  }

  public int symbols() {
    return successors.length;
  }

  /**
   * The least share of a frame's power that counts as noise: what the bases leave out stays under
   * it.
   */
  public double noiseFloor() {
    return Math.max(1e-10, 10 * bases.stream().mapToDouble(b -> b.leftOut).max().orElseThrow());
  }

  /** The carrier offset that a response shows by its mean rotation, or NaN if none can show. */
  public double offsetOf(double[] response) {
    double re = 0;
    double im = 0;
    for (int at = 0; maxOffset > 0 && at < response.length; at += 2) {
      int i = at / 2 % successors.length;
      if (successors[i] >= 0) {
        int next = at + 2 * (successors[i] - i);
        double along = response[next] * response[at] + response[next + 1] * response[at + 1];
        double across = response[next + 1] * response[at] - response[next] * response[at + 1];
        re += along * likenesses[2 * i] + across * likenesses[2 * i + 1];
        im += across * likenesses[2 * i] - along * likenesses[2 * i + 1];
      }
    }
    return re == 0 && im == 0
        ? Double.NaN
        : Math.max(-maxOffset, Math.min(maxOffset, Math.atan2(im, re) / (2 * Math.PI)));
  }

  private void pair(Covariance covariance, int from, int to) {
    int[] times = covariance.times();
    double[] entry = new double[2];
    for (int i = from; i < to; i++) {
      for (int k = i + 1; k < to && times[k] <= times[i] + 1; k++) {
        covariance.paths(k, i, entry);
        if (times[k] > times[i]
            && Samples.energy(entry, 0, 1) > Samples.energy(likenesses, i, i + 1)) {
          successors[i] = k;
          System.arraycopy(entry, 0, likenesses, 2 * i, 2);
        }
      }
    }
  }
}
