package org.pilotfree.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorrectionTest {
  private static final PolarCode STATIC = PolarCodes.reedMuller(128, 64);

  @Test
  void itIsForStaticReedMullerCodesInAnyOrderOfBitsAndForNoOthers() {
    assertThat(
            List.of(
                STATIC,
                STATIC.pinned(),
                STATIC.systematic().bitReversed(),
                CodeFile.parse("a", CodeFile.format(STATIC))))
        .allMatch(
            code ->
                code.correction(6).equals(STATIC.correction(6))
                    && !code.correction(6).isNone()
                    && !code.isOverconfident(6));
    assertThat(
            List.of(
                STATIC.uncorrected().pinned().systematic(),
                STATIC.withCrc(Crc.named("crc6")),
                PolarCodes.dynamicReedMuller(128, 64),
                PolarCodes.polar(128, 64),
                PolarCodes.reedMuller(512, 256)))
        .allMatch(code -> code.correction(8).isNone());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 8})
  void itRaisesTheErrorProbabilityAlikeInEachDecoderAndChangesNothingElse(int listSize) {
    Random random = new Random(1);
    for (int f = 0; f < 50; f++) {
      float[] llrs = Frames.noisy(STATIC, 0, random);
      Decoding corrected = ListDecoder.tuned(STATIC, listSize).decode(llrs);
      Decoding paper = ListDecoder.tuned(STATIC.uncorrected(), listSize).decode(llrs);
      assertThat(corrected.message()).isEqualTo(paper.message());
      assertThat(corrected.logCodebookProbability()).isEqualTo(paper.logCodebookProbability());
      assertThat(corrected.errorProbability())
          .isGreaterThanOrEqualTo(paper.errorProbability() * (1 - 1e-9));
      double[] batched = new double[1];
      new BatchDecoder(STATIC, listSize).decode(llrs, new byte[64], batched);
      assertThat(batched[0])
          .isCloseTo(corrected.errorProbability(), within(1e-3 * batched[0] + 1e-9));
    }
  }
}
