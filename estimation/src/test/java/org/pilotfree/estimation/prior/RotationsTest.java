package org.pilotfree.estimation.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Modulation;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.Dense;

class RotationsTest {
  /** The pilots are a 1 or a 0 for each block. */
  @ParameterizedTest
  @CsvSource({
    "BPSK, 0",
    "BPSK, 0000",
    "QPSK, 0",
    "QPSK, 000",
    "QAM64, 010",
    "QPSK, 111111",
    "QAM16, 1011110"
  })
  void withTheirOppositesTheyAreEachRotationOfTheBlocksWithNoPilotOnce(
      Constellation points, String pilots) {
    Rotations rotations = of(points, pilots);
    int free = pilots.replace("1", "").length();
    assertThat(rotations.signUnknown).isEqualTo(free == pilots.length());
    List<List<Long>> all = new ArrayList<>();
    for (int r = 0; r < rotations.count; r++) {
      for (int sign = 0; sign < (rotations.signUnknown ? 2 : 1); sign++) {
        List<Long> degrees = new ArrayList<>();
        for (int b = 0; b < pilots.length(); b++) {
          degrees.add((Math.round(Math.toDegrees(rotations.angle(r, b))) + 180L * sign) % 360);
          assertThat(degrees.get(b) % (pilots.charAt(b) == '1' ? 360 : 360 / points.symmetry()))
              .isZero();
        }
        all.add(degrees);
      }
    }
    assertThat(all).doesNotHaveDuplicates().hasSize((int) Math.pow(points.symmetry(), free));
    assertThat(rotations.logAll).isCloseTo(Math.log(all.size()), within(1e-12));
  }

  @Test
  void aTableWithNoSymmetryHasOnlyOneAndItsSignShows() {
    Rotations rotations = of(Modulation.ofPoints(new double[] {1, 0, 0, 2}), "000");
    assertThat(rotations.count).isEqualTo(1);
    assertThat(rotations.signUnknown).isFalse();
  }

  @Test
  void tooManyAreRefusedWithANumberOfBlocksThatIsNot() {
    double[] circle = new double[32];
    IntStream.range(0, 16).forEach(p -> Dense.set(circle, p, Dense.phasor(p / 16.0)));
    Modulation psk = Modulation.ofPoints(circle);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> of(psk, "0000"))
        .withMessageContainingAll("4 blocks", "use 3 or fewer");
    assertThat(of(psk, "000").count).isEqualTo(16 * 16 * 16 / 2);
  }

  private static Rotations of(Modulation points, String pilots) {
    double[] symbols = new double[4 * pilots.length()];
    Arrays.setAll(symbols, at -> at % 4 == 3 ? pilots.charAt(at / 4) - '0' : 0);
    int[] groups = IntStream.rangeClosed(0, pilots.length()).map(b -> 2 * b).toArray();
    return new Rotations(Alphabet.of(points), groups, symbols);
  }
}
