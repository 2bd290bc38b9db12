package org.pilotfree.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;

class NoiseSourceTest {
  private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);

  /** Both to four standard errors. The samples between impulses have 2/5.95 of the power. */
  @Test
  void impulsiveNoiseHasItsMeanPowerAndItsTail() {
    int count = 100_000;
    float[] samples = new float[2 * count];
    NoiseSource.impulsive(0.05, 100).add(random, 2, 1, samples);
    SummaryStatistics powers = new SummaryStatistics();
    double strong = 0;
    for (int i = 0; i < samples.length; i += 2) {
      double power = samples[i] * samples[i] + samples[i + 1] * samples[i + 1];
      powers.addValue(power);
      strong += power > 10 * 2 / 5.95 ? 1 : 0;
    }
    assertThat(powers.getMean())
        .isCloseTo(2, within(4 * powers.getStandardDeviation() / Math.sqrt(count)));
    double expected = count * (0.05 * Math.exp(-0.1) + 0.95 * Math.exp(-10));
    assertThat(strong).isCloseTo(expected, within(4 * Math.sqrt(expected)));
  }

  @Test
  void eachAntennaGetsItsOwnPowerOfEveryKindOfNoiseAndKeepsItsSignal() {
    int count = 20_000;
    double[] ratios = {0.5, 40};
    for (NoiseSource source :
        List.of(
            NoiseSource.gaussian(),
            NoiseSource.impulsive(0.05, 100),
            NoiseSource.replay(new float[] {9, 3, 5, 3}))) {
      float[] samples = new float[4 * count];
      Arrays.fill(samples, 7);
      source.withAntennaNoise(ratios).add(random, 2, 2, samples);
      for (int antenna = 0; antenna < 2; antenna++) {
        SummaryStatistics powers = new SummaryStatistics();
        for (int i = 2 * antenna; i < samples.length; i += 4) {
          powers.addValue(Math.pow(samples[i] - 7, 2) + Math.pow(samples[i + 1] - 7, 2));
        }
        assertThat(powers.getMean())
            .isCloseTo(
                2 * ratios[antenna],
                within(4 * powers.getStandardDeviation() / Math.sqrt(count) + 1e-4));
      }
      assertThatIllegalArgumentException()
          .isThrownBy(() -> source.withAntennaNoise(ratios).add(random, 2, 1, samples))
          .withMessageContaining("one for each antenna");
    }
  }

  @Test
  void aRecordingLosesItsMeanAndIsScaledAndWrappedAtEachAntenna() {
    float[] samples = new float[2 * 2 * 5];
    NoiseSource.replay(new float[] {9, 3, 5, 3}).add(random, 16, 2, samples);
    for (int i = 4; i < samples.length; i++) {
      assertThat(Math.abs(samples[i])).isEqualTo(i % 2 == 0 ? 4 : 0);
      assertThat(samples[i] + samples[i - 4]).isZero();
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NoiseSource.replay(new float[] {1, 2, 1, 2}))
        .withMessageContaining("constant");
  }
}
