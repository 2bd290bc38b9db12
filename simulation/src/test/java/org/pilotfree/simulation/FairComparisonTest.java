package org.pilotfree.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.channel.Constellation;
import org.pilotfree.estimation.ErrorRateBounds;

/**
 * Growing lists, the baselines at equal work, the bounds' columns, and the corrected error
 * probability.
 */
class FairComparisonTest {
  private static final Experiment BASE =
      Experiment.of("dynamic-rm:128,64", "phase", "pilot-free@8..256")
          .with("errors", 0)
          .with("seed", 2);

  /**
   * Among frames with error probabilities under 0.3, within a factor of two and the count's noise.
   */
  @ParameterizedTest
  @CsvSource({"rayleigh, 2, 0.02, 2", "phase, 4, 0.05, -4", "phase, 8, 0, -7"})
  @Tag("full")
  void jointPilotsAreCalibratedWithAntennasAndAnOffset(
      String channel, int antennas, double offset, double ebn0) {
    List<PointResult.Bin> bins =
        Experiment.of("dynamic-rm:128,64", channel, "pilots-joint:4")
            .with("antennas", antennas)
            .with("max_offset", offset)
            .with("ebn0", ebn0)
            .with("frames", 10_000)
            .with("errors", 0)
            .run(2)
            .get(0)
            .calibration();
    double wrong = bins.stream().skip(1).mapToLong(PointResult.Bin::wrong).sum();
    double expected = bins.stream().skip(1).mapToDouble(PointResult.Bin::expectedWrong).sum();
    assertThat(expected).isGreaterThan(20);
    assertThat(wrong)
        .isBetween(
            expected / 2 - 2 * Math.sqrt(expected / 2), 2 * expected + 2 * Math.sqrt(2 * expected));
  }

  @Tag("full")
  @Test
  void atEqualWorkPilotFreeBeatsPlainPilotsAndNotPerfectCsi() {
    compare(
        6000,
        "pilots-refined:12@12..256",
        "pilots-matched:12@12..256",
        "perfect-csi-unpinned@48..256");
  }

  /** 1.07% against 1.33% are wrong, which so many frames set seven standard errors apart. */
  @Tag("long")
  @Test
  void atEqualWorkPilotFreeBeatsPilotsThatAreSearchedWithTheCode() {
    compare(200_000, "pilots-joint:4@20..256");
  }

  /** Each baseline must do at least our work, and a lead must pass four standard errors. */
  private static void compare(int frames, String... baselines) {
    Experiment experiment = BASE.with("ebn0", 2.25).with("frames", frames);
    PointResult ours = experiment.run(2).get(0);
    for (String baseline : baselines) {
      PointResult other = experiment.with("receivers", baseline).run(2).get(0);
      assertThat(other.get("work_per_frame"))
          .as(baseline)
          .isGreaterThan(ours.get("work_per_frame"));
      for (String column : List.of("wrong", "block_errors")) {
        double lead =
            (other.get(column) - ours.get(column))
                / Math.sqrt(other.get(column) + ours.get(column));
        assertThat(baseline.startsWith("pilots") ? lead : -lead)
            .as(baseline + " " + column)
            .isGreaterThan(4);
      }
    }
  }

  @Tag("long")
  @Test
  void growingListsComeNearTheBoundForLittleWork() {
    PointResult usual = BASE.with("ebn0", 2.5).with("frames", 200_000).run(2).get(0);
    assertThat(usual.get("wrong_rate")).isLessThan(0.006);
    // The work's standard error is 0.25.
    assertThat(usual.get("work_per_frame")).isLessThan(24 + 4 * 0.25);
    Experiment longer = BASE.with("receivers", "pilot-free@64..256").with("max-lists", 64);
    assertThat(
            longer.with("ebn0", 2.25).with("frames", 200_000).run(2).get(0).get("wrong_rate_low"))
        .isLessThan(0.01);
  }

  @ParameterizedTest
  @CsvSource({
    "pilot-free, phase, 2, ''",
    "codebook, phase, 2, ''",
    "pilots-joint:4, rayleigh, 3, ''",
    "pilots:16, phase, 3, ''",
    "threshold, awgn, 2, ''",
    "list-error, awgn, 2, ''",
    "pilot-free, multipath:2, 3, ''",
    "pilot-free, phase, 3, 4",
    "preamble:12, phase, 3, 4"
  })
  void eachReceiverLosesFewerFramesWhenItsListGrows(
      String receiver, String channel, double ebn0, String samplesPerSymbol) {
    List<PointResult> results =
        BASE.with("receivers", receiver + "@1", receiver + "@1..32")
            .with("channel", channel)
            .with("ebn0", ebn0)
            .with("samples-per-symbol", samplesPerSymbol)
            .with("frames", 200)
            .run(2);
    assertThat(results.get(0).get("work_per_frame"))
        .isEqualTo(results.get(0).get("lists_per_frame"));
    assertThat(results.get(1).get("wrong")).isLessThan(results.get(0).get("wrong"));
    assertThat(results.get(1).get("work_per_frame"))
        .isBetween(
            results.get(1).get("lists_per_frame") + 0.1,
            16 * results.get(1).get("lists_per_frame"));
  }

  @Test
  void aDecoderWithNoErrorProbabilityRefusesToGrow() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BASE.with("receivers", "app-codebook@2..8").with("ebn0", 2).run(1))
        .withMessageContaining("give it one list size");
  }

  @Test
  void eachChannelHasTheBoundsThatHoldForIt() {
    Experiment one = BASE.with("receivers", "pilots:4").with("ebn0", 2).with("frames", 1);
    PointResult phase = one.run(1).get(0);
    assertThat(phase.get("rcu")).isCloseTo(0.008504, within(1e-4));
    assertThat(phase.get("converse")).isCloseTo(0.004348, within(2e-4));
    assertThat(phase.get("normal_approximation")).isNaN();
    assertThat(one.with("antennas", 2).with("ebn0", -1.0103).run(1).get(0).get("rcu"))
        .isCloseTo(phase.get("rcu"), within(1e-5));
    assertThat(
            one.with("channel", "rician:3")
                .with("antennas", 2)
                .run(1)
                .get(0)
                .get("normal_approximation"))
        .isEqualTo(ErrorRateBounds.of(128, 64).normalApproximation(2, Constellation.QPSK, 3, 2));
    for (Experiment none :
        List.of(
            one.with("modulation", "16qam"),
            one.with("phase-noise", 0.1),
            one.with("channel", "rayleigh").with("blocks", 2))) {
      assertThat(List.of("rcu", "converse", "normal_approximation"))
          .map(none.run(1).get(0)::get)
          .allMatch(value -> value.isNaN());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'rm:128,64', 2.25, 8",
    "'rm:128,64', 3, 3",
    "'rm:64,42', 3, 1",
    "'rm:256,163', 3, 8"
  })
  void staticReedMullerCodesAreCalibrated(String code, double ebn0, int list) {
    assertCalibrated(code, ebn0, list, 30_000);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "'rm:128,64', 1.5",
    "'rm:128,64', 2.25",
    "'rm:128,64', 3",
    "'rm:64,42', 2",
    "'rm:64,42', 3",
    "'rm:64,42', 4"
  })
  void andSoDownToOneInTenThousand(String code, double ebn0) {
    assertCalibrated(code, ebn0, 8, 1_000_000);
  }

  /** Within a factor of two in each decade, give or take three standard errors. */
  private static void assertCalibrated(String code, double ebn0, int list, int frames) {
    List<PointResult.Bin> bins =
        BASE.with("code", code)
            .with("channel", "awgn")
            .with("receivers", "perfect-csi@" + list)
            .with("ebn0", ebn0)
            .with("frames", frames)
            .run(2)
            .get(0)
            .calibration();
    for (int bin = 0; bin < 8; bin += 2) {
      double expected = bins.get(bin).expectedWrong() + bins.get(bin + 1).expectedWrong();
      assertThat((double) bins.get(bin).wrong() + bins.get(bin + 1).wrong())
          .as("bin %d", bin)
          .isBetween(
              expected / 2 - 3 * Math.sqrt(expected / 2),
              2 * expected + 3 * Math.sqrt(2 * expected) + 1);
    }
  }
}
