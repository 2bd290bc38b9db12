package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pilotfree.receiver.Bench.STANDARD;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.channel.DelayProfile;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Modulation;
import org.pilotfree.coding.NrCodes;
import org.pilotfree.estimation.CorrelatedPrior;

/** Frames whose first acquisition misleads, at SNRs where fades alone lose under 1 in 10^4. */
class LostChannelTest {
  private static final int FRAMES = 200;
  private static final double NO_FLOOR = 1e-4;

  @Test
  void aNoisePowerThatIsFarTooLowLosesNoFrameAndIsReportedAsGiven() {
    var fading =
        CorrelatedFading.ofdm(DelayProfile.tdlC(300e-9), IntStream.range(0, 64).toArray(), 30e3);
    Receiver receiver = Receiver.builder(STANDARD).channel(new CorrelatedPrior(fading)).build();
    Bench bench = new Bench(STANDARD, fading);
    int lost = 0;
    for (int f = 0; f < FRAMES; f++) {
      Reception reception = receiver.receive(bench.next(1e-3), 1e-8);
      lost += bench.isDelivered(reception) ? 0 : 1;
      assertThat(reception.noisePower()).isEqualTo(1e-8);
    }
    assertThat(lost).isLessThanOrEqualTo(Counts.most(FRAMES * NO_FLOOR));
  }

  /** With no code, 8-PSK cannot tell two offsets that are an eighth of a cycle apart. */
  @Test
  void theCodeChoosesAmongOffsetsThatTheAlphabetConfuses() {
    double[] points = new double[16];
    for (int k = 0; k < 8; k++) {
      points[2 * (k ^ k >> 1)] = Math.cos(k * Math.PI / 4);
      points[2 * (k ^ k >> 1) + 1] = Math.sin(k * Math.PI / 4);
    }
    var format = FrameFormat.pilotFree(NrCodes.uplink(200, 504), Modulation.ofPoints(points));
    int[] subcarriers = IntStream.range(0, 168).map(i -> i % 24).toArray();
    var fading =
        CorrelatedFading.ofdm(DelayProfile.tdlA(100e-9), subcarriers, 30e3).withDoppler(0.01);
    Receiver receiver =
        Receiver.builder(format)
            .channel(new CorrelatedPrior(fading).withMaxOffset(0.1))
            .blocks(Blocks.equal(7))
            .build();
    Bench bench = new Bench(format, Fadings.withOffset(fading, 0.1), Blocks.equal(7));
    long lost =
        IntStream.range(0, FRAMES)
            .filter(f -> !bench.isDelivered(receiver.receive(bench.next(1e-7), 1e-7)))
            .count();
    assertThat(lost).isLessThanOrEqualTo(Counts.most(FRAMES * NO_FLOOR));
  }
}
