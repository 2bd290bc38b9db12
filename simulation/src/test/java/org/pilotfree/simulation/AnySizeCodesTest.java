package org.pilotfree.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Repeated, punctured, shortened and PAC codes, received without pilots. */
class AnySizeCodesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dynamic-polar:132,49 | modulation | 64qam",
        "dynamic-rm:100,33 | modulation | 16qam",
        "polar:99,57 | modulation | bpsk",
        "polar:114,65 | blocks | 2",
        "polar:96,51 | crc | crc11",
        "pac:128,64 | modulation | qpsk",
        "pac:96,49 | samples-per-symbol | 2"
      })
  void strongFramesAreAllReceived(String code, String option, String value) {
    PointResult point =
        Experiment.of(code, "phase", "pilot-free")
            .with(option, value)
            .with("ebn0", 16)
            .with("frames", 16)
            .run(1)
            .get(0);
    assertThat(point.get("frames")).isEqualTo(16);
    assertThat(point.get("block_errors")).isZero();
  }

  /** Within a factor of two, and four standard errors, in each half decade. */
  @Tag("full")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dynamic-polar:264,113 | 1.5",
        "dynamic-polar:200,73 | 1.5",
        "dynamic-polar:192,96 | 2",
        "dynamic-rm:128,60 | 2",
        "pac:128,64 | 2"
      })
  void theErrorProbabilityIsNotTooLow(String code, double ebn0) {
    List<PointResult> points =
        Experiment.of(code, "phase", "pilot-free", "perfect-csi")
            .with("ebn0", ebn0)
            .with("errors", 0)
            .with("frames", 10_000)
            .run(2);
    for (PointResult point : points) {
      assertThat(point.get("wrong")).isGreaterThan(100);
      for (PointResult.Bin bin : point.calibration()) {
        double twice = 2 * bin.expectedWrong();
        assertThat((double) bin.wrong())
            .as("%s", bin)
            .isLessThanOrEqualTo(twice + 4 * Math.sqrt(twice + 0.25));
      }
    }
  }
}
