package org.pilotfree.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConstellationTest {
  @Test
  void sixteenQamFollowsTheStandardsFormula() {
    for (int label = 0; label < 16; label++) {
      byte[] b = bits(label, 4);
      double re = (1 - 2 * b[0]) * (2 - (1 - 2 * b[2])) / Math.sqrt(10);
      double im = (1 - 2 * b[1]) * (2 - (1 - 2 * b[3])) / Math.sqrt(10);
      assertThat(point(Constellation.QAM16, label))
          .containsExactly(new double[] {re, im}, within(1e-15));
    }
  }

  /** TS 38.211 §5.1.5. */
  @Test
  void sixtyFourQamFollowsTheStandardsFormula() {
    for (int label = 0; label < 64; label++) {
      byte[] b = bits(label, 6);
      double re = (1 - 2 * b[0]) * (4 - (1 - 2 * b[2]) * (2 - (1 - 2 * b[4]))) / Math.sqrt(42);
      double im = (1 - 2 * b[1]) * (4 - (1 - 2 * b[3]) * (2 - (1 - 2 * b[5]))) / Math.sqrt(42);
      assertThat(point(Constellation.QAM64, label))
          .containsExactly(new double[] {re, im}, within(1e-15));
    }
  }

  /** The tables are scattered points, levels of Q alone, and a grid with more bits on one axis. */
  static Stream<Modulation> modulations() {
    return Stream.concat(
        Stream.of(Constellation.values()),
        Stream.of(
                new Random(2).doubles(64, -1, 1).toArray(),
                new double[] {0, 3, 0, 1, 0, -3, 0, -1},
                new double[] {1, 1, 3, 1, 1, -1, 3, -1, -1, 1, -3, 1, -1, -1, -3, -1})
            .map(Modulation::ofPoints));
  }

  @ParameterizedTest
  @MethodSource("modulations")
  void llrsEqualTheSumOverAllPoints(Modulation constellation) {
    Random random = new Random(1);
    int size = constellation.bitsPerSymbol();
    float[] llrs = new float[size];
    for (int trial = 0; trial < 200; trial++) {
      double[] y = {random.nextGaussian(), random.nextGaussian()};
      double[] h = {random.nextGaussian(), random.nextGaussian()};
      double noise = 0.2 + random.nextDouble();
      double[][] sums = new double[size][2];
      for (int label = 0; label < 1 << size; label++) {
        double[] x = point(constellation, label);
        double distance =
            Math.hypot(y[0] - h[0] * x[0] + h[1] * x[1], y[1] - h[0] * x[1] - h[1] * x[0]);
        for (int b = 0; b < size; b++) {
          sums[b][(label >> b) & 1] += Math.exp(-distance * distance / noise);
        }
      }
      constellation.demap(y, h, noise, llrs);
      for (int b = 0; b < size; b++) {
        assertThat((double) llrs[b]).isCloseTo(Math.log(sums[b][0] / sums[b][1]), within(1e-5));
      }
    }
  }

  @Test
  void aLargeLlrIsNotClipped() {
    float[] llr = new float[1];
    Constellation.BPSK.demap(new double[] {1, 0}, new double[] {1, 0}, 0.01, llr);
    assertThat(llr[0]).isEqualTo(400);
  }

  @Test
  void uncodedBpskAtFourDecibelsHasItsTextbookErrorRate() {
    int n = 400_000;
    float[] samples = new float[2 * n];
    for (int i = 0; i < n; i++) {
      samples[2 * i] = 1;
    }
    ChannelState unit = new ChannelState(Blocks.equal(1), n);
    var random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    Fadings.none().draw(0, random, unit);
    new Noise(random).transmit(samples, unit, Noise.power(4, 1, 1), samples);
    float[] llrs = new float[n];
    new Noise(random).transmitBpsk(new byte[n], Noise.power(4, 1, 1), llrs);
    double sampleErrors = 0;
    double llrErrors = 0;
    for (int i = 0; i < n; i++) {
      sampleErrors += samples[2 * i] < 0 ? 1 : 0;
      llrErrors += llrs[i] < 0 ? 1 : 0;
    }
    assertThat(sampleErrors / n).isCloseTo(0.0125, within(4 * Math.sqrt(0.0125 / n)));
    assertThat(llrErrors / n).isCloseTo(0.0125, within(4 * Math.sqrt(0.0125 / n)));
  }

  private static double[] point(Modulation constellation, int label) {
    double[] symbol = new double[2];
    constellation.modulate(bits(label, constellation.bitsPerSymbol()), symbol);
    return symbol;
  }

  private static byte[] bits(int label, int count) {
    byte[] bits = new byte[count];
    for (int b = 0; b < count; b++) {
      bits[b] = (byte) ((label >> b) & 1);
    }
    return bits;
  }
}
