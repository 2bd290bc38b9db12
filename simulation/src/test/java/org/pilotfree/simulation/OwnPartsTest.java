package org.pilotfree.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pilotfree.channel.Fadings;
import org.pilotfree.estimation.ChannelHypotheses;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.receiver.Estimator;

/** A user's part that does what a built-in one does must give the same numbers. */
class OwnPartsTest {
  private static final Experiment SMALL =
      Experiment.of("dynamic-rm:64,22", "phase", "pilot-free")
          .with("ebn0", 3)
          .with("frames", 200)
          .with("errors", 0);

  @TempDir Path folder;

  @Test
  void aFadingAndAModelOfOneNameAreAChannelWithArguments() {
    List<PointResult> points =
        SMALL
            .withFading("mine", setup -> Fadings.rician(setup.argument(0, 0)))
            .withModel("mine", setup -> ChannelPrior.rician(setup.argument(0, 0)))
            .with("channel", "mine:4", "rician:4")
            .with("receivers", "pilot-free", "pilots-lmmse:2")
            .with("antennas", 2)
            .run(2);
    assertSame(points.get(0), points.get(2));
    assertSame(points.get(1), points.get(3));
    assertThat(points.get(0).get("crb")).isEqualTo(points.get(2).get("crb"));
  }

  @Test
  void aFadingAloneIsTakenForUnknownAndOneThatVariesHasItsResponseMeasured() {
    Experiment moving = SMALL.withFading("mine", setup -> Fadings.jakes(0.001));
    PointResult own = moving.with("channel", "mine").run(1).get(0);
    PointResult ours =
        moving.with("channel", "jakes:0.001").with("assume", "unknown").run(1).get(0);
    assertThat(own.get("response_mse")).isPositive().isEqualTo(ours.get("response_mse"));
    assertThat(own.get("crb")).isNaN();
  }

  @Test
  void anObjectiveGoesWithBothSearches() {
    List<PointResult> points =
        SMALL
            .withEstimator(
                "mine",
                setup ->
                    Estimator.argmax(
                        at -> at.logCodebookProbability() + at.logEvidence(), setup.search(), true))
            .with("channel", "rayleigh")
            .with("receivers", "mine@2", "likelihood@2")
            .with("search", "golden", "grid")
            .with("frames", 40)
            .run(2);
    assertSame(points.get(0), points.get(1));
    assertSame(points.get(2), points.get(3));
    assertThat(points.get(2).get("lists_per_frame"))
        .isGreaterThan(points.get(0).get("lists_per_frame"));
  }

  /**
   * With 32 phases for hypotheses, the error probabilities hold. Where no frame is in doubt, which
   * would shrink its gain, the gain's error is that of the bound plus (2π/32)²/12. Tolerances are
   * four deviations.
   */
  @Test
  void theCodeChoosesAmongHypothesesWithACalibratedErrorProbability() {
    List<double[]> phases =
        IntStream.range(0, 32)
            .mapToObj(k -> new double[] {Math.cos(k * Math.PI / 16), Math.sin(k * Math.PI / 16)})
            .toList();
    List<PointResult> points =
        with((samples, noise) -> phases).with("ebn0", 3, 8).with("frames", 1500).run(2);
    PointResult point = points.get(0);
    double expected = points.get(1).get("crb") + Math.pow(Math.PI / 16, 2) / 12;
    assertThat(points.get(1).get("mse_right") / expected)
        .isCloseTo(1, within(4 * Math.sqrt(2.0 / 1500)));
    double predicted =
        point.calibration().stream().mapToDouble(PointResult.Bin::expectedWrong).sum();
    assertThat(point.get("wrong")).isCloseTo(predicted, within(4 * Math.sqrt(predicted)));
    assertThat(
            with((samples, noise) -> phases)
                .with("noise", "unknown")
                .with("ebn0", 12)
                .run(2)
                .get(0)
                .get("bler"))
        .isZero();
  }

  @Test
  void aFolderCarriesOnOnlyWhileThePartIsTheSame() throws IOException {
    Experiment named = SMALL.with("channel", "mine").with("frames", 20);
    named.withFading("mine", setup -> Fadings.rician(1)).run(1, folder);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> named.withFading("mine", setup -> Fadings.rician(2)).run(1, folder))
        .withMessageContainingAll("your own part", "has changed");
    Experiment longer = named.withFading("mine", setup -> Fadings.rician(1)).with("frames", 1100);
    assertSame(longer.run(2, folder).get(0), longer.run(1).get(0));
    assertThat(RunCharts.read(folder).chart("mse").getTitle()).contains("mine");
  }

  @Test
  void aFaultyPartIsRefusedWithItsFault() {
    Map.of(
            "built-in", SMALL.withFading("phase", setup -> Fadings.none()),
            "spreadGains",
                SMALL.withFading("mine", setup -> (n, random, out) -> {}).with("channel", "mine"),
            "not told",
                SMALL
                    .withFading("mine", setup -> Fadings.jakes(setup.setting("ebn0").length()))
                    .with("channel", "mine"),
            "0 channels", with((samples, noise) -> List.of()),
            "give 2", with((samples, noise) -> List.of(new double[3])),
            "finite", with((samples, noise) -> List.of(new double[] {Double.NaN, 0})))
        .forEach(
            (fault, experiment) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> experiment.run(1))
                    .withMessageContaining(fault));
  }

  private static Experiment with(ChannelHypotheses function) {
    return SMALL
        .withEstimator("mine", setup -> Estimator.hypotheses(function))
        .with("receivers", "mine");
  }

  private static void assertSame(PointResult one, PointResult other) {
    for (String column : List.of("block_errors", "mse", "work_per_frame")) {
      assertThat(one.get(column)).as(column).isCloseTo(other.get(column), within(1e-9));
    }
  }
}
