package org.pilotfree.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's own noise and responses, and the figures of a channel that varies. */
class RealLinksTest {
  private static final Experiment BASE =
      Experiment.of("dynamic-rm:128,64", "phase", "pilot-free", "perfect-csi")
          .with("errors", 0)
          .with("frames", 200);

  @TempDir Path folder;

  /**
   * Nearly all of this noise's power is in one sample of 64, so −5 dB is an easy point for those
   * who allow for it.
   */
  @Test
  void aNoiseFileIsReplayedAndAllReceiversMayAllowForItsImpulses() throws IOException {
    Random random = new Random(1);
    List<String> rows =
        IntStream.range(0, 6400)
            .mapToObj(
                i -> (i % 64 == 0 ? 100 : 1) * random.nextGaussian() + "," + random.nextGaussian())
            .toList();
    Experiment noisy =
        BASE.with("noise-model", "replay:" + Files.write(folder.resolve("n.csv"), rows))
            .with("ebn0", -5);
    assertThat(noisy.with("outliers", "on").run(2))
        .allSatisfy(point -> assertThat(point.get("block_errors")).isZero());
    assertThat(noisy.run(2)).allSatisfy(point -> assertThat(point.get("bler")).isGreaterThan(0.2));
  }

  /** The second response is silent, and so every other frame is lost. */
  @Test
  void measuredResponsesAreReplayedInTurn() throws IOException {
    List<String> rows =
        IntStream.range(0, 32)
            .mapToObj(i -> i < 16 ? Math.cos(0.1 * i) + "," + Math.sin(0.1 * i) : "0,0")
            .toList();
    Path file = Files.write(folder.resolve("h,1.csv"), rows);
    assertThat(
            BASE.with("channel", "replay-responses:" + file + ",16")
                .with("assume", "multipath:5,64")
                .with("ebn0", 15)
                .with("frames", 50)
                .run(2))
        .allSatisfy(point -> assertThat(point.get("wrong")).isEqualTo(25));
  }

  /** A frame's error has about as many terms as the channel has unknowns, which are over two. */
  @ParameterizedTest
  @ValueSource(strings = {"tdl-a:300,15", "tdlc300", "doppler:0.01"})
  void theResponseIsOnItsBoundWithAndWithoutPilots(String channel) {
    assertThat(
            BASE.with("channel", channel)
                .with("receivers", "pilot-free", "pilots-joint:4")
                .with("ebn0", 30)
                .run(2))
        .allSatisfy(
            point ->
                assertThat(point.get("response_mse_accepted") / point.get("response_bound"))
                    .isCloseTo(1, within(4 / Math.sqrt(2 * 200))));
  }
}
