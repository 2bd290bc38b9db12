package org.pilotfree.coding;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pilotfree.coding.tree.MotherCode;

/**
 * Tells from a code's structure at which list sizes its error probabilities are too low.
 *
 * <p>Q* assumes that a pruned path meets each later frozen input by chance. Zeros, and less so
 * rules with a short memory, are met more often than that. It matters where the list prunes many
 * paths before such inputs: where message bits come before frozen inputs that are more reliable
 * than they are, as in Reed-Muller codes. The constants are fitted to some 270 measured pairs of
 * code and list size, of which docs/results.md shows a sample.
 */
final class Overconfidence {
  /** A frozen input that reaches back no further than this has a short memory. */
  private static final int SHORT_MEMORY = 8;

  /** What such an input counts for, where a zero counts for 1. */
  private static final double SHORT_MEMORY_WEIGHT = 0.25;

  /** With more zeros than this after the first message bit, even a good order needs a list. */
  private static final int ZEROS_FOR_SC = 64;

  private static final int INVERSIONS_FOR_ANY_LIST = 400;

  private final MotherCode code;
  private final boolean[] live;

  /** The frozen inputs after the first message bit, but for the shortened ones. */
  private final int[] later;

  Overconfidence(MotherCode code) {
    this.code = code;
    live = code.canBeOne();
    later =
        IntStream.range(0, live.length)
            .dropWhile(code::isFrozen)
            .filter(i -> code.isFrozen(i) && !code.isShortened(i))
            .toArray();
  }

  boolean isMostlyStatic() {
    return zeros() > 4 && 2 * zeros() > later.length;
  }

  boolean holdsAt(int listSize) {
    boolean longAndStatic = zeros() > ZEROS_FOR_SC && later.length - zeros() < 4;
    double inversions = inversions();
    return inversions > INVERSIONS_FOR_ANY_LIST
        || listSize < 4.2 * Math.pow(inversions, 1.5) / code.length()
        || listSize == 1 && longAndStatic && code.length() - frozen() > 16;
  }

  private long zeros() {
    return Arrays.stream(later).filter(i -> !live[i]).count();
  }

  private long frozen() {
    return IntStream.range(0, live.length).filter(code::isFrozen).count();
  }

  /** Counts the pairs of a message bit and a later, more reliable input that checks it weakly. */
  private double inversions() {
    double[] reliability =
        IntStream.range(0, live.length).mapToDouble(Overconfidence::polarizationWeight).toArray();
    double count = 0;
    for (int j : later) {
      boolean shortMemory = Arrays.stream(code.terms(j)).allMatch(i -> j - i <= SHORT_MEMORY);
      double weight = !live[j] ? 1 : shortMemory ? SHORT_MEMORY_WEIGHT : 0;
      for (int i = 0; i < j; i++) {
        count += !code.isFrozen(i) && reliability[i] < reliability[j] ? weight : 0;
      }
    }
    return count;
  }

  /** Σ 2^(b/4) over the bits b of an input's index: a measure of reliability for any SNR. */
  private static double polarizationWeight(int input) {
    return IntStream.range(0, Integer.SIZE)
        .filter(b -> (input >>> b & 1) != 0)
        .mapToDouble(b -> Math.pow(2, b / 4.0))
        .sum();
  }
}
