package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pilotfree.receiver.Impairment.ANTENNAS;
import static org.pilotfree.receiver.Impairment.DOPPLER;
import static org.pilotfree.receiver.Impairment.IMPULSES;
import static org.pilotfree.receiver.Impairment.MULTIPATH;
import static org.pilotfree.receiver.Impairment.PILOTS;
import static org.pilotfree.receiver.Impairment.TDL;
import static org.pilotfree.receiver.Impairment.UNEQUAL_ANTENNAS;
import static org.pilotfree.receiver.Impairment.UNKNOWN_NOISE;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pilotfree.coding.NrCodes;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.coding.PolarCodes;

/**
 * Every pair of impairments against the {@link ExactPosterior}, on 5 bits in 8 symbols. The lists
 * hold every word, and about a quarter of the frames are wrong.
 */
class TinyCodeMatrixTest {
  /** For these a receiver has a broader prior than the truth: of impulses, or of delays. */
  private static final Set<Impairment> BROADER_PRIOR = Set.of(IMPULSES, UNKNOWN_NOISE, MULTIPATH);

  /** For these the acquisition leaves some mass in no mode, which no list can settle. */
  private static final Set<Impairment> UNLISTED_MASS =
      Set.of(DOPPLER, TDL, ANTENNAS, UNEQUAL_ANTENNAS);

  /**
   * Three error probabilities of a frame.
   *
   * @param reported the receiver's
   * @param exact that of the receiver's message
   * @param least that of the likeliest message
   */
  private record Errors(double reported, double exact, double least) {
    boolean isOverconfident() {
      return reported < exact / 2 - 0.01;
    }

    boolean missesAFarLikelierMessage() {
      return 1 - exact < (1 - least) / 2;
    }
  }

  static List<Set<Impairment>> pairs() {
    return Impairment.pairs();
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void aFewFramesHaveTheExactPosterior(Set<Impairment> impairments) {
    assertExact(impairments, 10);
  }

  @ParameterizedTest
  @MethodSource("pairs")
  @Tag("full")
  void manyFramesHaveTheExactPosterior(Set<Impairment> impairments) {
    assertExact(impairments, 100);
  }

  private static void assertExact(Set<Impairment> impairments, int frames) {
    List<Errors> all = receive(impairments, frames);
    assertMeanIsNotPositive("optimism with " + impairments, all, e -> e.exact - 2 * e.reported);
    assertMeanIsNotPositive("pessimism with " + impairments, all, e -> e.reported - 2 * e.exact);
    boolean samePrior = Collections.disjoint(impairments, BROADER_PRIOR);
    assertThat(all.stream().filter(Errors::isOverconfident).toList())
        .as("overconfident frames with %s", impairments)
        .hasSizeLessThanOrEqualTo(Counts.most(frames * (samePrior ? 0.01 : 0.1)));
    assertThat(all.stream().filter(Errors::missesAFarLikelierMessage).toList())
        .as("poor decisions with %s", impairments)
        .hasSizeLessThanOrEqualTo(samePrior ? 0 : Counts.most(frames * 0.1));
    if (samePrior && Collections.disjoint(impairments, UNLISTED_MASS)) {
      assertThat(all)
          .as("%s", impairments)
          .allSatisfy(e -> assertThat(e.reported).isCloseTo(e.least, within(0.05)));
    }
  }

  private static List<Errors> receive(Set<Impairment> impairments, int frames) {
    int length = 8 * Scenario.modulation(impairments).bitsPerSymbol();
    PolarCode code =
        Integer.bitCount(length) == 1
            ? PolarCodes.dynamicPolar(length, 5)
            : NrCodes.rateMatched(5, length);
    Scenario link = new Scenario(impairments, code, impairments.contains(PILOTS) ? 2 : 0);
    Receiver receiver = link.builder().listSize(64).maxLists(256).build();
    ExactPosterior oracle = new ExactPosterior(link);
    double noise = 0.6 * link.arrayGain();
    return Stream.generate(() -> link.next(noise))
        .limit(frames)
        .map(
            samples -> {
              Reception reception = link.receive(receiver, samples, noise);
              double[] exact = oracle.of(samples, noise);
              return new Errors(
                  reception.errorProbability(),
                  1 - exact[ExactPosterior.number(reception.message())],
                  1 - Arrays.stream(exact).max().orElseThrow());
            })
        .toList();
  }

  /** It may be so by four standard errors. */
  private static void assertMeanIsNotPositive(
      String what, List<Errors> all, ToDoubleFunction<Errors> excess) {
    var values = new DescriptiveStatistics(all.stream().mapToDouble(excess).toArray());
    assertThat(values.getMean())
        .as(what)
        .isLessThanOrEqualTo(4 * values.getStandardDeviation() / Math.sqrt(all.size()));
  }
}
