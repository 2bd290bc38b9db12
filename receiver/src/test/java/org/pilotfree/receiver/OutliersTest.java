package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pilotfree.receiver.Bench.STANDARD;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.NoiseSource;
import org.pilotfree.coding.NrCodes;

/** Frames with impulses, bursts and samples that are plain wrong. */
class OutliersTest {
  private final Receiver receiver = Receiver.builder(STANDARD).build();
  private final Bench bench = new Bench(STANDARD, Fadings.phase());

  /** At least 99% must be delivered. */
  @ParameterizedTest
  @ValueSource(doubles = {0.16, 0.03, 1e-3, 1e-8, 0})
  void oneOrTwoSamplesMayBeNegatedRotatedOrFarTooStrong(double noisePower) {
    double[][] factors = {{-1, 0}, {0, 1}, {0.7, 0.7}, {10, 0}, {-300, 1000}, {1e12, 0}};
    for (double[] factor : factors) {
      int lost = 0;
      for (int f = 0; f < 300; f++) {
        float[] frame = bench.next(noisePower);
        for (int hit = 0; hit <= f % 2; hit++) {
          int at = 2 * (32 * hit + bench.random.nextInt(32));
          System.arraycopy(Bench.times(frame, factor[0], factor[1]), at, frame, at, 2);
        }
        lost += bench.isDelivered(receiver.receive(frame)) ? 0 : 1;
      }
      assertThat(lost).as("times %s", Arrays.toString(factor)).isLessThanOrEqualTo(3);
    }
  }

  @Test
  void withTheNoisePowerGivenTheyMustBeAskedFor() {
    float[] frame = bench.next(1e-3);
    frame[9] = -30 * frame[9];
    assertThat(receiver.receive(frame, 1e-3).accepted()).isFalse();
    assertThat(
            bench.isDelivered(
                Receiver.builder(STANDARD).outliers(true).build().receive(frame, 1e-3)))
        .isTrue();
    assertThat(Receiver.builder(STANDARD).outliers(false).build().receive(frame).accepted())
        .isFalse();
  }

  /** Eight erased symbols leave a code of 112 bits, which at 10 dB loses next to nothing. */
  @Test
  void aBurstCostsNoMoreThanItsErasure() {
    int lost = 0;
    for (int f = 0; f < 300; f++) {
      float[] frame = bench.next(0.1);
      float[] burst = new float[16];
      NoiseSource.impulsive(0, 1).add(bench.random, 20, 1, burst);
      System.arraycopy(burst, 0, frame, 2 * bench.random.nextInt(57), burst.length);
      lost += bench.isDelivered(receiver.receive(frame)) ? 0 : 1;
    }
    assertThat(lost).isLessThanOrEqualTo(3);
  }

  /**
   * On the same frames, the counts differ by a sum of ±1 over those on which the two disagree. At
   * this point 0.05 dB is 12% more wrong frames.
   */
  @Test
  void gaussianNoiseCostsUnderATwentiethOfADecibel() {
    Receiver gaussian = Receiver.builder(STANDARD).outliers(false).build();
    double[] wrong = new double[2];
    double disagreements = 0;
    for (int f = 0; f < 10_000; f++) {
      float[] frame = bench.next(0.64);
      int ours = Arrays.equals(receiver.receive(frame).message(), bench.message) ? 0 : 1;
      int theirs = Arrays.equals(gaussian.receive(frame).message(), bench.message) ? 0 : 1;
      wrong[0] += ours;
      wrong[1] += theirs;
      disagreements += ours ^ theirs;
    }
    assertThat(wrong[0] + 2 * Math.sqrt(disagreements)).isLessThan(1.12 * wrong[1]);
  }

  /** All the signal is in a third of the frame, which would pass for a burst. */
  @Test
  void aStrongStretchOfSignalIsNotThrownAway() {
    FrameFormat format = FrameFormat.pilotFree(NrCodes.broadcast(1, 0), Constellation.QPSK);
    float[] gains = new float[2 * 432];
    for (int i = 100; i < 250; i++) {
      gains[2 * i] = 1;
    }
    Bench link = new Bench(format, Fadings.replaySymbols(gains, 432));
    Receiver withNoSecondChance = Receiver.builder(format).outliers(true).maxLists(1).build();
    Receiver flat = Receiver.builder(format).build();
    for (int f = 0; f < 10; f++) {
      float[] frame = link.next(0.02);
      assertThat(withNoSecondChance.receive(frame).accepted()).isFalse();
      Reception reception = flat.receive(frame);
      assertThat(link.isDelivered(reception)).isTrue();
      assertThat(reception.lists()).isLessThanOrEqualTo(flat.maxLists());
    }
  }
}
