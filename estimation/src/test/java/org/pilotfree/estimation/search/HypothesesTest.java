package org.pilotfree.estimation.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.estimation.ChannelInference;

class HypothesesTest {
  private static final double LOG_CHANCE = -5;
  private static final double[] LOG_MASSES = {-9, 0, -0.3, -20, 2};

  private final ChannelInference model =
      (ChannelInference)
          Proxy.newProxyInstance(
              ChannelInference.class.getClassLoader(),
              new Class<?>[] {ChannelInference.class},
              (proxy, method, arguments) -> LOG_MASSES[(int) arguments[0]]);

  private final Hypotheses hypotheses = new Hypotheses();
  private final Hypothesis[] batch = new Hypothesis[8];

  @Test
  void theHeaviestComeFirstAndOnlyThoseAlikeShareAList() {
    start(5, 1);
    assertThat(hypotheses.heaviest().mode).isEqualTo(4);
    assertThat(List.of(take(8), take(8), take(8), take(8)))
        .containsExactly(List.of(4), List.of(1, 2), List.of(0), List.of(3));
    start(3, 1);
    assertThat(List.of(take(1), take(1))).containsExactly(List.of(1), List.of(2));
  }

  @Test
  void laterModesJoinWithBothSignsAndEachHoldsItsMassByChance() {
    start(2, 2);
    hypotheses.extend(model, 5, 2, LOG_CHANCE);
    double total = Math.log(2 * Arrays.stream(LOG_MASSES).map(Math::exp).sum());
    assertThat(hypotheses.logWeight()).isCloseTo(total, within(1e-6));
    assertThat(hypotheses.logUnvisited()).isCloseTo(total + LOG_CHANCE, within(1e-6));
    assertThat(take(8)).containsExactly(4, 4);
    assertThat(batch[0].negated).isNotEqualTo(batch[1].negated);
  }

  /**
   * Its first cell has half of it. Whether the other gets a list depends on what the first left.
   */
  @ParameterizedTest
  @CsvSource({"0, 1", "-30, 2"})
  void aModeComesBackForAnotherCellIfThatHasMoreToSettle(double logLeft, int next) {
    start(3, 1);
    take(1);
    batch[0].ownList(logLeft, 0.5, 0.5);
    hypotheses.putBack(batch[0]);
    assertThat(take(1)).containsExactly(next);
  }

  private void start(int modes, int copies) {
    hypotheses.clear();
    hypotheses.extend(model, modes, copies, LOG_CHANCE);
  }

  private List<Integer> take(int most) {
    return Arrays.stream(batch, 0, hypotheses.take(batch, most)).map(h -> h.mode).toList();
  }
}
