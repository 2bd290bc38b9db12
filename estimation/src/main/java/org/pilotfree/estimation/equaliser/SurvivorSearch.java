package org.pilotfree.estimation.equaliser;

import java.util.Arrays;
import java.util.List;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.numerics.Samples;

/**
 * Finds a burst's symbols and channel together with no code, by per-survivor processing. Each
 * survivor is a start, a guess at the symbols since, and a {@link TapTracker}. A step extends each
 * by every point, merges those that then agree up to a rotation, and keeps the likeliest.
 */
public final class SurvivorSearch {
  /**
   * One pass over the window.
   *
   * @param doppler the shift that the taps may fade with, in cycles a symbol
   * @param wander the variance of a tap's random step, over its power
   */
  public record Pass(int taps, int survivors, boolean backwards, double doppler, double wander) {
    private TapTracker.Model model(double power) {
      return new TapTracker.Model(taps, power / taps, 2 * Math.PI * doppler, wander);
    }
  }

  /** A child whose log likelihood is this far under the best is dropped. */
  private static final double BEAM = 14;

  /** Survivors are merged within this squared distance. */
  private static final double ALIKE = 3;

  /** A pass has all its survivors for so many symbols a tap. Then they decay, down to a few. */
  private static final int HOLD = 4;

  private static final double DECAY = 12;
  private static final int FEW = 16;

  /** The offsets that one tracker can pull in, either way, in cycles a symbol. */
  private static final double PULL_IN = 0.025;

  /** Each sample's noise power, and what it is multiplied by first. */
  public final double[] noise;

  public final double[] scales;

  /** The survivors that are left, the likeliest first. */
  public int count;

  private final ChannelFit fit;
  private final Alphabet alphabet;
  private final double[] pilots;
  private final int symbols;
  private final boolean hasPilots;
  private final int offsets;
  private final double cellWidth;

  /** For each two labels, the second's after the rotation that takes the first to its least. */
  private final int[][] relative;

  private final int[] leaders;
  private final double[] sample;
  private final long[] children;

  /** For each step and survivor, its parent times 512 plus its label; −1 is a birth's parent. */
  private final int[] history;

  /**
   * The survivors of a step by their recent symbols' hash: each bucket's last, and the one before.
   */
  private final int[] buckets;

  private final int[] chain;
  private final int widest;
  private TapTracker[] survivors;
  private TapTracker[] spare;
  private boolean backwards;
  private int steps;

  /** The survivors from this one on began at the present step. */
  private int born;

  /** What the children's costs are counted from. */
  private double base;

  /** The pilots are a burst's symbols, with 0 for each unknown one. */
  public SurvivorSearch(
      ChannelFit fit, Alphabet alphabet, double[] pilots, double maxOffset, List<Pass> passes) {
    this.fit = fit;
    this.alphabet = alphabet;
    this.pilots = pilots;
    symbols = pilots.length / 2;
    hasPilots = Samples.power(pilots) > 0;
    int symmetry = hasPilots ? 1 : alphabet.symmetry();
    // Offsets that differ by one rotation a symbol look alike.
    double range = Math.min(maxOffset, 0.5 / symmetry);
    offsets = Math.max(1, (int) Math.ceil(range / PULL_IN));
    cellWidth = 4 * Math.PI * range / offsets;
    widest = passes.stream().mapToInt(Pass::survivors).max().orElseThrow() + 2 * offsets;
    int states = passes.stream().mapToInt(pass -> pass.model(1).states()).max().orElseThrow();
    noise = new double[fit.taps.longest];
    scales = new double[noise.length];
    sample = new double[2 * fit.antennas];
    children = new long[widest * alphabet.size];
    buckets = new int[widest];
    chain = new int[widest];
    history = new int[noise.length * widest];
    survivors = new TapTracker[widest];
    spare = new TapTracker[widest];
    Arrays.setAll(survivors, s -> new TapTracker(fit.antennas, states));
    Arrays.setAll(spare, s -> new TapTracker(fit.antennas, states));
    relative = relativeLabels(alphabet, symmetry);
    leaders = new int[alphabet.size];
    Arrays.setAll(leaders, p -> relative[p][p]);
  }

  /** Searches the fit's samples for a burst of a power, which starts at one of so many of them. */
  public void run(Pass pass, double power, int firstStart, int starts) {
    TapTracker.Model model = pass.model(power);
    backwards = pass.backwards;
    int first = backwards ? fit.taps.size - symbols - firstStart - starts + 1 : firstStart;
    double silence = 0;
    count = 0;
    // The survivors differ a little in where they end, so the last symbol is left to the equaliser.
    for (steps = first; steps < (count > 0 ? survivors[0].start : steps) + symbols - 1; steps++) {
      int t = place(steps);
      for (int a = 0; a < sample.length; a++) {
        sample[a] = fit.taps.samples[a / 2 * 2 * fit.taps.longest + 2 * t + a % 2] * scales[t];
      }
      born = count;
      boolean begun = count > 0 && survivors[0].cost < silence - 1 || steps >= first + starts;
      int room = begun ? room(pass) : Math.min(2 * FEW * offsets, pass.survivors) + offsets;
      for (int cell = 0; steps < first + starts && cell < offsets; cell++) {
        survivors[count].start(model, (cell - (offsets - 1) / 2.0) * cellWidth, cellWidth / 3);
        survivors[count].start = steps;
        survivors[count++].cost = silence + Math.log(offsets);
      }
      silence += Samples.energy(sample, 0, fit.antennas) / noise[t];
      silence += fit.antennas * Math.log(noise[t]);
      fit.steps += (long) count * (model.states() + alphabet.size / 4 + 1);
      select(branch(noise[t]), room, pass.taps, noise[t]);
      for (int s = 0; s < count; s++) {
        survivors[s].advance(model);
      }
    }
  }

  /** How far a survivor's log likelihood is under the best one's. */
  public double lag(int survivor) {
    return survivors[survivor].cost - survivors[0].cost;
  }

  /**
   * Starts the fit from a survivor, with each symbol at its strongest tap's sample, and returns the
   * sample at which the burst then starts.
   */
  public int hand(int survivor) {
    TapTracker tracker = survivors[survivor];
    TapFit taps = fit.taps;
    int shift = tracker.strongest();
    int start = Math.min(tracker.start + shift, taps.size - symbols);
    Arrays.fill(taps.input, 0, 2 * taps.size, 0);
    Arrays.fill(taps.inputVariances, 0, taps.size, 0);
    for (int i = steps - tracker.start; i < symbols; i++) {
      taps.inputVariances[place(start + i)] = 1;
    }
    for (int t = steps - 1, s = survivor; s >= 0; t--) {
      int i = t - tracker.start;
      int entry = history[t * widest + s];
      if (i < symbols) {
        System.arraycopy(points(i), point(i, entry & 511), taps.input, 2 * place(start + i), 2);
      }
      s = entry >> 9;
    }
    fit.start((backwards ? -tracker.offset : tracker.offset) / (2 * Math.PI));
    return Math.min(place(start), place(start + symbols - 1));
  }

  /** The most survivors. Rival channels abound at first, and die out as the symbols come. */
  private int room(Pass pass) {
    int age = Math.max(0, steps - survivors[0].start - HOLD * pass.taps);
    int left = (int) (pass.survivors * Math.exp(-age / DECAY));
    return Math.max(Math.min(FEW, pass.survivors), left) + offsets - 1;
  }

  /** The sample that a step takes. */
  private int place(int step) {
    return backwards ? fit.taps.size - 1 - step : step;
  }

  private boolean isPilot(int i) {
    return hasPilots && i < symbols && Samples.isKnown(pilots, backwards ? symbols - 1 - i : i);
  }

  /** The table that holds a burst's symbol, and its place there. */
  private double[] points(int i) {
    return isPilot(i) ? pilots : alphabet.table;
  }

  private int point(int i, int label) {
    return 2 * (isPilot(i) ? (backwards ? symbols - 1 - i : i) : label);
  }

  /** Lists the children that are near the best, the cheapest first, and returns their number. */
  private int branch(double noisePower) {
    int size = 0;
    base = Math.min(survivors[0].cost, survivors[count - 1].cost);
    double least = Double.POSITIVE_INFINITY;
    double logPoints = alphabet.bitsPerSymbol() * Samples.LOG_2;
    for (int s = 0; s < count; s++) {
      TapTracker parent = survivors[s];
      int i = steps - parent.start;
      parent.predict(sample);
      double[] points = points(i);
      boolean pilot = points == pilots;
      for (int p = 0; p < (pilot ? 1 : alphabet.size); p++) {
        // Nothing shows the first symbol's rotation, so one point stands for its orbit.
        if (s < born || pilot || leaders[p] == p) {
          int at = point(i, p);
          double cost = parent.price(points[at], points[at + 1], noisePower) - base;
          cost = cost < 1e6 ? Math.max(-1e6, cost + (pilot ? 0 : logPoints)) : 1e6;
          least = Math.min(least, cost);
          children[size] = (long) (cost * 1024) << 32 | s << 9 | p;
          size += cost < least + BEAM ? 1 : 0;
        }
      }
    }
    Arrays.sort(children, 0, size);
    while ((children[size - 1] >> 32) - (children[0] >> 32) > 1024 * BEAM) {
      size--;
    }
    return size;
  }

  /** Makes survivors of the children in turn, but adds one that is like an earlier one to that. */
  private void select(int size, int room, int taps, double noisePower) {
    int mask = Integer.highestOneBit(room) - 1;
    int kept = 0;
    Arrays.fill(buckets, 0, mask + 1, -1);
    int bits = Math.min(62, (taps - 1) * alphabet.bitsPerSymbol());
    for (int c = 0; c < size && kept < room; c++) {
      int s = (int) children[c] >> 9;
      int label = (int) children[c] & 511;
      TapTracker parent = survivors[s];
      TapTracker child = spare[kept];
      int i = steps - parent.start;
      int at = point(i, label);
      child.extend(parent, points(i)[at], points(i)[at + 1], noisePower);
      child.cost = base + (children[c] >> 32) / 1024.0;
      child.label = label;
      int step = parent.label < 0 ? label : relative[parent.label][label];
      child.recent = (parent.recent << alphabet.bitsPerSymbol() | step) & (1L << bits) - 1;
      int bucket = (int) (child.recent * 0x9E3779B97F4A7C15L >>> 40) & mask;
      int twin = buckets[bucket];
      while (twin >= 0 && !isTwin(spare[twin], child)) {
        twin = chain[twin];
      }
      if (twin >= 0) {
        spare[twin].cost = -Samples.logSum(-spare[twin].cost, -child.cost);
      } else {
        child.finish(parent);
        chain[kept] = buckets[bucket];
        buckets[bucket] = kept;
        history[steps * widest + kept++] = (s < born ? s : -1) << 9 | label;
      }
    }
    TapTracker[] old = survivors;
    survivors = spare;
    spare = old;
    count = kept;
  }

  private boolean isTwin(TapTracker kept, TapTracker child) {
    return kept.recent == child.recent
        && leaders[kept.label] == leaders[child.label]
        && (kept.start == child.start || !hasPilots)
        && kept.isNear(child, ALIKE);
  }

  private static int[][] relativeLabels(Alphabet alphabet, int symmetry) {
    int[][] relative = new int[alphabet.size][];
    for (int k = 0; k < symmetry; k++) {
      int[] rotated = alphabet.rotatedLabels(2 * Math.PI * k / symmetry);
      for (int p = 0; p < relative.length; p++) {
        relative[p] = k == 0 || rotated[p] < relative[p][p] ? rotated : relative[p];
      }
    }
    return relative;
  }
}
