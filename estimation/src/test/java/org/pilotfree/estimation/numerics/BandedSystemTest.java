package org.pilotfree.estimation.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.estimation.Dense;

class BandedSystemTest {
  private static final double NOISE = 0.3;

  /** The samples' rows run over both ends of the unknowns, and the band may be wider than those. */
  @ParameterizedTest
  @CsvSource({"12, 1", "12, 4", "3, 5", "1, 2"})
  void itHasTheDensePosteriorAndEvidence(int count, int span) {
    Random random = new Random(count + span);
    int samples = count + span - 1;
    double[][] rows = new double[samples][];
    double[] y = random.doubles(2L * samples, -1, 1).toArray();
    BandedSystem system = new BandedSystem(12, 5);
    system.clear(count, span);
    for (int t = 0; t < samples; t++) {
      rows[t] = random.doubles(2L * span, -1, 1).toArray();
      system.add(rows[t], t - span + 1, 1 / NOISE, y[2 * t], y[2 * t + 1]);
    }
    double[] means = random.doubles(2L * count, -1, 1).toArray();
    double[] variances = random.doubles(count, 0.1, 2).toArray();
    RealMatrix h =
        Dense.of(
            samples,
            count,
            (t, i) -> i <= t && i > t - span ? Dense.at(rows[t], i - t + span - 1) : Complex.ZERO);
    RealMatrix prior =
        Dense.of(count, count, (r, c) -> new Complex(r.equals(c) ? variances[r] : 0));
    var lu =
        new LUDecomposition(
            h.multiply(prior).multiply(h.transpose()).add(Dense.identity(samples, NOISE)));
    RealMatrix gain = prior.multiply(h.transpose()).multiply(lu.getSolver().getInverse());
    RealVector seen = new ArrayRealVector(y);
    RealVector mean = new ArrayRealVector(means);
    mean = mean.add(gain.operate(seen.subtract(h.operate(mean))));
    RealMatrix covariance = prior.subtract(gain.multiply(h).multiply(prior));

    system.solve(means, variances);
    assertThat(mean.getDistance(new ArrayRealVector(system.means, 0, 2 * count))).isLessThan(1e-10);
    for (int i = 0; i < count; i++) {
      assertThat(system.variance(i)).isCloseTo(covariance.getEntry(2 * i, 2 * i), within(1e-10));
    }
    double logRatio =
        seen.dotProduct(seen) / NOISE
            - seen.dotProduct(lu.getSolver().solve(seen))
            - Math.log(lu.getDeterminant()) / 2
            + samples * Math.log(NOISE);
    assertThat(system.factor(new double[2 * count], variances)).isCloseTo(logRatio, within(1e-5));
  }
}
