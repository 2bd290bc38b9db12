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

/**
 * Reads the tables in docs/data, and measures their rows again on other frames. A figure may be
 * off, either way, by the sampling error of the two runs and no more: four standard errors, or for
 * a count the same odds. The long profile runs as many frames as a row.
 */
class ReceiverTargetsTest {
  private static final Experiment BASE =
      Experiment.of("dynamic-rm:128,64", "phase", "pilot-free", "perfect-csi")
          .with("errors", 0)
          .with("seed", Long.getLong("pilotfree.seed", 2));

  private static final double DEVIATIONS = 4;
  private static final double TAIL = 3e-5;
  private static final double LEAST_ERRORS = 100;

  /** A table keeps four digits. */
  private static final double ROUNDING = 0.005;

  static List<Published> points() throws IOException {
    return group("single", "pilot-free");
  }

  /** A fortieth of a row's frames, or more where those would bring too few errors to fail on. */
  @ParameterizedTest
  @MethodSource("points")
  @Tag("full")
  void aPointHoldsOnAShareOfItsFrames(Published row) throws IOException {
    double wrong = row.number("wrong");
    double share = Math.max(1.0 / 40, LEAST_ERRORS / wrong);
    assertHolds(row, share);
    double twice = Math.floor(2 * share * wrong);
    assertThatThrownBy(() -> assertSameRate("twice the errors", twice, share, wrong, 1))
        .isInstanceOf(AssertionError.class);
  }

  @ParameterizedTest
  @MethodSource("points")
  @Tag("long")
  void aPointHoldsOnAsManyFrames(Published row) throws IOException {
    assertHolds(row, 1);
  }

  static List<Published> richChannels() throws IOException {
    return group("rich", "pilot-free");
  }

  @ParameterizedTest
  @MethodSource("richChannels")
  @Tag("full")
  void theRichChannelsHoldOnATenthOfTheirFrames(Published row) {
    double frames = row.number("frames") / 10;
    PointResult ours =
        row.applyTo(BASE)
            .with("ebn0", row.text("ebn0"))
            .with("receivers", "pilot-free")
            .with("frames", Math.round(frames))
            .run(2)
            .get(0);

    double wrong = ours.get("wrong");
    assertSameRate("wrong", wrong, frames, row.number("wrong"), row.number("frames"));
    double predicted =
        ours.calibration().stream().mapToDouble(PointResult.Bin::expectedWrong).sum();
    double reach = DEVIATIONS * Math.sqrt(2 * predicted + 1);
    assertThat(wrong).as("calibration").isBetween(predicted / 2 - reach, 2 * predicted + reach);
  }

  static List<Published> comparison() throws IOException {
    return Published.table("comparison.csv");
  }

  /** That crossing rests on a third of the row's frames. */
  @ParameterizedTest
  @MethodSource("comparison")
  @Tag("long")
  void onePercentAreWrongWhereTheComparisonSays(Published row) {
    PointResult point =
        row.applyTo(BASE)
            .with("footprint", "equal")
            .with("receivers", row.text("wrong_1_receiver"))
            .with("ebn0", row.text("wrong_1_db"))
            .with("frames", 15_000)
            .run(2)
            .get(0);
    double frames = row.number("frames") / 3;
    assertSameRate("wrong", point.get("wrong"), 15_000, Math.rint(frames / 100), frames);
  }

  /** Those that need no data of other people's. */
  static List<Published> bursts() throws IOException {
    return Published.table("bursts.csv").stream()
        .filter(row -> !row.text("options").contains("DATA"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("bursts")
  @Tag("long")
  void theLostBurstsHoldOnAQuarterAsMany(Published row) {
    long frames = Math.round(row.number("frames") / 4);
    PointResult point =
        row.applyTo(BASE)
            .with("receivers", row.text("receiver"))
            .with("ebn0", row.text("ebn0"))
            .with("frames", frames)
            .run(2)
            .get(0);
    assertSameRate(
        "lost", point.get("block_errors"), frames, row.number("lost"), row.number("frames"));
  }

  @Test
  void noReceiverWithPilotsIsComparedAtLessWorkThanOurs() throws IOException {
    double ours = Double.NaN;
    for (Published row : comparison()) {
      if (row.text("receiver").equals("pilot-free")) {
        ours = row.number("work");
      } else if (row.text("receiver").startsWith("pilots")) {
        assertThat(row.number("work")).as(row.toString()).isGreaterThanOrEqualTo(ours);
      }
    }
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

  private static List<Published> group(String group, String receiver) throws IOException {
    return Published.table("points.csv").stream()
        .filter(row -> row.text("group").equals(group) && row.text("receiver").equals(receiver))
        .toList();
  }

  private static void assertHolds(Published row, double share) throws IOException {
    double rowFrames = row.number("frames");
    double frames = rowFrames * share;
    List<PointResult> results =
        row.applyTo(BASE).with("ebn0", row.text("ebn0")).with("frames", Math.round(frames)).run(2);
    PointResult ours = results.get(0);
    Published told = group("single", "perfect-csi").get(points().indexOf(row));
    assertSameRate("wrong", ours.get("wrong"), frames, row.number("wrong"), rowFrames);
    assertSameRate(
        "perfect CSI", results.get(1).get("wrong"), frames, told.number("wrong"), rowFrames);

    // No count from 1 to the budget has a larger variance than this (Bhatia and Davis).
    double lists = row.number("lists");
    double variance = (row.number("max_lists") - lists) * (lists - 1);
    assertThat(ours.get("lists_per_frame"))
        .isCloseTo(
            lists, within(ROUNDING + DEVIATIONS * Math.sqrt(variance * (1 + share) / frames)));

    // Rare wrong frames make much of the MSE's variance, and a short run may have none.
    double mse = row.number("mse_accepted_over_bound");
    double reach = row.number("mse_accepted_over_bound_high") - mse;
    boolean varies = !Double.isNaN(ours.get("response_mse"));
    String column = varies ? "response_mse_accepted" : "mse_accepted";
    double bound = ours.get(varies ? "response_bound" : "crb");
    double ownReach = (ours.get(column + "_high") - ours.get(column)) / bound;
    double error = Math.hypot(Math.max(ownReach, reach / Math.sqrt(share)), reach) / 1.96;
    assertThat(ours.get(column) / bound).isCloseTo(mse, within(ROUNDING + DEVIATIONS * error));
    if (row.text("options").equals("--channel phase --max-offset 0.01")) {
      assertThat(ours.get("offset_mse_right") / ours.get("offset_crb"))
          .isCloseTo(0.97, within(ROUNDING + DEVIATIONS * Math.sqrt(2 * (1 + share) / frames)));
    }
    List<PointResult.Bin> bins = ours.calibration();
    for (int decade = 0; decade < 5; decade++) {
      List<PointResult.Bin> part =
          bins.subList(2 * decade, decade < 4 ? 2 * decade + 2 : bins.size());
      assertSameRate(
          "decade " + decade,
          part.stream().mapToLong(PointResult.Bin::wrong).sum(),
          part.stream().mapToDouble(PointResult.Bin::expectedWrong).sum(),
          row.number("wrong_" + decade),
          Math.max(row.number("predicted_" + decade), 0.05));
    }
  }

  /** If two Poisson counts have one rate, the first is a binomial share of their sum. */
  private static void assertSameRate(
      String what, double count, double exposure, double rowCount, double rowExposure) {
    var share =
        new BinomialDistribution((int) (count + rowCount), exposure / (exposure + rowExposure));
    assertThat((int) count)
        .as(what)
        .isBetween(
            share.inverseCumulativeProbability(TAIL), share.inverseCumulativeProbability(1 - TAIL));
  }
}
