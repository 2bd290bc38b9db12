package org.pilotfree.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What both decoders must do. */
class ListDecoderContractTest {
  enum Kind {
    TUNED(ListDecoder::tuned),
    REFERENCE(ListDecoder::reference);

    private final BiFunction<PolarCode, Integer, ListDecoder> factory;

    Kind(BiFunction<PolarCode, Integer, ListDecoder> factory) {
      this.factory = factory;
    }

    Decoding decode(PolarCode code, int listSize, float[] llrs) {
      return factory.apply(code, listSize).decode(llrs);
    }
  }

  @ParameterizedTest
  @EnumSource
  void withNothingPrunedTheCodebookProbabilityIsTheBruteForceSum(Kind kind) {
    Random random = new Random(1);
    for (PolarCode code :
        List.of(
            PolarCodes.polar(2, 1),
            PolarCodes.polar(8, 8),
            PolarCodes.reedMuller(16, 5),
            PolarCodes.dynamicPolar(32, 8),
            PolarCodes.dynamicReedMuller(128, 8),
            PolarCodes.randomPolar(256, 7, 3),
            PolarCodes.polar(32, 14).withCrc(Crc.koopman(0x30)))) {
      float[] llrs = Frames.noisy(code, -8, random);
      Decoding decoding = kind.decode(code, 256, llrs);
      double sum = Frames.codebookProbability(code, llrs);
      double best = Frames.probability(code.encode(decoding.message()), llrs);
      assertThat(decoding.list()).hasSize(1 << code.messageLength());
      assertThat(decoding.logCodebookProbability()).isCloseTo(Math.log(sum), within(1e-4));
      assertThat(decoding.errorProbability()).isCloseTo(1 - best / sum, within(1e-4));
      assertThat(decoding.listErrorProbability()).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aWordsProbabilityIsOverTheBitsSent(Kind kind) {
    Random random = new Random(2);
    for (PolarCode code : rateMatched()) {
      float[] llrs = Frames.noisy(code, -2, random);
      for (Decoding.Candidate word : kind.decode(code, 4, llrs).list()) {
        assertThat(word.logProbability())
            .as("%s", code)
            .isCloseTo(Frames.logProbability(code.encode(word.message()), llrs), within(1e-3));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void zeroLlrsAreRejectedWithTheShareOfWordsInTheCode(Kind kind) {
    List<PolarCode> codes = new ArrayList<>(rateMatched());
    codes.add(PolarCodes.dynamicReedMuller(128, 64));
    codes.add(PolarCodes.reedMuller(4096, 1586));
    for (PolarCode code : codes) {
      Decoding decoding = kind.decode(code, 8, new float[code.length()]);
      assertThat(decoding.logCodebookProbability())
          .as("%s", code)
          .isCloseTo((code.messageLength() - code.length()) * Math.log(2), within(1e-3));
      assertThat(decoding.errorProbability()).isBetween(0.999, 1.0);
    }
  }

  @ParameterizedTest
  @EnumSource
  void hugeAndInfiniteLlrsDecode(Kind kind) {
    PolarCode code = PolarCodes.dynamicReedMuller(128, 64);
    byte[] message = Frames.randomBits(new Random(3), 64);
    for (float size : new float[] {100, 1e6f, 4e10f, Float.POSITIVE_INFINITY}) {
      float[] llrs = Frames.noiseless(code.encode(message), size);
      Decoding decoding = kind.decode(code, 8, llrs);
      assertThat(decoding.message()).isEqualTo(message);
      assertThat(decoding.errorProbability()).isBetween(0.0, 1e-14);
      assertThat(decoding.logCodebookProbability()).isCloseTo(0, within(1e-9));
      llrs[77] = -llrs[77];
      decoding = kind.decode(code, 8, llrs);
      assertThat(decoding.message()).isEqualTo(message);
      assertThat(decoding.errorProbability()).isBetween(0.0, 1.0);
      assertThat(decoding.logCodebookProbability()).isLessThan(-99);
    }
  }

  @ParameterizedTest
  @EnumSource
  void everySmallShapeHasARoundTrip(Kind kind) {
    List<PolarCode> codes = new ArrayList<>();
    codes.addAll(List.of(PolarCodes.polar(2, 1), PolarCodes.polar(2, 2), PolarCodes.polar(4, 3)));
    codes.add(PolarCodes.reedMuller(8, 4));
    for (int k = 1; k <= 32; k++) {
      codes.add(PolarCodes.dynamicPolar(32, k));
    }
    Random random = new Random(4);
    for (PolarCode code : codes) {
      for (int listSize : new int[] {1, 3, 32}) {
        byte[] message = Frames.randomBits(random, code.messageLength());
        assertThat(kind.decode(code, listSize, Frames.noiseless(code.encode(message), 5)).message())
            .isEqualTo(message);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void badInputIsRefused(Kind kind) {
    PolarCode code = PolarCodes.polar(2, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kind.decode(code, 1, new float[] {0, Float.NaN}))
        .withMessageContaining("LLR 1 is NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kind.decode(code, 257, new float[2]))
        .withMessageContainingAll("257", "256");
  }

  /** Shortened, punctured, repeated, and both shortened and repeated. */
  private static List<PolarCode> rateMatched() {
    return List.of(
        NrCodes.uplink(40, 100),
        NrCodes.uplink(16, 100),
        NrCodes.downlink(20, 600, 9),
        PolarCodes.dynamicPolar(69, 35));
  }
}
