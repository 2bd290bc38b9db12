package org.pilotfree.coding.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Soft-output SC decoding of many frames at once, one in each of the {@link Lanes}.
 *
 * <p>It gives only the odds against each path, which a common factor does not change. So a lane's
 * masses are rescaled with no record, but for the one lane that is checked, and the frozen bits
 * before the first decision are not weighed.
 */
public final class BatchScDecoder {
  /** More lanes share the cost of each step, until the tree outgrows the cache. */
  public static final int FRAMES = 32;

  /** One batch in this many has a frame checked, which takes about 1% of the time. */
  static final int CHECK_PERIOD = 32;

  private final MotherCode code;
  private final Step[] steps;
  private final LanesGuard guard;
  private final PathCheck pathCheck;

  /** The first input that is weighed. */
  private final int firstInput;

  private Lanes lanes;
  private RootLoader loader;
  private TileLoader tileLoader;

  private long batches;

  /** The frame of this batch to check, or −1, and its log probability at the last rescaling. */
  private int checkedFrame;

  private double checkedLog;

  /** What each lane had pruned at the last rescaling, on the scale of its weight. */
  private final double[] unvisited = new double[FRAMES];

  /** The same for its peak weight. */
  private final double[] peaks = new double[FRAMES];

  /** Each lane's inputs u, laid out as the partial sums are. */
  private final int[] inputs;

  private final int[] scratch = new int[FRAMES];

  /** The frozen inputs that have halved the unvisited masses and the peaks. */
  private int bookedChecks;

  /** The same for the masses still in the lanes. */
  private int checks;

  public BatchScDecoder(MotherCode code) {
    this(code, LanesGuard.SHARED);
  }

  BatchScDecoder(MotherCode code, LanesGuard guard) {
    this.code = code;
    this.guard = guard;
    steps = needed(code);
    firstInput =
        Arrays.stream(steps)
            .filter(step -> step.kind() == Step.FORK || step.kind() == Step.FREE)
            .findFirst()
            .orElseThrow()
            .position();
    pathCheck = new PathCheck(code);
    inputs = new int[PolarTransform.words(code.length()) * FRAMES];
    use(guard.create(code, FRAMES));
  }

  /**
   * Decodes up to {@link #FRAMES} frames that lie back to back.
   *
   * @return the largest magnitude among the LLRs, or NaN if one is NaN
   */
  public float decode(float[] llrs, int offset, int frames) {
    checkedFrame = batches % CHECK_PERIOD == 0 ? (int) (batches / CHECK_PERIOD % frames) : -1;
    batches++;
    while (true) {
      float largest = run(llrs, offset, frames);
      boolean refuted = checkedFrame >= 0 && !Float.isNaN(largest) && isRefuted(llrs, offset);
      Lanes trusted = guard.review(lanes, refuted);
      if (trusted == lanes) {
        return largest;
      }
      use(trusted);
    }
  }

  private float run(float[] llrs, int offset, int frames) {
    checkedLog = 0;
    boolean tiled = frames == FRAMES && code.length() >= FRAMES;
    int largest = tiled ? tileLoader.load(llrs, offset) : loader.load(llrs, offset, frames);
    lanes.clear();
    Arrays.fill(lanes.weight, Lanes.TOP_WEIGHT);
    Arrays.fill(lanes.alarm, Lanes.ALARM);
    Arrays.fill(unvisited, 0);
    Arrays.fill(peaks, 0);
    bookedChecks = 0;
    checks = 0;
    for (Step step : steps) {
      if (take(step)) {
        rescale(step.position() + step.size());
      }
    }
    rescale(code.length());
    if (inputs.length == FRAMES) {
      System.arraycopy(lanes.sums, 0, inputs, 0, FRAMES);
    }
    PolarTransform.applyToEach(inputs);
    return Float.intBitsToFloat(largest);
  }

  /** Whether underflow or saturation may have changed a frame's result. */
  public boolean isDoubtful(int frame) {
    return Double.isNaN(unvisited[frame])
        || PrecisionAudit.isDoubtful(
            Math.getExponent(peaks[frame]), Lanes.TOP_EXPONENT, Math.getExponent(unvisited[frame]));
  }

  /** A frame's unvisited mass over that of its word. */
  public double unvisitedOdds(int frame) {
    return unvisited[frame] / Lanes.TOP_WEIGHT;
  }

  /** Writes the inputs that a picker picks, frame after frame. */
  public void pick(BitPicker picker, int frames, byte[] out, int offset) {
    picker.pickLanes(inputs, scratch, frames, out, offset);
  }

  private void use(Lanes chosen) {
    lanes = chosen;
    loader = new RootLoader(lanes, 1);
    tileLoader = new TileLoader(lanes);
  }

  private boolean isRefuted(float[] llrs, int offset) {
    if (checkedLog == Double.NEGATIVE_INFINITY) {
      return false;
    }
    lanes.copyLane(inputs, checkedFrame, pathCheck.word);
    PolarTransform.apply(pathCheck.word);
    int from = offset + checkedFrame * code.length();
    return !pathCheck.agree(checkedLog, pathCheck.logProbability(llrs, from, firstInput));
  }

  /** Returns whether a lane calls for rescaling. */
  private boolean take(Step step) {
    switch (step.kind()) {
      case Step.CHECK -> lanes.check(step.size());
      case Step.VARIABLE -> lanes.variable(step.size(), step.position());
      case Step.VARIABLE_AFTER_ZEROS -> lanes.variableAfterZeros(step.size());
      case Step.JOIN -> join(step);
      case Step.FROZEN -> {
        lanes.setFrozenInputs(step);
        return lanes.weighFrozen(step);
      }
      case Step.FORK -> {
        lanes.setFrozenInputs(step);
        lanes.weighBranches(step);
        return commit(step);
      }
      default -> {
        if (step.isRightChild()) {
          lanes.weighFreeFromParent(step);
        } else {
          lanes.weighFree(step);
        }
        lanes.decideFree(step);
        return commit(step);
      }
    }
    return false;
  }

  private boolean commit(Step step) {
    checks = step.checks();
    return lanes.commit(step.halving());
  }

  /** A word of partial sums is the transform of its own inputs until it is first joined. */
  private void join(Step step) {
    int word = step.position() >>> 5;
    if (step.size() == 2 * Integer.SIZE) {
      System.arraycopy(lanes.sums, word * FRAMES, inputs, word * FRAMES, 2 * FRAMES);
    }
    if (step.position() + step.size() < lanes.length) {
      lanes.joinSums(word, step.size() >>> 6, false);
    }
  }

  /**
   * Books the pruned weights, halved for the frozen inputs up to a position, and lifts all lanes.
   */
  private void rescale(int position) {
    int now = code.checksBefore(position);
    double bookedShare = Math.scalb(1.0, bookedChecks - now);
    double prunedShare = Math.scalb(1.0, checks - now);
    bookedChecks = now;
    if (checkedFrame >= 0) {
      double checked = lanes.weight[checkedFrame];
      checkedLog += Math.log(checked < PathCheck.LEAST_WEIGHT ? 0 : checked / Lanes.TOP_WEIGHT);
    }
    for (int lane = 0; lane < FRAMES; lane++) {
      double pruned = (double) lanes.pruned[lane] + lanes.spare[lane];
      double factor = Lanes.TOP_WEIGHT / (double) lanes.weight[lane];
      unvisited[lane] = (unvisited[lane] * bookedShare + pruned * prunedShare) * factor;
      peaks[lane] = Math.max(peaks[lane] * bookedShare, lanes.peak[lane] * prunedShare) * factor;
      if (lanes.weight[lane] < Float.MIN_NORMAL) {
        unvisited[lane] = Double.NaN;
      }
    }
    Arrays.fill(lanes.weight, Lanes.TOP_WEIGHT);
    Arrays.fill(lanes.pruned, 0);
    Arrays.fill(lanes.spare, 0);
    Arrays.fill(lanes.peak, 0);
  }

  /** The schedule less what only a list or Q* itself needs. A free node is always taken whole. */
  private static Step[] needed(MotherCode code) {
    int firstFree = 0;
    while (code.isFrozen(firstFree)) {
      firstFree++;
    }
    Step[] all = code.schedule().steps;
    List<Step> kept = new ArrayList<>();
    for (int s = 0; s < all.length; s += 1 + all[s].skipped()) {
      Step step = all[s];
      int reach = step.kind() == Step.CHECK ? step.size() / 2 : step.size();
      boolean isNeeded =
          step.kind() == Step.JOIN
              ? step.size() > Integer.SIZE
              : step.position() + reach > firstFree;
      if (step.kind() == Step.FREE && step.isRightChild()) {
        // It does the work of the variable step before it.
        kept.remove(kept.size() - 1);
      }
      if (isNeeded) {
        kept.add(step);
      }
    }
    return kept.toArray(Step[]::new);
  }
}
