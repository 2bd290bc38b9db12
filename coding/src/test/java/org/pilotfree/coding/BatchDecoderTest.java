package org.pilotfree.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds batches against the reference decoder, frame by frame. */
class BatchDecoderTest {
  /** One full batch of SC and part of another. */
  private static final int FRAMES = 45;

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 40})
  void aBatchGivesWhatSingleFramesDo(int listSize) {
    Random random = new Random(3);
    for (PolarCode code :
        new PolarCode[] {PolarCodes.dynamicPolar(256, 128), NrCodes.uplink(40, 100)}) {
      assertAgrees(code, listSize, 1e-14, f -> Frames.noisy(code, 3 * (f % 7) - 4, random));
    }
  }

  static Stream<PolarCode> shapes() {
    return Stream.of(
        PolarCodes.polar(2, 1),
        PolarCodes.polar(8, 8),
        PolarCodes.reedMuller(32, 1),
        PolarCodes.polar(64, 64),
        PolarCodes.polar(128, 70).withCrc(Crc.koopman(0x30)),
        PolarCodes.randomReedMuller(256, 163, 1),
        PolarCodes.polar(1024, 512),
        PolarCodes.polar(1024, 20),
        PolarCodes.dynamicReedMuller(4096, 79),
        NrCodes.uplink(400, 700),
        NrCodes.downlink(20, 600, 9));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void scAgreesAtEverySnr(PolarCode code) {
    Random random = new Random(4);
    double[] snrs = {-15, -8, -4, -1.5, 0, 2, 6, 12, 100};
    assertAgrees(code, 1, 1e-14, f -> Frames.noisy(code, snrs[f % snrs.length], random));
  }

  /**
   * Such codes have the nodes that good ones lack, like a free left child by a frozen right one.
   */
  @Test
  void scAgreesOnCodesWithRandomRunsOfFrozenInputs() {
    Random random = new Random(5);
    for (int trial = 0; trial < 30; trial++) {
      int n = 4 << trial % 6;
      PolarCode.Builder builder = PolarCode.builder(n);
      int free = random.nextInt(n);
      boolean frozen = random.nextBoolean();
      for (int i = 0; i < n; i++) {
        frozen ^= random.nextInt(2 + trial) == 0;
        if (frozen && i != free) {
          builder.freeze(i, IntStream.range(0, i).filter(j -> random.nextInt(n) == 0).toArray());
        }
      }
      PolarCode code = builder.build("trial " + trial);
      assertAgrees(code, 1, 1e-14, f -> Frames.noisy(code, 5 + f % 4, random));
    }
  }

  /** No LLR here saturates, but soft values within the tree do, and then contradict each other. */
  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void strongLlrsThatContradictTheCodeDoNotMisleadIt(int listSize) {
    PolarCode code = PolarCodes.polar(256, 140).pinned();
    Random random = new Random(6);
    for (int batch = 0; batch < 8; batch++) {
      assertAgrees(
          code,
          listSize,
          1e-8,
          f -> {
            float[] llrs = Frames.noisy(code, 6 * random.nextDouble(), random);
            random.ints(f % 12, 0, llrs.length).forEach(i -> llrs[i] = -llrs[i]);
            return llrs;
          });
    }
  }

  @Test
  void scTakesInfiniteLlrsAndRefusesNan() {
    PolarCode code = PolarCodes.dynamicReedMuller(128, 64);
    Random random = new Random(7);
    assertAgrees(
        code,
        1,
        1e-14,
        f -> Frames.noiseless(code.encode(Frames.randomBits(random, 64)), Float.POSITIVE_INFINITY));
    float[] llrs = new float[FRAMES * 128];
    llrs[17 * 128 + 5] = Float.NaN;
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> new BatchDecoder(code, 1).decode(llrs, new byte[FRAMES * 64], new double[FRAMES]))
        .withMessageContaining("LLR 5 is NaN");
  }

  /**
   * A message is compared unless it is no likelier than its rivals, where a tie may go either way.
   */
  private static void assertAgrees(
      PolarCode code, int listSize, double floor, IntFunction<float[]> source) {
    int n = code.length();
    int k = code.messageLength();
    float[] llrs = new float[FRAMES * n];
    for (int f = 0; f < FRAMES; f++) {
      System.arraycopy(source.apply(f), 0, llrs, f * n, n);
    }
    byte[] messages = new byte[FRAMES * k];
    double[] probabilities = new double[FRAMES];
    new BatchDecoder(code, listSize).decode(llrs, messages, probabilities);
    ListDecoder reference = ListDecoder.reference(code, listSize);
    for (int f = 0; f < FRAMES; f++) {
      Decoding one = reference.decode(Arrays.copyOfRange(llrs, f * n, (f + 1) * n));
      double p = one.errorProbability();
      assertThat(probabilities[f])
          .as("%s, frame %d", code, f)
          .isCloseTo(p, within(1e-3 * p + floor));
      if (p < 0.49) {
        assertThat(Arrays.copyOfRange(messages, f * k, (f + 1) * k)).isEqualTo(one.message());
      }
    }
  }
}
