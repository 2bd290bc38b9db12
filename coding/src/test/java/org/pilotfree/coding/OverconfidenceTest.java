package org.pilotfree.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pilotfree.coding.OverconfidenceCounts.Count;

/** The rule is what its programs make again. */
class OverconfidenceTest {
  @Test
  void theKeptCountsGiveTheKeptRule() throws IOException {
    assertThat(OverconfidenceFit.counts().stream().map(Count::code).distinct())
        .containsExactlyElementsOf(OverconfidenceCounts.names().toList());
    assertThat(OverconfidenceFit.fit(OverconfidenceFit.cases()))
        .isEqualTo(Overconfidence.Rule.FITTED);
  }

  @Test
  void codesAreWarnedOfAsPublished() {
    OverconfidenceFit.PUBLISHED.forEach(
        (name, warned) ->
            assertThat(Stream.of(1, 8, 32).map(OverconfidenceCounts.code(name)::isOverconfident))
                .as(name)
                .containsExactlyElementsOf(warned));
  }

  @Test
  void atTheDefaultListSizeTheRuleMissesNoOverconfidentCode() throws IOException {
    assertThat(OverconfidenceFit.cases())
        .filteredOn(each -> each.count().listSize() == 8 && each.overconfident())
        .isNotEmpty()
        .noneMatch(each -> each.isMisjudgedBy(Overconfidence.Rule.FITTED));
  }

  /**
   * The frames are the same, but the scalar and vector decoders round differently, which moves a
   * count by far less than its standard deviation.
   */
  @Tag("long")
  @ParameterizedTest
  @MethodSource("org.pilotfree.coding.OverconfidenceCounts#names")
  void measuringAgainGivesTheKeptCounts(String name) throws IOException {
    List<Count> kept =
        OverconfidenceFit.counts().stream().filter(count -> count.code().equals(name)).toList();
    assertThat(OverconfidenceCounts.measure(name))
        .zipSatisfy(
            kept,
            (now, then) -> {
              assertThat((double) now.wrong())
                  .isCloseTo(then.wrong(), within(1 + Math.sqrt(then.wrong())));
              assertThat(now.expected())
                  .isCloseTo(then.expected(), within(0.1 + 0.01 * then.expected()));
            });
  }
}
