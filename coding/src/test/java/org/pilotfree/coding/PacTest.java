package org.pilotfree.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.coding.tree.MotherCode;

class PacTest {
  @ParameterizedTest
  @CsvSource({
    "128, 64, 4, 133",
    "128, 29, 5, 3211",
    "32, 16, 3, 7",
    "256, 163, 4, 17777777775",
    "64, 42, 3, 1"
  })
  void aWordIsThePolarTransformOfTheConvolvedMessage(int n, int k, int leastOnes, String octal) {
    int polynomial = Integer.parseInt(octal, 8);
    byte[] g = Frames.bits(Integer.toBinaryString(polynomial));
    byte[] message = Frames.randomBits(new Random(1), k);
    byte[] v = new byte[n];
    for (int i = 0, next = 0; i < n; i++) {
      v[i] = Integer.bitCount(i) >= leastOnes ? message[next++] : 0;
    }
    byte[] word = new byte[n];
    for (int i = 0; i < n; i++) {
      byte u = 0;
      for (int j = 0; j < g.length && j <= i; j++) {
        u ^= (byte) (g[j] & v[i - j]);
      }
      for (int j = 0; j <= i; j++) {
        word[j] ^= (i & j) == j ? u : 0;
      }
    }

    PolarCode code = PolarCodes.pac(n, k, polynomial);
    assertThat(code.encode(message)).isEqualTo(word);
    assertThat(ListDecoder.tuned(code, 4).decode(Frames.noiseless(word, 5)).message())
        .isEqualTo(message);
  }

  /** The count for the Reed-Muller code has a closed form, and checks the search. */
  @Test
  void theLightestWordsAreTheKnownOnes() {
    assertThat(lightWords(PolarCodes.reedMuller(32, 16), 8)).isEqualTo(Map.of(0, 1, 8, 620));
    assertThat(lightWords(PolarCodes.pac(128, 64), 16)).isEqualTo(Map.of(0, 1, 16, 3120));
  }

  @Test
  void aNegatedFrameGivesThePinnedMessage() {
    PolarCode code = PolarCodes.pac(128, 64).pinned();
    byte[] message = Frames.randomBits(new Random(2), 63);
    HypothesisDecoder decoder = HypothesisDecoder.withNegations(code, 8);
    decoder.decode(Frames.noiseless(code.encode(message), -5), new double[1], 1);
    byte[] decoded = new byte[63];
    byte[] word = new byte[128];
    decoder.read(0, decoded, word);
    assertThat(decoded).isEqualTo(message);
    assertThat(word).isEqualTo(code.encode(message));
  }

  /**
   * The errors are from results/128-64-RM-SCL32.mat and 128-64-RM-SCL256.mat of the repository
   * barryu9/PAC-codes, at commit 2077246. The limit is four standard errors of the two runs.
   */
  @Tag("full")
  @ParameterizedTest
  @CsvSource({
    "32, 1.0, 8009, 50000",
    "32, 1.5, 3187, 50000",
    "32, 2.0, 920, 50000",
    "32, 2.5, 209, 50000",
    "256, 1.0, 10673, 100000",
    "256, 2.0, 844, 100000"
  })
  void theErrorRateIsThePublishedOne(int listSize, double ebn0, int errors, double theirFrames) {
    double published = errors / theirFrames;
    int frames = (int) (200 / published);
    double rate = Frames.errorRate(PolarCodes.pac(128, 64), listSize, ebn0, frames);
    assertThat(rate)
        .isCloseTo(published, within(4 * Math.sqrt(published * (1.0 / frames + 1 / theirFrames))));
  }

  /** The number of words of each weight up to a limit. */
  private static Map<Integer, Integer> lightWords(PolarCode code, int limit) {
    Map<Integer, Integer> counts = new TreeMap<>();
    search(code.mother(), new byte[code.length()], 0, 0, limit, counts);
    return counts;
  }

  /** With LLRs of 1, a path's min-sum metric is the least weight of any word that continues it. */
  private static void search(
      MotherCode code, byte[] u, int input, int weight, int limit, Map<Integer, Integer> counts) {
    if (input == u.length) {
      counts.merge(weight, 1, Integer::sum);
      return;
    }
    int llr = minSumLlr(u, input);
    for (byte bit = 0; bit < 2; bit++) {
      int next = weight + Math.max(0, bit == 0 ? -llr : llr);
      if (next <= limit && (!code.isFrozen(input) || bit == code.frozenValue(u, input))) {
        u[input] = bit;
        search(code, u, input + 1, next, limit, counts);
      }
    }
  }

  private static int minSumLlr(byte[] u, int input) {
    int[] llrs = new int[u.length];
    Arrays.fill(llrs, 1);
    for (int half = u.length / 2; half > 0; half /= 2) {
      if ((input & half) == 0) {
        for (int i = 0; i < half; i++) {
          int size = Math.min(Math.abs(llrs[i]), Math.abs(llrs[i + half]));
          llrs[i] = Integer.signum(llrs[i] * llrs[i + half]) * size;
        }
      } else {
        int from = input & -2 * half;
        byte[] left = Arrays.copyOfRange(u, from, from + half);
        for (int step = 1; step < half; step *= 2) {
          for (int i = step; i < half; i = (i + 1) | step) {
            left[i - step] ^= left[i];
          }
        }
        for (int i = 0; i < half; i++) {
          llrs[i] = llrs[i + half] + (1 - 2 * left[i]) * llrs[i];
        }
      }
    }
    return llrs[0];
  }
}
