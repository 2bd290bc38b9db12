package org.pilotfree.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The arrays that callers give and get. */
class ArraysAtTheApiTest {
  private static final PolarCode CODE = PolarCodes.reedMuller(8, 4);
  private static final float[] ZEROS = Frames.noiseless(new byte[8], 3);

  @Test
  void writingToAResultsArrayLeavesTheResultAsItWas() {
    Decoding decoding = ListDecoder.tuned(CODE, 2).decode(ZEROS);
    SoftOutput soft = SoftDecoder.codebook(CODE, 2).decode(ZEROS);
    TurboDecoder.Result turbo =
        new TurboDecoder(new ProductCode(CODE), TurboDecoder.Rule.CODEBOOK, 2, 1)
            .decode(Frames.noiseless(new byte[64], 3));
    Decision decision = GeneralizedDecoder.threshold(CODE, 2, 0.1).decide(ZEROS);
    for (Supplier<byte[]> message :
        List.<Supplier<byte[]>>of(
            decoding::message,
            decoding.list().get(0)::message,
            decision::message,
            turbo::message)) {
      Arrays.fill(message.get(), (byte) 1);
      assertThat(message.get()).containsOnly(0);
    }
    for (Supplier<double[]> llrs :
        List.<Supplier<double[]>>of(soft::appLlrs, soft::extrinsicLlrs, turbo::appLlrs)) {
      Arrays.fill(llrs.get(), -1);
      assertThat(llrs.get()[0]).isPositive();
    }
  }

  @Test
  void hypothesesRefuseShortArraysAndWordsThatWereNotFound() {
    HypothesisDecoder decoder = HypothesisDecoder.of(CODE, 32);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> decoder.decode(ZEROS, new double[2], 2))
        .withMessageContainingAll("8", "16");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> decoder.decode(new float[16], new double[1], 2))
        .withMessageContaining("weights");
    assertThat(decoder.decode(ZEROS, new double[1], 1)).isEqualTo(16);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> decoder.read(0, new byte[3], new byte[8]))
        .withMessageContainingAll("3", "4");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> decoder.logMass(16))
        .withMessageContaining("no word 16");
  }
}
