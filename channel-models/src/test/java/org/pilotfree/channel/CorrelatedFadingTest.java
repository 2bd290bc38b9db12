package org.pilotfree.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.special.BesselJ;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Covariances against their closed forms, and the 3GPP profiles against outside tables. */
class CorrelatedFadingTest {
  private static final int SYMBOLS = 48;
  private static final int[] SUBCARRIERS = IntStream.range(0, SYMBOLS).map(i -> 7 * i).toArray();

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.003, 0.05, 0.5})
  void jakesHasTheBesselFunctionAtEveryLag(double doppler) {
    CorrelatedFading fading = CorrelatedFading.jakes(doppler, SYMBOLS);
    for (int lag = 0; lag < SYMBOLS; lag++) {
      Complex expected = new Complex(BesselJ.value(0, 2 * Math.PI * doppler * lag));
      assertThat(covariance(fading, lag, 0).subtract(expected).abs()).isLessThan(1e-7);
    }
  }

  @Test
  void aGivenCovarianceIsKeptButForItsScale() {
    double[][] re = new double[SYMBOLS][SYMBOLS];
    double[][] im = new double[SYMBOLS][SYMBOLS];
    for (int i = 0; i < SYMBOLS; i++) {
      for (int k = 0; k < SYMBOLS; k++) {
        re[i][k] = 5 * Math.pow(0.9, Math.abs(i - k)) * Math.cos(0.3 * (i - k));
        im[i][k] = 5 * Math.pow(0.9, Math.abs(i - k)) * Math.sin(0.3 * (i - k));
      }
    }
    CorrelatedFading fading = CorrelatedFading.ofCovariance(re, im);
    for (int i = 0; i < SYMBOLS; i++) {
      assertThat(
              covariance(fading, i, 9).multiply(5).subtract(new Complex(re[i][9], im[i][9])).abs())
          .isLessThan(1e-5);
    }
  }

  @Test
  void aMatrixThatIsNoCovarianceIsRefused() {
    double[][] zero = new double[2][2];
    for (double[][] re :
        List.of(
            new double[][] {{1, 2}, {2, 1}},
            new double[][] {{1, 0.5}, {0, 1}},
            new double[][] {{1, 0}, {0, Double.NaN}},
            new double[][] {{1, 0}, {0}},
            zero)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> CorrelatedFading.ofCovariance(re, zero))
          .withMessageContaining("; ");
    }
  }

  /** The standards scale TDL-A and TDL-C to a spread of 1, and name the others for theirs. */
  @ParameterizedTest
  @CsvSource({"TDL-A, 100", "TDL-C, 100", "TDLA30, 30", "TDLC300, 300"})
  void eachProfileHasItsDelaySpread(String name, double nanoseconds) {
    DelayProfile profile = profile(name);
    double[] moments = new double[3];
    for (int at = 0; at < 3 * profile.delays.length; at++) {
      moments[at % 3] += profile.powers[at / 3] * Math.pow(1e9 * profile.delays[at / 3], at % 3);
    }
    assertThat(Math.sqrt(moments[2] / moments[0] - Math.pow(moments[1] / moments[0], 2)))
        .isCloseTo(nanoseconds, withinPercentage(0.2));
  }

  @ParameterizedTest
  @CsvSource({"TDL-A, 100e-9", "TDL-C, 100e-9", "TDLA30, 1e-9", "TDLC300, 1e-9"})
  void eachProfileHasTheCovarianceOfTheOutsideTable(String name, double unit) throws IOException {
    Path shared = Path.of(System.getProperty("pilotfree.shared"));
    assumeTrue(Files.isDirectory(shared), "The outside test data is not beside the checkout");
    List<String[]> echoes =
        Files.readAllLines(shared.resolve("channels/tdl.csv")).stream()
            .map(line -> line.split(","))
            .filter(row -> row[0].equals(name))
            .toList();
    CorrelatedFading fading = CorrelatedFading.ofdm(profile(name), SUBCARRIERS, 3e4);
    for (int i = 0; i < SYMBOLS; i++) {
      Complex sum = Complex.ZERO;
      double total = 0;
      for (String[] echo : echoes) {
        double power = Math.pow(10, Double.parseDouble(echo[2]) / 10);
        double cycles = SUBCARRIERS[i] * 3e4 * unit * Double.parseDouble(echo[1]);
        sum = sum.add(ComplexUtils.polar2Complex(power, -2 * Math.PI * cycles));
        total += power;
      }
      assertThat(covariance(fading, i, 0).subtract(sum.divide(total)).abs()).isLessThan(1e-10);
    }
  }

  private static DelayProfile profile(String name) {
    return switch (name) {
      case "TDL-A" -> DelayProfile.tdlA(100e-9);
      case "TDL-C" -> DelayProfile.tdlC(100e-9);
      case "TDLA30" -> DelayProfile.tdlA30();
      default -> DelayProfile.tdlC300();
    };
  }

  private static Complex covariance(CorrelatedFading fading, int i, int k) {
    double[] factor = fading.factor(SYMBOLS);
    int width = factor.length / SYMBOLS;
    Complex sum = Complex.ZERO;
    for (int t = 0; t < width; t += 2) {
      sum =
          sum.add(
              new Complex(factor[i * width + t], factor[i * width + t + 1])
                  .multiply(new Complex(factor[k * width + t], -factor[k * width + t + 1])));
    }
    return sum;
  }
}
