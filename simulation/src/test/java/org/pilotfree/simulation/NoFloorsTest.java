package org.pilotfree.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Links on which an acquisition is apt to fail however high the SNR: blocks of a few QAM symbols,
 * channels with nearly as many unknowns as symbols, and impulses far below the signal.
 */
class NoFloorsTest {
  /** Fades alone lose under a tenth of this share of the frames at 60 dB. */
  private static final double NO_FLOOR = 1e-4;

  private static final double TAIL = 1e-4;

  /** Each is a code, a channel and other settings. */
  static List<String> links() {
    return List.of(
        "dynamic-rm:64,42 rayleigh modulation=16qam blocks=2",
        "nr-downlink:39,108,0xFFFF rayleigh modulation=16qam blocks=4",
        "dynamic-rm:128,64 tdl-c:300 noise_model=impulsive:0.02,100 noise=unknown",
        "dynamic-rm:64,42 tdl-d:100 modulation=16qam blocks=14 doppler=0 max_offset=0.1",
        "nr-uplink:80,192 tdl-c:300 modulation=64qam blocks=4 doppler=0.02",
        "nr-downlink:39,108,0xFFFF tdl-e:30 modulation=16qam blocks=4 antennas=4",
        "dynamic-rm:128,64 rayleigh doppler=0.001 max_offset=0.04 noise=unknown",
        "nr-downlink:39,108,0xFFFF multipath modulation=16qam blocks=2 antennas=8"
            + " noise_model=impulsive:0.02,100 outliers=on receivers=pilots-joint:2",
        "dynamic-rm:128,64 tdl-c:300 phase_noise=0.02");
  }

  @ParameterizedTest
  @MethodSource("links")
  void aFewFramesShowNoFloor(String link) {
    assertNoFloor(link, 30);
  }

  @ParameterizedTest
  @MethodSource("links")
  @Tag("full")
  void manyFramesShowNoFloor(String link) {
    assertNoFloor(link, 400);
  }

  /** These lose a few frames in 1,000 if a filter that has lost the channel is believed. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "dynamic-polar:256,128 tdl-c:1000 modulation=16qam blocks=3 doppler=0.03 max_offset=0.1 antennas=4",
        "dynamic-polar:256,75 tdl-d:300 modulation=16qam blocks=3 antennas=4 receivers=pilots-joint:2",
        "dynamic-polar:256,128 tdl-c:300 noise=unknown receivers=pilots-joint:2"
      })
  @Tag("full")
  void aLostChannelIsFoundAgain(String link) {
    assertNoFloor(link, 2000);
  }

  private static void assertNoFloor(String link, int frames) {
    List<String> words = List.of(link.split(" "));
    Experiment experiment =
        Experiment.of(words.get(0), words.get(1), "pilot-free")
            .with("ebn0", 60, 80)
            .with("errors", 0)
            .with("frames", frames);
    for (String setting : words.subList(2, words.size())) {
      int equals = setting.indexOf('=');
      experiment = experiment.with(setting.substring(0, equals), setting.substring(equals + 1));
    }
    assertThat(experiment.run(1).stream().mapToDouble(point -> point.get("block_errors")).sum())
        .as("%s: frames lost of %d at 60 and 80 dB", link, 2 * frames)
        .isLessThanOrEqualTo(
            new PoissonDistribution(2 * frames * NO_FLOOR).inverseCumulativeProbability(1 - TAIL));
  }
}
