package org.pilotfree.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PulseTest {
  /**
   * The pulse as the inverse Fourier transform of the root of a raised cosine, by the midpoint
   * rule.
   */
  private static double fromSpectrum(double rolloff, double time) {
    int steps = 20_000;
    double edge = (1 + rolloff) / 2;
    double sum = 0;
    for (int k = 0; k < steps; k++) {
      double f = edge * (k + 0.5) / steps;
      double past = Math.max(0, f - (1 - rolloff) / 2);
      sum += Math.cos(Math.PI * past / (2 * rolloff)) * Math.cos(2 * Math.PI * f * time);
    }
    return 2 * sum * edge / steps;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.25, 0.35, 0.5, 1})
  void itIsTheRootOfARaisedCosine(double rolloff) {
    Pulse pulse = Pulse.rootRaisedCosine(rolloff, 4);
    for (double time : new double[] {0, 0.1, -0.77, 1 / (4 * rolloff), 1, 3.3, -7.9}) {
      assertThat(2 * pulse.at(time)).isCloseTo(fromSpectrum(rolloff, time), within(2e-6));
    }
    assertThat(pulse.at(pulse.span() + 1e-6)).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 3.7, 4, 125.5})
  void aSymbolKeepsItsEnergyAtAnyRateAndTiming(double rate) {
    float[] samples = new float[2 * (int) (20 * rate)];
    Pulse.rootRaisedCosine(0.35, rate).add(new float[] {0.6f, -0.8f}, 9.31 * rate, samples);
    assertThat(IntStream.range(0, samples.length).mapToDouble(i -> samples[i] * samples[i]).sum())
        .isCloseTo(1, within(1e-3));
  }

  @Test
  void badValuesAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Pulse.rootRaisedCosine(0, 4))
        .withMessageContaining("0.05 to 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Pulse.rootRaisedCosine(0.35, Double.NaN))
        .withMessageContaining("2 to 10000");
  }
}
