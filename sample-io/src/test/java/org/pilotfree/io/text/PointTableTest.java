package org.pilotfree.io.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A slash stands for a line's end. */
class PointTableTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "pilotfree-points 1/00 1 0.5/01 -1 2/10 3 -4/11 -2 -0.5",
        "# a note/11 -2 -0.5  # the last//10 3 -4/00 1 0.5/01 -1 2",
        "pilotfree-points;1;/Bits;I;Q/0;1;0,5/1;-1;2/10;3;-4/11;-2;-0,5",
        "My points/imag,real,label/0.5,1,'00'/2,-1,'01'/-4,3,'10'/-0.5,-2,'11'",
        ",bits,re,im/0,11,-2,-0.5/1,10,3,-4/2,01,-1,2/3,00,1,0.5",
        "0.0e+00 1 0.5/1.0e+00 -1 2/2.0e+00 3 -4/3.0e+00 -2 -0.5",
        "0b00\t1+0.5j/0b01\t−1+2j/0b10\t3-4j/0b11\t-2 - 0.5i"
      })
  void eachSpellingGivesThePointsInTheOrderOfTheirLabels(String text) {
    assertThat(parse(text)).containsExactly(1, 0.5, -1, 2, 3, -4, -2, -0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "pilotfree-points 2/0 1 0/1 -1 0 | upgrade pilotfree",
        "\"\" | has 0 points",
        "00 1 0/01 -1 0/10 0 1 | has 3 points",
        "1 0/-1 0 | line 1: found 2 numbers",
        "pilotfree-points 1/0 1 0/0 -1 0 | line 3: the label '0' is on line 2 too",
        "1 1 0/2 -1 0/3 0 1/4 0 -1 | line 2: '2' is no label of 2 bits",
        "00 1 0/01 -1 0/10 0 1/111 0 -1 | line 4: '111' is no label of 2 bits",
        "0.7 1 0/1 -1 0 | line 1: '0.7' is no label",
        "0 1 0/1 nan 0 | line 2: the point is not finite",
        "label,magnitude,phase/0,1,0/1,1,180 | and not I and Q",
        "a,b,I,Q/0,1,1,0/1,0,-1,0 | head it 'label'"
      })
  void aBadTableIsRefusedWithItsLineAndTheFix(String text, String advice) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> parse(text))
        .withMessageContainingAll("points.txt", advice, "; ");
  }

  private static double[] parse(String text) {
    return PointTable.parse("points.txt", text.replace('/', '\n'), note -> {});
  }
}
