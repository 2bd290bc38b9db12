package org.pilotfree.coding.tree;

import static org.pilotfree.coding.tree.Lanes.ALARM;
import static org.pilotfree.coding.tree.Lanes.TOP_EXPONENT;
import static org.pilotfree.coding.tree.Lanes.TOP_WEIGHT;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Soft-output SCL decoding in single precision, with one path in each of the {@link Lanes}.
 *
 * <p>The lanes form one or more groups, each with a list of its own. Several groups decode several
 * frames at once; one group may instead start from several roots that compete for its list.
 *
 * <p>A survivor keeps its lane, and a new branch takes the lane of the path that it displaces. The
 * node shortcuts give the same masses as bit-by-bit decoding.
 */
public final class LaneListDecoder {
  /** LLRs up to this size, in the input and within the tree, are held exactly. */
  public static final float SATURATION = 41.5f;

  /** Under this exponent the lighter paths of a group may have underflowed. */
  private static final int SAFE_EXPONENT = -20;

  /** One decoding in this many goes straight to the {@link PathCheck}, which trusts no vector. */
  private static final int THOROUGH_PERIOD = 128;

  private final MotherCode code;
  private final Step[] steps;
  private final int listSize;
  private final int groups;
  private final LanesGuard guard;
  private final PathCheck pathCheck;

  private final int stride;
  private final int[] root;
  private final int[] identity;
  private final int[][] leftOrigin;
  private final boolean[] movedLeft;
  private final UnvisitedMass unvisited;
  private final double[] logOffset;
  private final int[] exponent;
  private final int[] peakLevel;
  private final boolean audited;
  private Lanes lanes;
  private RootLoader loader;
  private @Nullable PrecisionAudit audit;
  private int decodings;
  private boolean underflowed;
  private boolean sameRoot;
  private boolean moved;
  private int checks;

  LaneListDecoder(MotherCode code, int listSize, int groups, boolean audited, LanesGuard guard) {
    this.code = code;
    this.listSize = listSize;
    this.groups = groups;
    steps = code.schedule().steps;
    this.audited = audited;
    this.guard = guard;
    pathCheck = new PathCheck(code);
    Lanes first = guard.create(code, listSize * groups);
    stride = first.stride;
    root = new int[stride];
    identity = new int[stride];
    Arrays.setAll(identity, lane -> lane);
    int levels = Integer.numberOfTrailingZeros(code.length()) + 1;
    leftOrigin = new int[levels][stride];
    movedLeft = new boolean[levels];
    unvisited = new UnvisitedMass(stride);
    logOffset = new double[groups];
    exponent = new int[groups];
    peakLevel = new int[groups];
    use(first);
  }

  /** A decoder of one frame that can tell whether it was {@linkplain #isExact exact}. */
  public static LaneListDecoder audited(MotherCode code, int listSize) {
    return new LaneListDecoder(code, listSize, 1, true, LanesGuard.SHARED);
  }

  /** A decoder with the given groups that lets soft values saturate unnoticed. */
  public static LaneListDecoder saturating(MotherCode code, int listSize, int groups) {
    return new LaneListDecoder(code, listSize, groups, false, LanesGuard.SHARED);
  }

  /**
   * Decodes from roots that share one list, or with several groups, from one root for each group.
   *
   * @param llrs from the offset on, N LLRs for each root
   * @param logMasses each root's log mass
   * @return the largest magnitude among the LLRs, or NaN if one is NaN
   */
  public float decode(float[] llrs, int offset, double[] logMasses, int roots) {
    while (true) {
      float largest = run(llrs, offset, logMasses, roots);
      boolean refuted = !Float.isNaN(largest) && isRefuted(llrs, offset, logMasses, roots);
      Lanes trusted = guard.review(lanes, refuted);
      if (trusted == lanes) {
        return largest;
      }
      use(trusted);
    }
  }

  private float run(float[] llrs, int offset, double[] logMasses, int roots) {
    sameRoot = roots == 1;
    int largest = loader.load(llrs, offset, roots);
    loadRoots(logMasses, roots);
    for (int s = 0; s < steps.length; s++) {
      Step step = steps[s];
      switch (step.kind()) {
        case Step.CHECK -> lanes.check(step.size());
        case Step.VARIABLE, Step.VARIABLE_AFTER_ZEROS -> variable(step);
        case Step.JOIN -> join(step);
        case Step.FROZEN -> {
          lanes.setFrozenInputs(step);
          rescaleIf(lanes.weighFrozen(step));
        }
        case Step.FORK -> fork(step);
        default -> s += free(step);
      }
    }
    if (code.length() <= Schedule.EAGER_SIZE) {
      audit(code.length(), 0);
    }
    for (int lane = 0; lane < listSize * groups; lane++) {
      book(lane, groups == 1 ? 0 : root[lane]);
    }
    return Float.intBitsToFloat(largest);
  }

  /** Whether an audit shows that saturation and underflow have left Q* as it should be. */
  public boolean isExact() {
    return audit != null && audit.passed(unvisited.level(0));
  }

  /** Whether saturation may have changed the error probability of a group with one root. */
  public boolean isDoubtful(int group) {
    int best = Math.getExponent(lanes.weight[leader(group)]) + exponent[group];
    return PrecisionAudit.isDoubtful(peakLevel[group], best, unvisited.level(group));
  }

  /** Copies out a group's result. With one group, it has the given number of roots. */
  public void read(int group, int roots, PathList out) {
    out.clear();
    int first = group * listSize;
    double scale = logOffset[group] + exponent[group] * LogMath.LOG_2;
    for (int lane = first; lane < first + listSize; lane++) {
      if (lanes.weight[lane] > 0) {
        int[] word = out.add(Math.log(lanes.weight[lane]) + scale, root[lane] - group);
        lanes.copyLane(lanes.sums, lane, word);
      }
    }
    for (int r = 0; r < roots; r++) {
      out.setLogUnvisited(r, unvisited.log(group + r) + logOffset[group]);
    }
  }

  private void use(Lanes chosen) {
    lanes = chosen;
    Arrays.fill(lanes.padding, listSize * groups, lanes.stride, Integer.MAX_VALUE);
    loader = new RootLoader(lanes, groups > 1 ? listSize : 1);
    audit = audited ? new PrecisionAudit(code, lanes) : null;
  }

  /**
   * Checks the best path of one group; the groups take turns. Its probability is Π p(c_i), which
   * takes no tree, unless it went against a saturated soft value.
   */
  private boolean isRefuted(float[] llrs, int offset, double[] logMasses, int roots) {
    decodings = (decodings + 1) % THOROUGH_PERIOD;
    int group = groups > 1 ? decodings % roots : 0;
    int lane = leader(group);
    double logRoot = groups > 1 ? 0 : logShare(logMasses[root[lane]]);
    double weight = lanes.weight[lane];
    if (underflowed || weight < PathCheck.LEAST_WEIGHT || Double.isNaN(logRoot)) {
      return false;
    }
    lanes.copyLane(lanes.sums, lane, pathCheck.word);
    int from = offset + root[lane] * code.length();
    double logScale = exponent[group] * LogMath.LOG_2 - logRoot;
    if (decodings > 0
        && pathCheck.agree(logScale, loader.logQuotient(llrs, from, pathCheck.word, weight))) {
      return false;
    }
    return !pathCheck.agree(Math.log(weight) + logScale, pathCheck.logProbability(llrs, from, 0));
  }

  /** The log of a root's starting weight over that of the heaviest root in its list. */
  private double logShare(double logMass) {
    return Math.max(logMass - logOffset[0], -80);
  }

  private void loadRoots(double[] logMasses, int roots) {
    lanes.clear();
    underflowed = false;
    unvisited.clear();
    if (audit != null) {
      audit.reset();
    }
    checks = 0;
    resetOrigin();
    for (int lane = 0; lane < stride; lane++) {
      root[lane] = groups > 1 ? lane / listSize : 0;
    }
    int heaviest = 0;
    for (int r = 1; groups == 1 && r < roots; r++) {
      heaviest = logMasses[r] > logMasses[heaviest] ? r : heaviest;
    }
    for (int group = 0; group < groups; group++) {
      logOffset[group] = logMasses[Math.min(group + heaviest, roots - 1)];
      exponent[group] = -TOP_EXPONENT;
      peakLevel[group] = Integer.MIN_VALUE / 2;
      lanes.weight[group * listSize + heaviest] = TOP_WEIGHT;
      lanes.alarm[group * listSize + heaviest] = ALARM;
    }
    for (int r = 0; groups == 1 && r < roots; r++) {
      lanes.weight[r] = (float) (TOP_WEIGHT * Math.exp(logShare(logMasses[r])));
      root[r] = r;
    }
  }

  private void variable(Step step) {
    int size = step.size();
    if (size > Schedule.EAGER_SIZE) {
      int level = Integer.numberOfTrailingZeros(size);
      audit(size / 2, step.position());
      movedLeft[level] = moved;
      if (moved) {
        if (!sameRoot || size < code.length()) {
          lanes.followForks(size);
        }
        System.arraycopy(lanes.origin, 0, leftOrigin[level], 0, stride);
        resetOrigin();
      }
    }
    if (step.kind() == Step.VARIABLE) {
      lanes.variable(size, step.position());
    } else {
      lanes.variableAfterZeros(size);
    }
  }

  private void join(Step step) {
    int size = step.size();
    audit(size / 2, step.position() + size / 2);
    if (size > Integer.SIZE) {
      lanes.joinSums(step.position() >>> 5, size >>> 6, moved);
    }
    int level = Integer.numberOfTrailingZeros(size);
    if (movedLeft[level]) {
      int[] origin = lanes.origin;
      int[] left = leftOrigin[level];
      for (int lane = 0; lane < stride; lane++) {
        origin[lane] = left[origin[lane]];
      }
      moved = true;
    }
    if (size == code.length()) {
      audit(size, 0);
    }
  }

  private void resetOrigin() {
    System.arraycopy(identity, 0, lanes.origin, 0, stride);
    moved = false;
  }

  private void fork(Step step) {
    lanes.setFrozenInputs(step);
    lanes.weighBranches(step);
    boolean alarmed = lanes.commit(step.halving());
    checks = step.checks();
    for (int group = 0; listSize > 1 && group < groups; group++) {
      int pair = contest(lanes.spare, lanes.weight, group);
      while (pair >= 0) {
        displace(step, pair >>> 16, pair & 0xFFFF, group);
        pair = contest(lanes.spare, lanes.weight, group);
      }
    }
    rescaleIf(alarmed);
  }

  /** Returns the steps to skip. */
  private int free(Step step) {
    lanes.weighFree(step);
    for (int group = 0; listSize > 1 && group < groups; group++) {
      if (contest(lanes.trialLost, lanes.trialKept, group) >= 0) {
        return 0;
      }
    }
    lanes.decideFree(step);
    boolean alarmed = lanes.commit(step.halving());
    checks = step.checks();
    rescaleIf(alarmed);
    return step.skipped();
  }

  private int contest(float[] branches, float[] paths, int group) {
    return groups == 1
        ? lanes.contest(branches, paths)
        : lanes.contest(branches, paths, group * listSize, (group + 1) * listSize);
  }

  /** Prunes the path in one lane, and puts there the lighter branch of the path in another. */
  private void displace(Step step, int from, int to, int group) {
    Lanes paths = lanes;
    paths.pruned[to] += paths.weight[to];
    if (root[to] != root[from]) {
      book(to, group);
      root[to] = root[from];
    }
    paths.weight[to] = paths.spare[from];
    paths.spare[from] = 0;
    paths.origin[to] = paths.origin[from];
    moved = true;
    int[] effects = step.effects();
    int word = (step.position() >>> 5) * stride;
    paths.sums[word + to] = paths.sums[word + from] ^ effects[0];
    for (int w = 1, at = 0; w < effects.length; w++, at += stride) {
      paths.registers[at + to] = paths.registers[at + from] ^ effects[w];
    }
    float[] soft = paths.soft;
    int largest = Math.min(Schedule.EAGER_SIZE, code.length());
    for (int size = 2 * step.size(); size <= largest; size *= 2) {
      // Only a node whose right child is still to come needs its soft values again.
      if ((step.position() & (size / 2)) == 0) {
        for (int at = size * stride; at < 2 * size * stride; at += stride) {
          soft[at + to] = soft[at + from];
        }
      }
    }
  }

  /** Moves a lane's pruned weight to its root's account, halved for each frozen bit to come. */
  private void book(int lane, int group) {
    int halvings = code.checksBefore(code.length()) - checks;
    double mass = (double) lanes.pruned[lane] + lanes.spare[lane];
    unvisited.add(root[lane], mass, exponent[group] - halvings);
    int level = Math.getExponent((double) lanes.peak[lane]) + exponent[group] - halvings;
    peakLevel[group] = Math.max(peakLevel[group], level);
    lanes.pruned[lane] = 0;
    lanes.spare[lane] = 0;
    lanes.peak[lane] = 0;
  }

  private void rescaleIf(boolean alarmed) {
    for (int group = 0; alarmed && group < groups; group++) {
      int first = group * listSize;
      int leader = leader(group);
      int top = Math.getExponent(lanes.weight[leader]);
      if (audit != null && top < SAFE_EXPONENT) {
        audit.underflowed();
      }
      double factor = Math.scalb(1.0, TOP_EXPONENT - top);
      for (int lane = first; lane < first + listSize; lane++) {
        book(lane, group);
        underflowed |= lanes.weight[lane] > 0 && lanes.weight[lane] < PathCheck.LEAST_WEIGHT;
        lanes.weight[lane] = (float) (lanes.weight[lane] * factor);
        lanes.alarm[lane] = -1;
      }
      lanes.alarm[leader] = lanes.weight[leader] > 0 ? ALARM : -1;
      exponent[group] -= TOP_EXPONENT - top;
    }
  }

  private int leader(int group) {
    int best = 0;
    for (int lane = group * listSize; lane < (group + 1) * listSize; lane++) {
      best = Math.max(best, (Float.floatToRawIntBits(lanes.weight[lane]) & -stride) | lane);
    }
    return best & (stride - 1);
  }

  private void audit(int size, int position) {
    if (audit != null) {
      audit.nodeEnded(size, position, Math.getExponent(lanes.weight[leader(0)]) + exponent[0]);
    }
  }
}
