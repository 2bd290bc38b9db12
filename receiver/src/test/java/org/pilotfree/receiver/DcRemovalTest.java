package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Fadings;
import org.pilotfree.coding.PolarCodes;

class DcRemovalTest {
  private static final int FRAMES = 1500;

  /**
   * The same frames with and without the constant. Counts of n that share their noise differ by far
   * less than 3·√n.
   */
  @ParameterizedTest
  @CsvSource({"128,64,0.62,true", "32,16,0.5,true", "32,16,0.5,false", "128,64,1e-4,false"})
  void aConstantCostsNextToNothing(int n, int k, double noisePower, boolean known) {
    FrameFormat format =
        FrameFormat.pilotFree(PolarCodes.dynamicReedMuller(n, k), Constellation.QPSK);
    Bench bench = new Bench(format, Fadings.phase());
    Receiver[] receivers = {
      Receiver.builder(format).build(), Receiver.builder(format).removeDc(true).build()
    };
    int[] wrong = new int[2];
    int[] undetected = new int[2];
    for (int frame = 0; frame < FRAMES; frame++) {
      float[] samples = bench.next(noisePower);
      for (int r = 0; r < 2; r++) {
        Reception reception =
            known ? receivers[r].receive(samples, noisePower) : receivers[r].receive(samples);
        boolean right = Arrays.equals(reception.message(), bench.message);
        wrong[r] += right ? 0 : 1;
        undetected[r] += !right && reception.accepted() ? 1 : 0;
        add(samples, 2, -1);
      }
    }
    assertThat((double) wrong[1]).isLessThanOrEqualTo(wrong[0] + 3 * Math.sqrt(wrong[0]));
    assertThat((double) undetected[1])
        .isLessThanOrEqualTo(undetected[0] + 3 * Math.sqrt(undetected[0] + 1.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.3, 100})
  void aConstantThatJumpsIsFoundAgain(double jump) {
    Bench bench = new Bench(Bench.STANDARD, Fadings.phase());
    Receiver receiver = Receiver.builder(Bench.STANDARD).removeDc(true).conjugate(true).build();
    for (int frame = 0; frame < 50; frame++) {
      float[] samples = bench.next(1e-4);
      for (int q = 1; q < samples.length; q += 2) {
        samples[q] = -samples[q];
      }
      add(samples, frame % 3 * jump, 1);
      Reception reception = receiver.receive(samples, 1e-4);
      assertThat(reception.accepted()).isTrue();
      assertThat(reception.message()).isEqualTo(bench.message);
      // Five standard deviations at the bound.
      assertThat(reception.gain().re())
          .isCloseTo(bench.channel.gains()[0], within(5 * Math.sqrt(1e-4 / 128)));
    }
  }

  @Test
  void aConstantAloneIsRejectedAndLeavesTheReceiverSound() {
    Receiver receiver = Receiver.builder(Bench.STANDARD).removeDc(true).build();
    float[] constant = new float[128];
    add(constant, 0.5, 0.25);
    for (int frame = 0; frame < 3; frame++) {
      assertThat(receiver.receive(constant).errorProbability()).isEqualTo(1);
    }
    assertThat(receiver.receive(new Bench(Bench.STANDARD, Fadings.phase()).next(0.1)).accepted())
        .isTrue();
  }

  private static void add(float[] samples, double re, double im) {
    for (int i = 0; i < samples.length; i++) {
      samples[i] += (float) (i % 2 == 0 ? re : im);
    }
  }
}
