package org.pilotfree.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/** Doppler, an offset and unequal antennas, on every kind of channel and for every receiver. */
class CombinedOptionsTest {
  private static final String CODE = "dynamic-rm:128,64";
  private static final int FRAMES = 20;

  /** At this SNR, with two antennas, a link that works loses far less than a frame in 1,000. */
  @ParameterizedTest
  @CsvSource({
    "awgn, 1, 0.002, 0.002, 16",
    "phase, 1, 0.002, 0.002, 16",
    "rayleigh, 2, 0.002, 0.002, 8",
    "rician:3, 1, 0.002, 0.002, 16",
    "doppler:0.002, 1, '', 0.002, 16",
    "multipath:3, 4, 0.01, 0.02, 4",
    "tdl-c:100, 8, 0.018, 0.036, 3",
    "tdl-d:30, 14, 0, 0.02, 2",
    "tdl-e:30, 2, '', 0, 6"
  })
  void everyReceiverGetsEveryFrameAtAHighSnr(
      String channel, int blocks, String doppler, double offset, int pilots) {
    List<PointResult> results =
        Experiment.of(
                CODE,
                channel,
                "pilot-free",
                "perfect-csi",
                "pilots:" + pilots,
                "pilots-lmmse:" + pilots,
                "pilots-refined:" + pilots,
                "pilots-joint:" + pilots,
                "pilots-matched:" + Math.max(1, pilots / 2))
            .with("blocks", blocks)
            .with("doppler", doppler)
            .with("max_offset", offset)
            .with("antennas", 2)
            .with("antenna_noise", -2, 4)
            .with("ebn0", 35)
            .with("frames", FRAMES)
            .run(1);
    assertThat(results).hasSize(7).allSatisfy(result -> assertThat(result.get("wrong")).isZero());
  }

  /** If the antennas were weighed alike, the loud one would bury nearly every frame. */
  @ParameterizedTest
  @CsvSource({
    "pilot-free, known",
    "pilot-free, unknown",
    "pilots-joint:8, unknown",
    "perfect-csi, unknown"
  })
  void aLoudAntennaDoesNotBuryAQuietOne(String receiver, String noise) {
    PointResult result =
        Experiment.of(CODE, "phase", receiver)
            .with("antennas", 2)
            .with("antenna_noise", 0, 30)
            .with("noise", noise)
            .with("ebn0", 8)
            .with("frames", FRAMES)
            .run(1)
            .get(0);
    assertThat(result.get("block_errors")).isZero();
  }

  @Test
  void noiseThatIsLouderAtEveryAntennaIsALowerSnr() {
    Experiment loud = bounds("awgn").with("antennas", 2).with("antenna_noise", 12, 12);
    assertThat(loud.with("ebn0", 6).with("frames", 100).run(1).get(0).get("wrong_rate"))
        .isGreaterThan(0.5);
    for (String channel : List.of("phase", "rayleigh")) {
      PointResult shifted = first(bounds(channel).with("antennas", 2).with("antenna_noise", 3, 3));
      PointResult plain = first(bounds(channel).with("antennas", 2).with("ebn0", 0));
      for (String column :
          List.of("crb", channel.equals("phase") ? "rcu" : "normal_approximation")) {
        assertThat(shifted.get(column)).isCloseTo(plain.get(column), withinPercentage(1e-6));
      }
    }
  }

  @Test
  void unequalAntennasAddTheirSnrsAndAverageTheirErrors() {
    Experiment one = bounds("phase").with("max_offset", 0.001);
    PointResult two = first(one.with("antennas", 2).with("antenna_noise", 0, 10));
    PointResult summed = first(one.with("ebn0", 3 + 10 * Math.log10(1.1)));
    assertThat(two.get("rcu")).isCloseTo(summed.get("rcu"), withinPercentage(1e-3));
    assertThat(two.get("offset_crb")).isCloseTo(summed.get("offset_crb"), withinPercentage(1e-3));
    assertThat(two.get("crb")).isCloseTo(5.5 * first(one).get("crb"), withinPercentage(1e-6));
    assertThat(
            first(bounds("rayleigh").with("antennas", 2).with("antenna_noise", 0, 10))
                .get("normal_approximation"))
        .isNaN();
  }

  @Test
  void boundsThatDopplerWouldFalsifyAreEmpty() {
    PointResult flat = first(bounds("rayleigh").with("doppler", 0.01).with("max_offset", 0.01));
    PointResult slot =
        first(bounds("tdl-d:30").with("blocks", 8).with("doppler", 0).with("max_offset", 0.01));
    for (String column : List.of("crb", "offset_crb", "rcu", "normal_approximation")) {
      assertThat(flat.get(column)).as(column).isNaN();
      assertThat(slot.get(column)).as(column).isNaN();
    }
    assertThat(slot.get("response_bound")).isNaN();
    assertThat(flat.get("response_bound"))
        .isCloseTo(first(bounds("doppler:0.01")).get("response_bound"), withinPercentage(1));
  }

  /** One tap that stays as it is has one gain, whose error is N0/(n + N0). */
  @Test
  void theResponsesBoundGrowsWithDopplerFromThatOfOneGain() {
    Experiment slot = bounds("multipath:1").with("blocks", 8);
    PointResult still = first(slot.with("doppler", 0));
    double noisePower = Math.pow(10, -still.get("esn0_db") / 10);
    assertThat(still.get("response_bound"))
        .isCloseTo(noisePower / (64 + noisePower), withinPercentage(1e-4));
    assertThat(first(slot.with("doppler", 0.1)).get("response_bound"))
        .isGreaterThan(2 * still.get("response_bound"));
  }

  /** Each realisation is constant, and has its number for its gain. */
  @Test
  void antennasReplayRealisationsOfTheirOwnAndAnOffsetRotatesWholeBlocks(@TempDir Path folder)
      throws IOException {
    StringBuilder gains = new StringBuilder();
    for (int realisation = 1; realisation <= 4; realisation++) {
      gains.append((realisation + " 0\n").repeat(100));
    }
    Path file = Files.writeString(folder.resolve("h.txt"), gains);
    Settings settings =
        Settings.defaults().with(SettingKey.ASSUME, "multipath").with(SettingKey.MAX_OFFSET, "0.1");
    ChannelState state = new ChannelState(Blocks.equal(2), 64, 2);
    Point.first(settings)
        .with(SettingKey.CODE, CODE)
        .with(SettingKey.CHANNEL, "replay:" + file)
        .with("pilot-free")
        .spec()
        .channel
        .fading(Blocks.equal(2), 64)
        .draw(1, () -> 0, state);
    for (int i = 0; i < 128; i++) {
      double angle = 2 * Math.PI * -0.1 * (i % 64 < 32 ? -0.5 : 0.5);
      assertThat(state.response()[2 * i + 1])
          .isCloseTo((i < 64 ? 2 : 4) * Math.sin(angle), within(1e-9));
    }
  }

  private static Experiment bounds(String channel) {
    return Experiment.of(CODE, channel, "perfect-csi").with("ebn0", 3).with("frames", 1);
  }

  private static PointResult first(Experiment experiment) {
    return experiment.run(1).get(0);
  }
}
