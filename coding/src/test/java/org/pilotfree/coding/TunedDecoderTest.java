package org.pilotfree.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the tuned decoders against the reference. */
class TunedDecoderTest {
  static Stream<Arguments> cases() {
    return Stream.of(
        Arguments.of(PolarCodes.dynamicReedMuller(128, 64), 1, 200),
        Arguments.of(PolarCodes.dynamicReedMuller(128, 64), 3, 200),
        Arguments.of(PolarCodes.dynamicReedMuller(128, 64), 8, 400),
        Arguments.of(PolarCodes.randomReedMuller(256, 163, 1), 32, 20),
        Arguments.of(PolarCodes.dynamicPolar(64, 40), 200, 20),
        Arguments.of(PolarCodes.polar(1024, 512), 8, 40),
        Arguments.of(PolarCodes.dynamicReedMuller(4096, 2510), 2, 4),
        Arguments.of(NrCodes.uplink(400, 700), 4, 30),
        Arguments.of(NrCodes.broadcast(1, 0), 8, 20));
  }

  /** A near-tie may send the two lists apart; one frame in a hundred is allowed that. */
  @ParameterizedTest
  @MethodSource("cases")
  void agreesWithTheReferenceAtEverySnr(PolarCode code, int listSize, int frames) {
    ListDecoder tuned = ListDecoder.tuned(code, listSize);
    ListDecoder reference = ListDecoder.reference(code, listSize);
    Random random = new Random(1);
    double[] snrs = {-12, -4, -1.5, 0, 2, 6, 12, 100};
    int apart = 0;
    for (int f = 0; f < frames * snrs.length; f++) {
      float[] llrs = Frames.noisy(code, snrs[f % snrs.length], random);
      Decoding fast = tuned.decode(llrs);
      Decoding plain = reference.decode(llrs);
      double p = plain.errorProbability();
      boolean same =
          Math.abs(fast.logCodebookProbability() - plain.logCodebookProbability()) < 1e-3
              && Math.abs(fast.errorProbability() - p) < 1e-3 * p + 1e-14
              && (p > 0.49 || Arrays.equals(fast.message(), plain.message()));
      apart += same ? 0 : 1;
    }
    assertThat(apart).isLessThanOrEqualTo(frames * snrs.length / 100);
  }

  @Test
  void agreesWithTheReferenceWhereStrongLlrsContradictTheCode() {
    PolarCode code = PolarCodes.dynamicReedMuller(128, 64);
    ListDecoder tuned = ListDecoder.tuned(code, 4);
    ListDecoder reference = ListDecoder.reference(code, 4);
    Random random = new Random(2);
    for (int f = 0; f < 1000; f++) {
      float[] llrs = Frames.noisy(code, 20 * random.nextDouble(), random);
      for (int flips = random.nextInt(1 + f % 40); flips > 0; flips--) {
        llrs[random.nextInt(128)] *= -1;
      }
      assertThat(tuned.decode(llrs).logCodebookProbability())
          .isCloseTo(reference.decode(llrs).logCodebookProbability(), within(1e-3));
    }
  }

  @Test
  void hypothesesWithRoomForAllTheirWordsGetTheirBruteForceMasses() {
    PolarCode code = PolarCodes.dynamicReedMuller(32, 6).pinned();
    Random random = new Random(4);
    double[] logWeights = {-1, 2, 0.5};
    float[] all = new float[3 * 32];
    double[] expected = new double[3];
    for (int h = 0; h < 3; h++) {
      float[] llrs = Frames.noisy(code, -9, random);
      System.arraycopy(llrs, 0, all, 32 * h, 32);
      expected[h] = Frames.codebookProbability(code, llrs);
      for (int i = 0; i < 32; i++) {
        llrs[i] = -llrs[i];
      }
      expected[h] += Frames.codebookProbability(code, llrs);
    }
    HypothesisDecoder decoder = HypothesisDecoder.withNegations(code, 192);
    assertThat(decoder.decode(all, logWeights, 3)).isEqualTo(192);
    double[] found = new double[3];
    byte[] message = new byte[5];
    byte[] word = new byte[32];
    for (int rank = 0; rank < 192; rank++) {
      int h = decoder.hypothesis(rank);
      found[h] += Math.exp(decoder.logMass(rank) - logWeights[h]);
      decoder.read(rank, message, word);
      assertThat(word).isEqualTo(code.encode(message));
    }
    for (int h = 0; h < 3; h++) {
      assertThat(found[h] / expected[h]).isCloseTo(1, within(1e-4));
    }
  }

  /** With all LLRs zero, pruned or not, each hypothesis keeps its weight times 2^−(N−K). */
  @Test
  void prunedMassStaysWithItsHypothesis() {
    HypothesisDecoder decoder = HypothesisDecoder.of(PolarCodes.dynamicReedMuller(128, 64), 8);
    double[] logWeights = {0, -0.3, -5, 0.2};
    decoder.decode(new float[4 * 128], logWeights, 4);
    for (int h = 0; h < 4; h++) {
      assertThat(decoder.logUnvisited(h)).isCloseTo(logWeights[h] - 64 * Math.log(2), within(1e-4));
    }
  }
}
