package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pilotfree.receiver.Bench.STANDARD;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Fadings;
import org.pilotfree.coding.Crc;
import org.pilotfree.coding.NrCodes;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.estimation.ChannelPrior;

/** The pilot-free receiver on awkward frames. */
class ReceiverTest {
  private final Receiver receiver = Receiver.builder(STANDARD).build();
  private final Bench bench = new Bench(STANDARD, Fadings.phase());

  @ParameterizedTest
  @CsvSource({"-1, 0", "0, 1", "1e-9, 0", "1e9, 0"})
  void aTurnedOrScaledFrameGivesTheSameMessageAndTheGainToMatch(double re, double im) {
    for (int f = 0; f < 30; f++) {
      float[] frame = bench.next(0.35);
      Reception plain = receiver.receive(frame);
      Reception changed = receiver.receive(Bench.times(frame, re, im));
      assertThat(changed.message()).isEqualTo(plain.message()).isEqualTo(bench.message);
      Gain g = plain.gain();
      double size = Math.hypot(re, im);
      assertThat(changed.gain().re()).isCloseTo(g.re() * re - g.im() * im, within(1e-4 * size));
      assertThat(changed.gain().im()).isCloseTo(g.re() * im + g.im() * re, within(1e-4 * size));
      assertThat(changed.errorProbability())
          .isCloseTo(plain.errorProbability(), withinPercentage(1));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "BPSK, 1, 0",
    "QPSK, 1, 0",
    "QPSK, 4, 0",
    "QPSK, 1, 0.02",
    "QAM16, 1, 0",
    "QAM16, 2, 0.002"
  })
  void framesAtAHundredDecibelsOrWithNoNoiseAreReceived(
      Constellation constellation, int count, double maxOffset) {
    FrameFormat format =
        FrameFormat.pilotFree(PolarCodes.dynamicReedMuller(256, 163), constellation);
    Blocks blocks = Blocks.equal(count);
    Bench link = new Bench(format, Fadings.withOffset(Fadings.rayleigh(), maxOffset), blocks);
    Receiver any =
        Receiver.builder(format)
            .blocks(blocks)
            .channel(ChannelPrior.unknown().withMaxOffset(maxOffset))
            .build();
    for (int f = 0; f < 20; f++) {
      float[] frame = link.next(f % 2 == 0 ? 0 : 1e-10);
      for (Reception reception :
          List.of(any.receive(frame), any.receive(frame, 1e-10), any.receive(frame, 1e-40))) {
        assertThat(reception.message()).isEqualTo(link.message);
        assertThat(reception.errorProbability()).isBetween(0.0, 1e-6);
        assertThat(reception.gain().re()).isCloseTo(link.channel.gains()[0], within(1e-4));
        assertThat(reception.gain().variance()).isBetween(0.0, 1e-6);
      }
    }
  }

  @Test
  void aFrameThatCannotBeReadIsRejectedWithTheReasonAndSpoilsNoOther() {
    assertThat(receiver.receive(new float[128]).fault()).contains("all samples are zero");
    for (float bad : new float[] {Float.NaN, Float.NEGATIVE_INFINITY}) {
      float[] frame = bench.next(0.1);
      frame[15] = bad;
      Reception reception = receiver.receive(frame, 0.1);
      assertThat(reception.accepted()).isFalse();
      assertThat(reception.errorProbability()).isEqualTo(1);
      assertThat(reception.fault()).contains("sample 7 is " + bad);
      assertThat(receiver.receive(bench.next(0.1)).message()).isEqualTo(bench.message);
    }
  }

  @Test
  void noiseAloneIsAcceptedNoMoreOftenThanMeasured() {
    assertNoiseIsRarelyAccepted(10_000);
  }

  /** On this many frames, the limit is about 1 in 1,000. */
  @Test
  @Tag("long")
  void soItIsOnManyFrames() {
    assertNoiseIsRarelyAccepted(200_000);
  }

  /**
   * docs/results.md has a rate of 136 in 200,000. If both runs have one rate, this run's share of
   * the frames accepted in the two is binomial; a right receiver fails for 1 seed in 10,000.
   */
  private void assertNoiseIsRarelyAccepted(int frames) {
    int accepted = 0;
    for (int f = 0; f < frames; f++) {
      accepted += receiver.receive(bench.carry(new float[128], 1)).accepted() ? 1 : 0;
    }
    var share = new BinomialDistribution(136 + accepted, frames / (frames + 200_000.0));
    assertThat(accepted).isLessThanOrEqualTo(share.inverseCumulativeProbability(1 - 1e-4));
  }

  @Test
  void aShortArrayForAFrameIsRefusedAndLeftAsItWas() {
    float[] frame = new float[127];
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Transmitter(STANDARD).transmit(new byte[63], frame))
        .withMessageContainingAll("127", "128");
    assertThat(frame).containsOnly(0);
  }

  @Test
  void theJavadocAndTheManualGiveTheDefaultBudgets() throws IOException {
    Object[] budgets =
        IntStream.rangeClosed(1, 4)
            .mapToObj(n -> Receiver.builder(STANDARD).blocks(Blocks.equal(n)).build().maxLists())
            .toArray();
    assertThat(Path.of("src/main/java/org/pilotfree/receiver/Receiver.java"))
        .content(StandardCharsets.UTF_8)
        .contains("%s, %s, %s or %s for 1 to 4 blocks".formatted(budgets));
    assertThat(Path.of("../docs/library.md"))
        .content(StandardCharsets.UTF_8)
        .contains("| %s | %s | %s | %s |".formatted(budgets));
  }

  /**
   * Near the code's threshold, 1 or 2% of random words lie as close to a codeword as a sent one.
   */
  @ParameterizedTest
  @CsvSource({"2, 0.01", "0.4, 0.02", "0.1, 0", "1e-3, 0", "1e-10, 0"})
  void aBareCarrierAndRandomSymbolsAreRejected(double noisePower, double share) {
    int accepted = 0;
    for (int f = 0; f < 200; f++) {
      float[] symbols = new float[128];
      for (int i = 0; i < 128; i++) {
        symbols[i] = f % 4 == 0 || bench.random.nextBoolean() ? 0.7071f : -0.7071f;
      }
      float[] frame = bench.carry(symbols, noisePower);
      for (Reception reception :
          List.of(receiver.receive(frame), receiver.receive(frame, noisePower))) {
        accepted += reception.accepted() ? 1 : 0;
        assertThat(reception.lists()).isLessThanOrEqualTo(receiver.maxLists());
        assertThat(reception.gain().variance()).isFinite();
      }
    }
    assertThat((double) accepted).isLessThanOrEqualTo(400 * share + 3 * Math.sqrt(400 * share));
  }

  @Test
  void everySmallShapeHasARoundTripUnlessItsWordIsAmbiguous() {
    for (int k = 2; k <= 32; k++) {
      for (int listSize : new int[] {1, 3, 8}) {
        assertRoundTrip(
            FrameFormat.pilotFree(PolarCodes.polar(32, k), Constellation.BPSK), listSize);
      }
    }
    assertRoundTrip(FrameFormat.pilotFree(PolarCodes.polar(2, 2), Constellation.BPSK), 8);
    assertRoundTrip(FrameFormat.pilotFree(PolarCodes.reedMuller(8, 4), Constellation.BPSK), 8);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FrameFormat.pilotFree(PolarCodes.polar(2, 1), Constellation.BPSK))
        .withMessageContaining("no message bit");
  }

  @Test
  void standardAndCrcCodesHaveARoundTrip() {
    for (PolarCode code :
        List.of(
            NrCodes.uplink(100, 200),
            NrCodes.uplink(16, 100),
            NrCodes.downlink(40, 108, 77),
            NrCodes.broadcast(3, 1),
            PolarCodes.polar(128, 38).withCrc(Crc.koopman(0x30)))) {
      assertRoundTrip(FrameFormat.pilotFree(code, Constellation.QPSK), 8);
    }
  }

  @Test
  void aWordWithATwinIsNeverAccepted() {
    FrameFormat bare = FrameFormat.bare(PolarCodes.reedMuller(128, 64), Constellation.QPSK);
    Reception reception =
        Receiver.builder(bare)
            .listSize(1)
            .build()
            .receive(new Bench(bare, Fadings.phase()).next(0.01));
    assertThat(reception.errorProbability()).isCloseTo(0.75, within(0.01));
  }

  @Test
  void aSpentBudgetLeavesDoubtAndNoWrongFrame() {
    Blocks four = Blocks.equal(4);
    Receiver hurried = Receiver.builder(STANDARD).blocks(four).maxLists(2).build();
    Bench link = new Bench(STANDARD, Fadings.phase(), four);
    int rejected = 0;
    for (int f = 0; f < 100; f++) {
      Reception reception = hurried.receive(link.next(0.05), 0.05);
      assertThat(reception.lists()).isBetween(1, 2);
      assertThat(reception.accepted()).isEqualTo(Arrays.equals(reception.message(), link.message));
      rejected += reception.accepted() ? 0 : 1;
    }
    assertThat(rejected).isBetween(50, 99);
  }

  @Test
  void aBufferGivesUpOneFrameAtATime() {
    FloatBuffer buffer = FloatBuffer.allocate(200).put(bench.next(0.1)).rewind();
    assertThat(receiver.receive(buffer, 0.1).message()).isEqualTo(bench.message);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> receiver.receive(buffer))
        .withMessageContainingAll("72", "128");
    assertThat(buffer.position()).isEqualTo(128);
  }

  private static void assertRoundTrip(FrameFormat format, int listSize) {
    Bench link = new Bench(format, Fadings.phase());
    Reception reception =
        Receiver.builder(format).listSize(listSize).build().receive(link.next(1e-4), 1e-4);
    assertThat(reception.message()).as("%s", format.code()).isEqualTo(link.message);
  }
}
