package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pilotfree.channel.Noise;
import org.pilotfree.coding.NrCodes;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.coding.PolarCodes;

/**
 * Every pair of impairments on a code of a real size: no error floor, and calibrated error
 * probabilities. The profiles differ in their frames, and the long one has every triple too.
 */
class RealCodeMatrixTest {
  private static final PolarCode CODE = PolarCodes.dynamicReedMuller(128, 64);
  private static final PolarCode CODE_OF_SIXES = NrCodes.uplink(80, 192);
  private static final int JOINT_PILOTS = 4;
  private static final int BASELINE_PILOTS = 24;

  /** Fades alone lose under a tenth of this share of the frames at 60 dB. */
  private static final double NO_FLOOR = 1e-4;

  /** The error probabilities that are checked together: accepted, doubtful and hopeless frames. */
  private static final double[] BANDS = {0, 0.1, 0.9, 1.1};

  private record Outcome(double errorProbability, boolean wrong) {}

  static List<Set<Impairment>> pairs() {
    return Impairment.pairs();
  }

  static List<Set<Impairment>> triples() {
    return Impairment.upTo(3);
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void everyReceiverWorksAtAHighSnr(Set<Impairment> impairments) {
    assertNoFloor(impairments, 3, 3);
  }

  @ParameterizedTest
  @MethodSource("pairs")
  @Tag("full")
  void noPairHasAFloor(Set<Impairment> impairments) {
    assertNoFloor(impairments, 100, 30);
  }

  @ParameterizedTest
  @MethodSource("triples")
  @Tag("long")
  void noTripleHasAFloor(Set<Impairment> impairments) {
    assertNoFloor(impairments, 200, 50);
  }

  @Test
  void errorProbabilitiesAreCalibratedOverAllPairs() {
    assertCalibrated(4);
  }

  @Test
  @Tag("full")
  void errorProbabilitiesAreCalibratedForEachImpairment() {
    assertCalibrated(50);
  }

  @Test
  @Tag("long")
  void errorProbabilitiesAreCalibratedForEachPair() {
    assertCalibrated(500);
  }

  private static void assertNoFloor(Set<Impairment> impairments, int frames, int baselineFrames) {
    Scenario link = scenario(impairments);
    Receiver posterior = link.builder().build();
    assertNoFloor("posterior", link, frames, n -> link.receive(posterior, link.next(n), n));
    if (link.has(Impairment.PILOTS)) {
      // The same set without them has the other receivers.
      return;
    }
    CoherentReceiver told = link.builder().antennaNoise(link.antennaNoise).buildCoherent();
    assertNoFloor(
        "perfect CSI",
        link,
        baselineFrames,
        n -> told.receive(link.next(n), link.bench.channel, n));
    Scenario dense = new Scenario(impairments, code(impairments), BASELINE_PILOTS);
    List<Estimator> baselines =
        List.of(dense.leastSquares(), Estimator.mmsePilots(), Estimator.refinedPilots());
    for (int b = 0; b < baselines.size(); b++) {
      Receiver baseline = dense.builder().estimator(baselines.get(b)).build();
      assertNoFloor(
          List.of("least squares", "LMMSE", "refined").get(b),
          dense,
          baselineFrames,
          n -> dense.receive(baseline, dense.next(n), n));
    }
  }

  /** A frame counts as lost if it is wrong or rejected. Losses may fall as slowly as 1/SNR. */
  private static void assertNoFloor(
      String receiver, Scenario link, int frames, DoubleFunction<Reception> nextAtNoise) {
    long lost = 0;
    for (double ebn0 : new double[] {60, 80}) {
      lost += lost(link, ebn0, frames, nextAtNoise);
    }
    assertThat(lost)
        .as("%s with %s: frames lost of %d at 60 and 80 dB", receiver, link.impairments, 2 * frames)
        .isLessThanOrEqualTo(Counts.most(2 * frames * NO_FLOOR));
  }

  private static long lost(
      Scenario link, double ebn0, int frames, DoubleFunction<Reception> nextAtNoise) {
    double noise = noisePower(link, ebn0);
    return IntStream.range(0, frames)
        .filter(f -> !link.bench.isDelivered(nextAtNoise.apply(noise)))
        .count();
  }

  /**
   * Each pair runs where about a fifth of its frames are wrong. A pair's own frames show a gross
   * fault, and those of all pairs with one impairment a slighter one.
   */
  private static void assertCalibrated(int frames) {
    Map<String, List<Outcome>> groups = new LinkedHashMap<>();
    for (Set<Impairment> impairments : pairs()) {
      Scenario link = scenario(impairments);
      Receiver receiver = link.builder().build();
      double ebn0 = 3 + 1.5 * link.format.modulation().bitsPerSymbol();
      double noise = noisePower(link, ebn0) * link.arrayGain();
      List<String> names = new ArrayList<>(List.of("all pairs", impairments.toString()));
      impairments.forEach(impairment -> names.add("all with " + impairment));
      for (int f = 0; f < frames; f++) {
        Reception reception = link.receive(receiver, link.next(noise), noise);
        boolean wrong = !Arrays.equals(reception.message(), link.bench.message);
        for (String name : names) {
          groups
              .computeIfAbsent(name, key -> new ArrayList<>())
              .add(new Outcome(reception.errorProbability(), wrong));
        }
      }
    }
    assertThat(groups.get("all pairs").stream().filter(Outcome::wrong).count())
        .as("wrong frames, without which the check is empty")
        .isBetween(frames * pairs().size() / 20L, frames * pairs().size() / 2L);
    assertSoftly(softly -> groups.forEach((name, group) -> assertCalibrated(softly, name, group)));
  }

  private static void assertCalibrated(SoftAssertions softly, String name, List<Outcome> outcomes) {
    for (int band = 1; band < BANDS.length; band++) {
      double expected = 0;
      int wrong = 0;
      for (Outcome outcome : outcomes) {
        if (outcome.errorProbability >= BANDS[band - 1] && outcome.errorProbability < BANDS[band]) {
          expected += outcome.errorProbability;
          wrong += outcome.wrong ? 1 : 0;
        }
      }
      softly
          .assertThat(wrong)
          .as(
              "%s, from %s up: wrong frames, where %.2f are predicted",
              name, BANDS[band - 1], expected)
          .isBetween(Counts.least(expected / 2), Counts.most(2 * expected));
    }
  }

  private static Scenario scenario(Set<Impairment> impairments) {
    return new Scenario(
        impairments, code(impairments), impairments.contains(Impairment.PILOTS) ? JOINT_PILOTS : 0);
  }

  private static PolarCode code(Set<Impairment> impairments) {
    return impairments.contains(Impairment.QAM64) ? CODE_OF_SIXES : CODE;
  }

  private static double noisePower(Scenario link, double ebn0) {
    return Noise.power(ebn0, link.format.symbols(), link.format.messageLength());
  }
}
