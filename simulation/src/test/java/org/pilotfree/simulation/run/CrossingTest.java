package org.pilotfree.simulation.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;

class CrossingTest {
  private static final double[] PLACES = {0, 1, 2, 3};

  /**
   * The curve 0.2·10^(−x/2) meets 0.01 at 2·log10(20). Exact intervals cover a little more than
   * 95%, and three deviations of the share are 0.033.
   */
  @Test
  void theIntervalCoversTheTruthAsOftenAsItSays() {
    SplitMix64 random = new SplitMix64(1L);
    double truth = 2 * Math.log10(20);
    int covered = 0;
    double width = 0;
    double squares = 0;
    for (int trial = 0; trial < 400; trial++) {
      List<Interval> rates =
          Arrays.stream(PLACES)
              .mapToObj(x -> BinomialDistribution.of(20_000, 0.2 * Math.pow(10, -x / 2)))
              .map(law -> Interval.ofRate(law.createSampler(random).sample(), 20_000))
              .toList();
      Interval found = Crossing.of(PLACES, rates, 0.01);
      covered += found.low() < truth && truth < found.high() ? 1 : 0;
      width += (found.high() - found.low()) / 400;
      squares += Math.pow(found.value() - truth, 2) / 400;
    }
    assertThat(covered / 400.0).isGreaterThan(0.95 - 0.033);
    // A deviation from 400 trials is good to 3.5%, and exact intervals add about 5%.
    assertThat(width / (2 * 1.96 * Math.sqrt(squares))).isCloseTo(1.05, within(3 * 0.035));
  }

  @Test
  void noEstimateRestsOnAPointWithNoEventsOrLiesBeyondThePoints() {
    List<Interval> rates =
        Arrays.stream(new int[] {500, 200, 50, 0}).mapToObj(k -> Interval.ofRate(k, 1000)).toList();
    Interval between = Crossing.of(PLACES, rates, 0.01);
    assertThat(between.value()).isNaN();
    assertThat(between.low()).isEqualTo(2);
    assertThat(between.high()).isBetween(2.0, 3.0);
    assertThat(Crossing.of(PLACES, rates, 0.9)).isEqualTo(new Interval(Double.NaN, Double.NaN, 0));
    assertThat(Crossing.of(PLACES, rates, 1e-4).high()).isNaN();
    assertThat(Crossing.of(PLACES, rates, 0.1).value()).isCloseTo(1.5, within(1e-12));
  }
}
