package org.pilotfree.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pilotfree.simulation.ResultsPage.Row;

/**
 * Reads the single points and the calibration of docs/results.md, and measures them again on other
 * frames. A figure may be off, either way, by the sampling error of the two runs and no more: four
 * standard errors, or for a count the same odds. The long profile runs as many frames as the page.
 */
class ReceiverTargetsTest {
  private static final Experiment BASE =
      Experiment.of("dynamic-rm:128,64", "phase", "pilot-free", "perfect-csi")
          .with("errors", 0)
          .with("seed", Long.getLong("pilotfree.seed", 2));

  private static final double DEVIATIONS = 4;
  private static final double TAIL = 3e-5;
  private static final double LEAST_ERRORS = 100;

  /** Half a unit in the second decimal place, to which the page rounds. */
  private static final double ROUNDING = 0.005;

  static List<Row> points() throws IOException {
    return ResultsPage.table("At single points");
  }

  /** A fortieth of the page's frames, or more where those would bring too few errors to fail on. */
  @ParameterizedTest
  @MethodSource("points")
  @Tag("full")
  void thePageHoldsOnAShareOfItsFrames(Row row) throws IOException {
    double share = Math.max(1.0 / 40, LEAST_ERRORS / row.number(3));
    assertHolds(row, share);
    double twice = Math.floor(2 * share * row.number(3));
    assertThatThrownBy(() -> assertSameRate("twice the errors", twice, share, row.number(3), 1))
        .isInstanceOf(AssertionError.class);
  }

  @ParameterizedTest
  @MethodSource("points")
  @Tag("long")
  void thePageHoldsOnAsManyFrames(Row row) throws IOException {
    assertHolds(row, 1);
  }

  static List<Row> richChannels() throws IOException {
    return ResultsPage.table("Rich channels");
  }

  /** The page gives its wrong frames in percent. */
  @ParameterizedTest
  @MethodSource("richChannels")
  @Tag("full")
  void theRichChannelsHoldOnATenthOfTheirFrames(Row row) {
    double pageFrames = row.number(2);
    double frames = pageFrames / 10;
    PointResult ours =
        experiment(row)
            .with("receivers", "pilot-free")
            .with("frames", Math.round(frames))
            .run(2)
            .get(0);

    double wrong = ours.get("wrong");
    assertSameRate("wrong", wrong, frames, Math.rint(row.number(3) * pageFrames / 100), pageFrames);
    double predicted =
        ours.calibration().stream().mapToDouble(PointResult.Bin::expectedWrong).sum();
    double reach = DEVIATIONS * Math.sqrt(2 * predicted + 1);
    assertThat(wrong).as("calibration").isBetween(predicted / 2 - reach, 2 * predicted + reach);
  }

  @Test
  void fromTwentyToSixtyDecibelsTheMseIsOnTheBound() {
    for (PointResult point :
        BASE.with("receivers", "pilot-free")
            .with("channel", "phase", "rayleigh")
            .with("ebn0", "20:20:60")
            .with("frames", 3000)
            .run(2)) {
      assertThat(point.get("mse_accepted") / point.get("crb"))
          .isCloseTo(1, within(3.5 * Math.sqrt(2.0 / 3000)));
      assertThat(point.get("undetected")).isLessThanOrEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource({"multipath:5", "'multipath:3,64'", "doppler:0.003", "doppler:0.01"})
  void atThirtyDecibelsAChannelThatVariesLosesAboutAsFewAsPerfectCsi(String channel) {
    List<PointResult> results =
        BASE.with("channel", channel).with("ebn0", 30).with("frames", 5000).run(2);

    assertThat(results.get(0).get("block_errors"))
        .isLessThanOrEqualTo(results.get(1).get("block_errors") + 1);
  }

  @Test
  void perfectCsiMatchesTheClosedFormOfARepetitionCodeUnderRayleighFading() {
    PointResult point =
        Experiment.of("rm:8,1", "rayleigh", "forney:0")
            .with("ebn0", 5)
            .with("frames", 40_000)
            .with("errors", 0)
            .run(2)
            .get(0);
    double snr = Math.pow(10, 0.5);
    double expected = (1 - Math.sqrt(snr / (1 + snr))) / 2;
    assertThat(point.get("bler")).isCloseTo(expected, within(4 * Math.sqrt(expected / 40_000)));
  }

  private static void assertHolds(Row row, double share) throws IOException {
    double pageFrames = row.number(2);
    double frames = pageFrames * share;
    List<PointResult> results = experiment(row).with("frames", Math.round(frames)).run(2);
    PointResult ours = results.get(0);
    assertSameRate("wrong", ours.get("wrong"), frames, row.number(3), pageFrames);
    assertSameRate("perfect CSI", results.get(1).get("wrong"), frames, row.number(4), pageFrames);

    // No count from 1 to the budget has a larger variance than this (Bhatia and Davis).
    double lists = row.number(5);
    double variance = (row.number(6) - lists) * (lists - 1);
    assertThat(ours.get("lists_per_frame"))
        .isCloseTo(
            lists, within(ROUNDING + DEVIATIONS * Math.sqrt(variance * (1 + share) / frames)));

    // Rare wrong frames make much of the MSE's variance, and a short run may have none.
    double[] mse = row.numbers(7);
    boolean varies = !Double.isNaN(ours.get("response_mse"));
    String column = varies ? "response_mse_accepted" : "mse_accepted";
    double bound = ours.get(varies ? "response_bound" : "crb");
    double ownReach = (ours.get(column + "_high") - ours.get(column)) / bound;
    double error = Math.hypot(Math.max(ownReach, mse[1] / Math.sqrt(share)), mse[1]) / 1.96;
    assertThat(ours.get(column) / bound).isCloseTo(mse[0], within(ROUNDING + DEVIATIONS * error));
    if (row.name().equals("phase --max-offset 0.01")) {
      assertThat(ours.get("offset_mse_right") / ours.get("offset_crb"))
          .isCloseTo(0.97, within(ROUNDING + DEVIATIONS * Math.sqrt(2 * (1 + share) / frames)));
    }
    assertCalibratedAsThePage(row, ours.calibration());
  }

  /** The row's first cell is a channel and further options. */
  private static Experiment experiment(Row row) {
    String[] words = ("--channel " + row.name()).split(" ");
    Experiment experiment = BASE.with("ebn0", row.number(1));
    for (int i = 0; i < words.length; i += 2) {
      experiment = experiment.with(words[i].substring(2), words[i + 1]);
    }
    return experiment;
  }

  /** The page has three decades, and then all the rest. */
  private static void assertCalibratedAsThePage(Row point, List<PointResult.Bin> bins)
      throws IOException {
    Row row =
        ResultsPage.table("Calibration").stream()
            .filter(each -> each.toString().equals(point.toString()))
            .findFirst()
            .orElseThrow();
    for (int decade = 0; decade < 4; decade++) {
      List<PointResult.Bin> part =
          bins.subList(2 * decade, decade < 3 ? 2 * decade + 2 : bins.size());
      double[] page = row.numbers(2 + decade);
      assertSameRate(
          "decade " + decade,
          part.stream().mapToLong(PointResult.Bin::wrong).sum(),
          part.stream().mapToDouble(PointResult.Bin::expectedWrong).sum(),
          page[0],
          Math.max(page[1], 0.05));
    }
  }

  /** If two Poisson counts have one rate, the first is a binomial share of their sum. */
  private static void assertSameRate(
      String what, double count, double exposure, double pageCount, double pageExposure) {
    var share =
        new BinomialDistribution((int) (count + pageCount), exposure / (exposure + pageExposure));
    assertThat((int) count)
        .as(what)
        .isBetween(
            share.inverseCumulativeProbability(TAIL), share.inverseCumulativeProbability(1 - TAIL));
  }
}
