package org.pilotfree.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tolerances are four deviations of a count, which is at most the root of its mean. */
class RetransmissionTest {
  private static final Experiment FADING =
      Experiment.of("dynamic-rm:64,32", "rayleigh", "pilot-free")
          .with("esn0", 4)
          .with("frames", 2000)
          .with("errors", 0);

  /** Copies that are received alone are independent trials, so their number is geometric. */
  @ParameterizedTest
  @CsvSource({"pilot-free, 31", "threshold, 32"})
  void withoutCombiningTheRatesFollowFromThoseOfOneTransmission(String receiver, int bits) {
    List<PointResult> points =
        FADING
            .with("receivers", receiver)
            .with("combining", "off")
            .with("transmissions", 1, 3)
            .run(2);
    PointResult once = points.get(0);
    PointResult thrice = points.get(1);
    double rejected = once.get("bler") - once.get("uer");
    assertThat(thrice.get("copies_per_frame"))
        .isCloseTo(1 + rejected + rejected * rejected, within(4 * Math.sqrt(1.0 / 2000)));
    assertCount(
        thrice.get("block_errors") - thrice.get("undetected"), 2000 * Math.pow(rejected, 3));
    assertThat(thrice.get("throughput"))
        .isCloseTo(
            bits / 32.0 * (1 - thrice.get("bler")) / thrice.get("copies_per_frame"), within(1e-12))
        .isCloseTo(once.get("throughput"), within(4 * Math.sqrt(0.25 / 2000)));
  }

  /** So low a threshold rejects every first copy, and two copies are then two antennas. */
  @ParameterizedTest
  @CsvSource({"pilot-free, 0", "pilot-free, 0.01", "perfect-csi, 0.01", "pilots-refined:4, 0"})
  void twoCopiesAreAsGoodAsTwoAntennas(String receiver, double offset) {
    Experiment weak =
        FADING
            .with("receivers", receiver)
            .with("max_offset", offset)
            .with("max_lists", 16)
            .with("esn0", 1)
            .with("frames", 600)
            .with("epsilon", 1e-300);
    PointResult copies = weak.with("transmissions", 2).run(2).get(0);
    PointResult antennas = weak.with("antennas", 2).run(2).get(0);
    assertThat(copies.get("copies_per_frame")).isGreaterThan(1.99);
    assertCount(copies.get("wrong"), antennas.get("wrong"));
    assertThat(copies.get("wrong")).isLessThan(0.7 * weak.run(2).get(0).get("wrong"));
  }

  /** A wrong word passes a CRC of 3 bits with a chance of 1/8. */
  @Test
  void aCrcCostsItsBitsAndPassesItsShareOfWrongWords() {
    PointResult point = FADING.with("receivers", "pilot-free@4+0x5").with("esn0", -3).run(2).get(0);
    assertCount(point.get("undetected"), point.get("wrong") / 8);
    assertThat(point.get("ebn0_db")).isCloseTo(-3 + 10 * Math.log10(32 / 28.0), within(1e-9));
    assertThat(point.setting("list")).isEqualTo("4");
  }

  /** The deviation of 30 estimates is good to 13%. */
  @Test
  void theThroughputsIntervalMatchesItsSpreadOverSeeds() {
    List<PointResult> runs =
        FADING
            .with("receivers", "threshold@1")
            .with("transmissions", 4)
            .with("esn0", 0)
            .with("frames", 300)
            .with("seed", "1:30")
            .run(2);
    double mean = runs.stream().mapToDouble(run -> run.get("throughput")).average().orElseThrow();
    double squares =
        IntStream.range(0, 30)
            .mapToDouble(i -> Math.pow(runs.get(i).get("throughput") - mean, 2))
            .sum();
    double stated = (runs.get(0).get("throughput_high") - runs.get(0).get("throughput")) / 1.96;
    assertThat(Math.sqrt(squares / 29) / stated).isCloseTo(1, within(3 * 0.13));
  }

  @Test
  void copiesCombineOnSubcarriersWithUnequalAntennasAndNoKnownNoise() {
    List<PointResult> points =
        FADING
            .with("channel", "tdl-c:100")
            .with("blocks", 2)
            .with("doppler", 0.01)
            .with("max_offset", 0.05)
            .with("antennas", 2)
            .with("antenna_noise", 0, 6)
            .with("noise", "unknown")
            .with("transmissions", 3)
            .with("combining", "on", "off")
            .with("esn0", 0)
            .with("frames", 60)
            .run(2);
    assertThat(points.get(0).get("bler")).isLessThan(points.get(1).get("bler") / 2);
  }

  @ParameterizedTest
  @CsvSource({
    "antennas, 4, up to 8",
    "receivers, codebook, combining off",
    "channel, tdl-c:100, Doppler",
    "receivers, threshold+crc6, --crc",
    "receivers, pilot-free+32-GZIP, no room"
  })
  void whatCannotBeCombinedIsRefused(String key, String value, String advice) {
    Experiment asked =
        FADING
            .with("transmissions", 3)
            .with("blocks", key.equals("channel") ? 2 : 1)
            .with(key, value);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> asked.run(1))
        .withMessageContaining(advice);
  }

  /** Both sides are counts, or rest on one. */
  private static void assertCount(double count, double expected) {
    assertThat(count).isCloseTo(expected, within(4 * Math.sqrt(2 * expected)));
  }
}
