package org.pilotfree.estimation.search;

import java.util.stream.IntStream;
import org.pilotfree.coding.HypothesisDecoder;
import org.pilotfree.coding.ListSize;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.coding.soft.ListGrowth;

/**
 * A decoder for each step of a list size that may grow, and the lists that each may take. Step 0
 * has the shortest.
 */
public final class ListSizeSchedule {
  /**
   * A search of the channel runs about this many lists at a step, so a step must be worth that
   * many.
   */
  private static final int LISTS_OF_A_SEARCH = 6;

  /** The budget of the simplest search, for which the steps' least allowances were tuned. */
  private static final int SMALL_BUDGET = 16;

  private final int[] sizes;
  private final HypothesisDecoder[] decoders;
  private final int length;
  private final int checks;
  private final int listsAtAStep;
  private final double epsilon;

  private ListSizeSchedule(
      PolarCode code, ListSize listSize, double epsilon, boolean negations, int listsAtAStep) {
    sizes = listSize.steps();
    decoders =
        IntStream.of(sizes)
            .mapToObj(
                size ->
                    negations
                        ? HypothesisDecoder.withNegations(code, size)
                        : HypothesisDecoder.of(code, size))
            .toArray(HypothesisDecoder[]::new);
    length = code.length();
    checks = length - code.messageLength();
    this.listsAtAStep = listsAtAStep;
    this.epsilon = epsilon;
  }

  /** For one list at each step, on a channel that is taken as known. */
  public static ListSizeSchedule coherent(PolarCode code, ListSize listSize, double epsilon) {
    return new ListSizeSchedule(code, listSize, epsilon, false, 1);
  }

  /**
   * For a search of the channel. With negations, each hypothesis also stands for its opposite where
   * the code allows.
   */
  public static ListSizeSchedule searching(
      PolarCode code, ListSize listSize, double epsilon, boolean negations) {
    return new ListSizeSchedule(code, listSize, epsilon, negations, LISTS_OF_A_SEARCH);
  }

  public int steps() {
    return sizes.length;
  }

  public int size(int step) {
    return sizes[step];
  }

  public HypothesisDecoder decoder(int step) {
    return decoders[step];
  }

  /** The least share of the mass that a list at a later step must hope to settle. */
  public double leastDoubt(int step) {
    return ListGrowth.leastDoubt(listsAtAStep * sizes[step], epsilon);
  }

  /**
   * Whether the step after this one is worth its work, given U: the unvisited mass over that found.
   */
  public boolean isWorthGrowing(int step, double unvisitedOdds) {
    return step + 1 < sizes.length
        && 1 / (1 + 1 / decoders[step].corrected(unvisitedOdds)) >= leastDoubt(step + 1);
  }

  /** Whether no list could decode the first word of these LLRs. */
  public boolean isHopeless(float[] llrs) {
    return ListGrowth.isHopeless(llrs, length, checks);
  }

  /**
   * The most lists at a step. A later one may do the work of the whole budget at the first size,
   * but has enough lists for a few channels: 8, 4 and 2 for 8..256. The first step has what they
   * leave, and at least two.
   */
  public int allowance(int step, int budget) {
    if (step > 0) {
      double ratio = (double) sizes[0] / sizes[step];
      return (int)
          Math.max(1, Math.max(budget * ratio, Math.min(budget, SMALL_BUDGET) * Math.sqrt(ratio)));
    }
    int rest = budget;
    for (int later = 1; later < sizes.length; later++) {
      rest -= allowance(later, budget);
    }
    return Math.max(rest, Math.max(Math.min(2, budget - 1), (budget + 7) / 8));
  }
}
