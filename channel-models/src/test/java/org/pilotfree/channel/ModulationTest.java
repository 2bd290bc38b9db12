package org.pilotfree.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.channel.points.Alphabet;

/** Tables of points, and what an {@link Alphabet} finds in their geometry. */
class ModulationTest {
  @Test
  void aTableIsScaledAndItsLabelsStartWithTheMostSignificantBit() {
    double[] given = {2, 0, 0, 2, -6, 0, 0, -2};
    Modulation table = Modulation.ofPoints(given);
    given[0] = 99;
    table.points()[0] = 99;
    double[] symbols = new double[6];
    table.modulate(new byte[] {1, 0, 0, 1, 0, 0}, symbols);
    double unit = 2 / Math.sqrt(12);
    assertThat(symbols)
        .containsExactly(new double[] {-3 * unit, 0, 0, unit, unit, 0}, within(1e-15));
  }

  /** Points on a circle, with every other one of another size. */
  @ParameterizedTest
  @CsvSource({"2, 1, 2", "2, 3, 1", "8, 1, 8", "8, 2, 4", "32, 1.5, 16", "256, 1, 256"})
  void theSymmetryIsThatOfThePointsAsTheyAreWrittenDown(int size, double other, int symmetry) {
    double[] points = new double[2 * size];
    for (int p = 0; p < size; p++) {
      double radius = p % 2 == 0 ? 1 : other;
      points[2 * p] = Math.round(1e3 * radius * Math.cos(2 * Math.PI * p / size + 0.2)) / 1e3;
      points[2 * p + 1] = Math.round(1e3 * radius * Math.sin(2 * Math.PI * p / size + 0.2)) / 1e3;
    }
    Alphabet alphabet = Alphabet.of(Modulation.ofPoints(points));
    assertThat(alphabet.symmetry()).isEqualTo(symmetry);
    assertThat(alphabet.constantEnergy).isEqualTo(other == 1);
    assertThat(alphabet.rotatedLabels(2 * Math.PI / symmetry))
        .containsExactly(IntStream.range(0, size).map(p -> (p + size / symmetry) % size).toArray());
  }

  /** A square grid of M points has the spacing 6/(M − 1), and its corner 3·(√M − 1)/(√M + 1). */
  @ParameterizedTest
  @CsvSource({"QPSK, 2", "QAM16, 4", "QAM64, 8"})
  void aSquareGridSplitsIntoItsAxes(Constellation constellation, int side) {
    Alphabet alphabet = Alphabet.of(constellation);
    assertThat(alphabet.symmetry()).isEqualTo(4);
    assertThat(alphabet.spacing).isCloseTo(6.0 / (side * side - 1), within(1e-12));
    assertThat(alphabet.peakEnergy).isCloseTo(3.0 * (side - 1) / (side + 1), within(1e-12));
    assertThat(alphabet.parts).hasSize(2).allMatch(part -> part.points().length == 2 * side);
    assertThat(alphabet.negationComplements()).isEqualTo(side == 2);
  }

  @ParameterizedTest
  @CsvSource({
    "1 0, '2, 4, 8'",
    "1 0 0 1 -1 0, '2, 4, 8'",
    "1 0 -1 0 1, '2, 4, 8'",
    "0 0 0 0, not all 0",
    "1 0 NaN 0, finite",
    "1 0 0 0, Point 1 lies at 0",
    "1 0 0 1 -1 0 0 1, Points 1 and 3"
  })
  void aBadTableIsRefusedWithItsFault(String numbers, String fault) {
    double[] points = Stream.of(numbers.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Modulation.ofPoints(points))
        .withMessageContaining(fault);
  }
}
