package org.pilotfree.coding.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Isolated
class LanesGuardTest {
  private static final int N = 128;

  private final Random random = new Random(1);
  private final List<String> alarms = new ArrayList<>();
  private final MotherCode code = code(N, 4, 0);
  private final LanesGuard sound = new LanesGuard(ScalarLanes::new, alarms::add);
  private final LanesGuard faulty = new LanesGuard(FaultyLanes::new, alarms::add);
  private boolean broken;

  /** Once broken, its variable nodes read the wrong bit of the partial sums. */
  private final class FaultyLanes extends ScalarLanes {
    FaultyLanes(int length, int stride, int registerWords) {
      super(length, stride, registerWords);
    }

    @Override
    void variable(int size, int position) {
      super.variable(size, broken && size == 16 ? position ^ 16 : position);
    }
  }

  @ParameterizedTest
  @CsvSource({"8, 1, 1", "8, 1, 3", "4, 2, 2"})
  void aFaultIsToldOnceAndEveryListThenGivesTheRightResult(int listSize, int groups, int roots) {
    LaneListDecoder expected = new LaneListDecoder(code, listSize, groups, groups == 1, sound);
    List<LaneListDecoder> decoders =
        List.of(
            new LaneListDecoder(code, listSize, groups, groups == 1, faulty),
            new LaneListDecoder(code, listSize, groups, groups == 1, faulty));
    double[] logMasses = {-1, 0, -2};
    for (int f = 0; f < 20; f++) {
      broken = f >= 10;
      float[] llrs = llrs(code, roots, 3);
      expected.decode(llrs, 0, logMasses, roots);
      for (LaneListDecoder decoder : decoders) {
        decoder.decode(llrs, 0, logMasses, roots);
        assertThat(result(decoder, listSize)).isEqualTo(result(expected, listSize));
      }
      assertThat(alarms).hasSize(broken ? 1 : 0);
    }
    assertThat(alarms.get(0)).contains("self-check", "scalar path");
  }

  @Test
  void soItIsWithABatchOfSc() {
    BatchScDecoder expected = new BatchScDecoder(code, sound);
    BatchScDecoder decoder = new BatchScDecoder(code, faulty);
    for (int batch = 0; batch < BatchScDecoder.CHECK_PERIOD + 3; batch++) {
      broken = batch >= BatchScDecoder.CHECK_PERIOD;
      float[] llrs = llrs(code, BatchScDecoder.FRAMES, 3);
      expected.decode(llrs, 0, BatchScDecoder.FRAMES);
      decoder.decode(llrs, 0, BatchScDecoder.FRAMES);
      for (int f = 0; f < BatchScDecoder.FRAMES; f++) {
        assertThat(decoder.unvisitedOdds(f)).isEqualTo(expected.unvisitedOdds(f));
      }
      assertThat(alarms).hasSize(broken ? 1 : 0);
    }
  }

  /** Strong LLRs against the code make soft values saturate and weights underflow. */
  @Test
  void theLimitsOfSinglePrecisionRaiseNoAlarm() {
    LanesGuard guard = new LanesGuard(LanesFactory::create, alarms::add);
    for (int trial = 0; trial < Integer.getInteger("pilotfree.trials", 120); trial++) {
      int n = 2 << trial % 12;
      int levels = Integer.numberOfTrailingZeros(n);
      MotherCode any = code(n, random.nextInt(levels + 1), trial % 5 == 0 ? 0.2 : 0);
      LaneListDecoder roots = new LaneListDecoder(any, 4, 1, false, guard);
      LaneListDecoder groups = new LaneListDecoder(any, 2, 4, false, guard);

      for (int f = 0; f < Math.min(40, 1 + 8192 / n); f++) {
        int frames = 1 + random.nextInt(4);
        float[] llrs = llrs(any, frames, Math.exp(7 * random.nextDouble() - 2));
        int flips = f % 3 == 0 ? 0 : random.nextInt(1 + llrs.length / (f % 3 == 1 ? 1 : 16));
        random.ints(flips, 0, llrs.length).forEach(i -> llrs[i] = -llrs[i]);
        double[] logMasses = random.doubles(4, -100, 0).toArray();
        roots.decode(llrs, 0, logMasses, frames);
        groups.decode(llrs, 0, logMasses, frames);
        // Only its first batch is sure to be checked.
        if (f < 6) {
          new BatchScDecoder(any, guard).decode(llrs, 0, frames);
        }
        assertThat(alarms).as("trial %d, frame %d", trial, f).isEmpty();
      }
    }
  }

  private static List<Double> result(LaneListDecoder decoder, int listSize) {
    PathList paths = new PathList(N, listSize);
    decoder.read(0, 1, paths);
    return IntStream.range(0, paths.size()).mapToObj(paths::logProbability).toList();
  }

  /** A dynamic Reed-Muller code, with some share of its inputs but the last changed in kind. */
  private MotherCode code(int n, int leastOnes, double changed) {
    int[][] terms = new int[n][];
    for (int i = 0; i < n - 1; i++) {
      if (Integer.bitCount(i) < leastOnes ^ random.nextDouble() < changed) {
        terms[i] = i < 3 ? new int[0] : new int[] {i - 3, i - 2};
      }
    }
    return new MotherCode(terms, new boolean[n]);
  }

  /** Random codewords in Gaussian noise, with LLRs of a given mean size. */
  private float[] llrs(MotherCode of, int frames, double mean) {
    int n = of.length();
    float[] llrs = new float[frames * n];
    for (int f = 0; f < frames; f++) {
      byte[] inputs = new byte[n];
      IntStream.range(0, n).forEach(i -> inputs[i] = (byte) random.nextInt(2));
      int[] word = of.encode(inputs);
      for (int i = 0; i < n; i++) {
        double sent = mean * (1 - 2 * PolarTransform.bit(word, i));
        llrs[f * n + i] = (float) (sent + Math.sqrt(2 * mean) * random.nextGaussian());
      }
    }
    return llrs;
  }
}
