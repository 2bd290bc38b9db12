package org.pilotfree.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Experiments at the waveform level. */
class BurstExperimentTest {
  private static final Experiment BASE =
      Experiment.of("dynamic-rm:128,64", "phase", "pilot-free")
          .with("samples-per-symbol", 4)
          .with("max-offset", 0.01)
          .with("errors", 0);

  /**
   * The mean of n squares of a real Gaussian has a relative standard deviation of √(2/n). The
   * baseline takes the timing from a plain correlation, whose self-noise made its MSE 1.14 times
   * the bound over 4,000 bursts.
   */
  @ParameterizedTest
  @CsvSource({
    "pilot-free, 3.7, 0.35, 1, 1",
    "pilot-free, 2, 0.8, 2, 1",
    "preamble-refined:12, 4, 0.35, 2, 1.14"
  })
  void theEstimatesAreOnTheirBounds(
      String receiver, double rate, double rolloff, int antennas, double timing) {
    PointResult point =
        BASE.with("receivers", receiver)
            .with("samples-per-symbol", rate)
            .with("rolloff", rolloff)
            .with("antennas", antennas)
            .with("ebn0", 10)
            .with("frames", 300)
            .run(2)
            .get(0);
    assertThat(point.get("block_errors") + point.get("false_alarms")).isZero();
    assertThat(
            List.of(
                point.get("timing_mse_right") / point.get("timing_crb") / timing,
                point.get("offset_mse_right") / point.get("offset_crb"),
                point.get("mse_right") / point.get("crb")))
        .allSatisfy(ratio -> assertThat(ratio).isCloseTo(1, within(4 * Math.sqrt(2.0 / 300))));
  }

  @Test
  void aPreambleIsChargedForItsEnergyAndABurstUnderTheNoiseIsMissed() {
    List<PointResult> points =
        BASE.with("receivers", "pilot-free", "preamble:16")
            .with("ebn0", -20)
            .with("frames", 10)
            .run(1);
    assertThat(points.get(0).get("missed")).isEqualTo(10);
    assertThat(points.get(1).get("esn0_db"))
        .isCloseTo(-20 + 10 * Math.log10(64.0 / 80), within(1e-9));
    assertThat(points).allSatisfy(point -> assertThat(point.get("bler")).isOne());
  }

  @Test
  void aRunCarriesOnFromItsFolderAndPlotsTheTiming(@TempDir Path folder) throws IOException {
    Experiment run = BASE.with("ebn0", 4);
    run.with("frames", 60).run(2, folder);
    assertThat(run.with("frames", 120).run(2, folder).get(0).get("timing_mse_right"))
        .isEqualTo(run.with("frames", 120).run(1).get(0).get("timing_mse_right"));
    assertThat(folder.resolve("timing-mse.png")).isNotEmptyFile();
    assertThat(Files.readAllLines(folder.resolve("results.csv")).get(0))
        .contains("response_bound,missed,false_alarms,timing_mse_right,timing_crb");
  }

  @Test
  void receiversThatDoNotSuitAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BASE.with("receivers", "pilots:8").with("ebn0", 4).run(1))
        .withMessageContaining("already found");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Experiment.of("polar:64,32", "phase", "preamble:8").with("ebn0", 4).run(1))
        .withMessageContaining("--samples-per-symbol");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "channel=echoes:1 samples-per-symbol= | give --samples-per-symbol",
        "max-delay=1 samples-per-symbol= | give --samples-per-symbol",
        "load=1 samples-per-symbol= | give --samples-per-symbol",
        "max-offset=0.2 samples-per-symbol= | use 0 to 0.1 cycle a symbol",
        "max-offset=2.1 | use 0 to 2 cycles a symbol",
        "max-offset=20kHz | no symbol rate",
        "max-delay=9 | use 0 to 8 symbols",
        "channel=echoes | write echoes:D[,RAYS]",
        "channel=echoes:1,1 | RAYS from 2",
        "channel=echoes:-1 | D from 0",
        "channel=replay-echoes:h.cf32,48 | write replay-echoes:PATH,TAPS,PER_SYMBOL",
        "channel=replay-echoes:h.cf32,48,0 | PER_SYMBOL above 0",
        "channel=echoes:1 receivers=perfect-csi | leave it out",
        "load=1 receivers=perfect-csi | leave it out"
      })
  void settingsThatDoNotFitAreRefusedWithTheFix(String settings, String advice) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> with(settings).with("ebn0", 4).run(1))
        .withMessageContaining(advice);
  }

  /** Each loses a few in 100 at most, and so 4 of 12 with a chance under 10^−3. */
  @Tag("full")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "max-offset=1.2",
        "channel=echoes:3,4",
        "channel=doppler:0.01 antennas=2",
        "phase-noise=0.15",
        "channel=rayleigh load=0.3"
      })
  void bothReceiversAreToldOfTheLink(String settings) {
    assertThat(
            with(settings)
                .with("receivers", "pilot-free", "preamble:12")
                .with("ebn0", 25)
                .with("frames", 12)
                .run(1))
        .allSatisfy(
            point -> assertThat(point.get("block_errors")).as(point.receiver()).isLessThan(4));
  }

  @Test
  void perfectCsiTakesAWideOffsetAndDoppler() {
    Experiment wide = with("max-offset=1.5 doppler=0.002 receivers=perfect-csi ebn0=8 frames=50");
    assertThat(wide.run(1).get(0).get("block_errors")).isZero();
  }

  @Test
  void echoesHaveNoOneGainOrStartToMeasure(@TempDir Path folder) throws IOException {
    Experiment run = with("channel=echoes:1 load=0.1 ebn0=20 frames=3");
    PointResult first = run.run(1, folder).get(0);
    PointResult reopened = run.run(1, folder).get(0);
    assertThat(List.of("mse", "mse_accepted", "mse_right", "crb", "timing_mse_right", "timing_crb"))
        .allSatisfy(column -> assertThat(reopened.get(column)).as(column).isNaN());
    assertThat(reopened.get("false_alarms")).isZero();
    assertThat(reopened.get("lists_per_frame")).isEqualTo(first.get("lists_per_frame"));
    assertThat(folder.resolve("mse.png")).doesNotExist();
    assertThat(folder.resolve("timing-mse.png")).doesNotExist();
  }

  private static Experiment with(String settings) {
    Experiment experiment = BASE;
    for (String setting : settings.split(" ", -1)) {
      String[] parts = setting.split("=", 2);
      experiment = experiment.with(parts[0], parts[1]);
    }
    return experiment;
  }

  /** The limit lies over four standard errors above the rate in docs/burst-results.md. */
  @Tag("long")
  @Test
  void burstsUnderTheNoiseGetTheWholeBudget() {
    Experiment low = with("code=dynamic-polar:512,64 ebn0=5 frames=1000");
    assertThat(low.run(2).get(0).get("bler")).isLessThan(0.02);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(doubles = {2, 3.7, 4})
  void fewBurstsAreLostAndTheErrorProbabilityHolds(double rate) {
    Experiment at = BASE.with("samples-per-symbol", rate);
    List<PointResult> points = at.with("ebn0", 3, 3.5).with("frames", 20_000).run(2);
    assertThat(points.get(0).get("bler")).isLessThan(0.02);
    assertThat(points.get(1).get("bler")).isLessThan(0.004);
    for (PointResult.Bin bin : points.get(0).calibration()) {
      double spread = 3 * Math.sqrt(bin.expectedWrong()) + 1;
      assertThat((double) bin.wrong())
          .isBetween(bin.expectedWrong() / 2 - spread, 2 * bin.expectedWrong() + spread);
    }
    assertThat(at.with("ebn0", 10, 30, 120).with("frames", 5000).run(2))
        .allSatisfy(
            point -> assertThat(point.get("block_errors") + point.get("false_alarms")).isZero());
  }
}
