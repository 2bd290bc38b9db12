package org.pilotfree.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GrowingListTest {
  private static final PolarCode CODE = PolarCodes.dynamicReedMuller(128, 64);

  @Test
  void theSizesRiseFourfoldToTheLongest() {
    assertThat(new ListSize(8, 256).steps()).containsExactly(8, 32, 128, 256);
    assertThat(new ListSize(3, 12).steps()).containsExactly(3, 12);
    assertThat(ListSize.of(5).steps()).containsExactly(5);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ListSize(32, 8))
        .withMessageContaining("smaller size first");
  }

  /**
   * Each frame's result is that of the fixed list at which it stopped, and its work says which that
   * was.
   */
  @Test
  void aGrowingListLosesAboutAsFewAsItsLongestForAFractionOfTheWork() {
    ListDecoder growing = ListDecoder.tuned(CODE, new ListSize(8, 128), 0.1);
    Map<Long, ListDecoder> fixed =
        Map.of(
            8L,
            ListDecoder.tuned(CODE, 8),
            40L,
            ListDecoder.tuned(CODE, 32),
            168L,
            ListDecoder.tuned(CODE, 128));
    Random random = new Random(1);
    int onlyGrowingWrong = 0;
    for (int f = 0; f < 2000; f++) {
      byte[] message = Frames.randomBits(random, 64);
      float[] llrs = Frames.llrs(CODE.encode(message), -1, random);
      long before = growing.work();
      Decoding result = growing.decode(llrs);
      assertThat(result.errorProbability())
          .isEqualTo(fixed.get(growing.work() - before).decode(llrs).errorProbability());
      onlyGrowingWrong +=
          !Arrays.equals(result.message(), message)
                  && Arrays.equals(fixed.get(168L).decode(llrs).message(), message)
              ? 1
              : 0;
    }
    // A list of 8 alone would add about 100. The frames that stopped early predict under 1.
    assertThat(onlyGrowingWrong).isLessThanOrEqualTo(4);
    assertThat(growing.work()).isLessThan(2000L * 128 / 5);
  }

  @Test
  void aHopelessWordGetsNoLongerList() {
    ListDecoder growing = ListDecoder.tuned(CODE, new ListSize(8, 256), 0.1);
    growing.decode(Frames.noisy(CODE, -10, new Random(1)));
    assertThat(growing.lists()).isOne();
  }
}
