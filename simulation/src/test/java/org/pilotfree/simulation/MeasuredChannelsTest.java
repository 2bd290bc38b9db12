package org.pilotfree.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's measurements, with the receiver told neither the scale nor the noise power. */
class MeasuredChannelsTest {
  private static final Experiment BLIND =
      Experiment.of("dynamic-rm:128,64", "phase", "pilot-free")
          .with("noise", "unknown")
          .with("errors", 0)
          .with("seed", 2);

  /**
   * Each of the 362 responses twice. The limits lie over five standard errors above the rates in
   * docs/data/points.csv.
   */
  @ParameterizedTest
  @CsvSource({"10, 0.05", "20, 0.03"})
  void fewFramesAreWrongThroughWifiResponses(double ebn0, double most) {
    List<PointResult> results =
        BLIND
            .with("channel", "replay-responses:" + shared("wifi-responses.cf32") + ",24")
            .with("assume", "multipath:21,64")
            .with("receivers", "pilot-free", "pilots-joint:4")
            .with("ebn0", ebn0)
            .with("frames", 724)
            .run(2);
    assertThat(results)
        .allSatisfy(point -> assertThat(point.get("wrong_rate")).isLessThanOrEqualTo(most));
  }

  /** Es/N0 is 3 and 6 dB. The second limit lies over four standard errors above the page's rate. */
  @ParameterizedTest
  @CsvSource({"3.068, 2000, 0.07", "6.068, 16000, 0.006"})
  void fewFramesAreLostInARadiosOwnNoise(double ebn0, int frames, double most) {
    PointResult point =
        BLIND
            .with("assume", "unknown")
            .with("noise-model", "replay:" + shared("rtl-sdr-noise.cu8"))
            .with("ebn0", ebn0)
            .with("frames", frames)
            .run(2)
            .get(0);
    assertThat(point.get("bler")).isLessThanOrEqualTo(most);
  }

  /**
   * Each of the 180 responses once. The limits lie over four standard errors above the rates in
   * docs/burst-results.md.
   */
  @Tag("full")
  @ParameterizedTest
  @CsvSource({"12, 0.075", "30, 0.02"})
  void fewBurstsAreLostThroughTheEchoesOfAFlat(double ebn0, double most) {
    PointResult point =
        BLIND
            .with("channel", "replay-echoes:" + shared("uwb-echoes.cf32") + ",48,8")
            .with("samples-per-symbol", 4)
            .with("max-offset", 0.01)
            .with("max-delay", 4)
            .with("ebn0", ebn0)
            .with("frames", 180)
            .run(2)
            .get(0);
    assertThat(point.get("bler")).isLessThanOrEqualTo(most);
  }

  private static Path shared(String name) {
    Path shared = Path.of(System.getProperty("pilotfree.shared"));
    assumeTrue(Files.isDirectory(shared), "The outside test data is not beside the checkout");
    return shared.resolve("channels").resolve(name);
  }
}
