package org.pilotfree.simulation.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.simulation.paper.Comparison.Agreement;
import org.pilotfree.simulation.run.Interval;
import org.pilotfree.simulation.run.LocalWorkers;
import org.pilotfree.simulation.run.Workers;

/** A few published points of each figure, as regression tests. */
class ReproductionTest {
  @ParameterizedTest
  @CsvSource({
    "block-calibration, dynamic-rm 64 42 codebook, 0.04, 1, 0.02",
    "block-calibration, rm 128 64 codebook, 0.04, 1, 0.02",
    "block-calibration, rm 32 26 list-only, 0.01, 1, 0.02",
    "list-calibration, dynamic-rm 128 64, 0.1, 1, 0.06",
    "list-calibration, rm 128 64, 0.001, 1, 0.02",
    "detection-crc6, dynamic-rm, 2, 2.25, 0.02",
    "detection-crc6, polar, 2, 2, 0.02",
    "detection-crc11, polar, 2, 2, 0.02",
    "bit-soft-output, rm, 3, 3, 0.03",
    "product-codes, rm 32 26 squared, 1.75, 1.75, 1",
    "product-codes, rm 64 57 squared codebook, 2.5, 2.5, 1",
    "product-codes, rm 64 57 squared union, 0, 9, 1"
  })
  void agreesWithThePaper(String figure, String curve, double from, double to, double depth) {
    assertThat(
            measure(
                figure, p -> p.curve().startsWith(curve) && p.x() >= from && p.x() <= to, depth))
        .isNotEmpty()
        .allMatch(comparison -> comparison.agreement() == Agreement.AGREES);
  }

  @Test
  void inTheExtrinsicSampleTheCodebookRuleIsNearerToBcjrThanPyndiahs() {
    List<Comparison> points = measure("extrinsic-sample", p -> true, 1);
    double[] misses = new double[2];
    for (int i = 32; i < 96; i++) {
      misses[points.get(i).paper().curve().contains("pyndiah") ? 0 : 1] +=
          Math.abs(points.get(i).ours().value() - points.get(i % 32).ours().value());
    }
    assertThat(misses[1]).isLessThan(misses[0]);
  }

  @Test
  void theVerdictCanDifferOrBeWithheld() {
    Published point = new Published("f", "c", "x", 1, "y", 0.01);
    assertThat(Comparison.of(point, Interval.ofRate(200, 10_000), 1e4, 100, 0.01, 0.01).agreement())
        .isEqualTo(Agreement.DIFFERS);
    assertThat(Comparison.of(point, Interval.ofRate(0, 10_000), 1e4, 100, 0.01, 0.01).agreement())
        .isEqualTo(Agreement.DIFFERS);
    assertThat(Comparison.of(point, Interval.ofRate(3, 100), 100, 100, 0.01, 0.01).agreement())
        .isEqualTo(Agreement.TOO_FEW_ERRORS);
  }

  private static List<Comparison> measure(String name, Predicate<Published> chosen, double depth) {
    List<Published> figure = Published.byFigure().get(name);
    try (Workers workers = new LocalWorkers(2)) {
      Reproduction reproduction = new Reproduction(workers, depth, 1);
      return figure.stream()
          .filter(chosen)
          .map(point -> reproduction.measure(point, figure))
          .toList();
    }
  }
}
