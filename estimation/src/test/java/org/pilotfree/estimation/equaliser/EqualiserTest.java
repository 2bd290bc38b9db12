package org.pilotfree.estimation.equaliser;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.Dense;

class EqualiserTest {
  private static final int SYMBOLS = 12;
  private static final int SIZE = 100;
  private static final int START = 40;

  private final Random random = new Random(1);
  private final Alphabet alphabet = Alphabet.of(Constellation.BPSK);
  private final ChannelFit fit = new ChannelFit(1, TapFit.jakes(0, SIZE), 1, 0);
  private final Equaliser equaliser = new Equaliser(fit, alphabet, new double[2 * SYMBOLS]);

  /**
   * Brute force sums over all 4096 words. The loss is the bits' cross-entropy, which is least for
   * the exact posterior, and grows with overconfidence. One pass is the linear MMSE equaliser.
   */
  @Test
  void itClosesMostOfTheGapFromTheLinearEqualiserToBruteForce() {
    double exact = 0;
    double linear = 0;
    double iterated = 0;
    for (int trial = 0; trial < 300; trial++) {
      Complex[] taps = train(0.3);
      double[] word = send(taps, START, SYMBOLS, 0.3);
      exact += loss(word, bruteForce(taps, 0.3));
      linear += loss(word, equalised(1));
      iterated += loss(word, equalised(5));
    }
    assertThat(iterated).isBetween(exact, exact + (linear - exact) / 2);
  }

  @Test
  void itFindsTheStartAndTheSymbolsOfAClearBurst() {
    for (int trial = 0; trial < 20; trial++) {
      int start = START + trial % 9;
      double[] word = send(train(0.003), start, SYMBOLS, 0.003);
      equaliser.start(START, 9);
      equaliser.equalise(5);
      assertThat(equaliser.bestStart()).isEqualTo(start);
      double[] decided = new double[word.length];
      equaliser.decide(start, decided);
      assertThat(decided).containsExactly(word);
    }
  }

  /** Draws three taps with a total power of 1, and has the fit learn them from a long word. */
  private Complex[] train(double noisePower) {
    Complex[] taps = new Complex[3];
    Arrays.setAll(taps, d -> Dense.phasor(random.nextDouble()).divide(Math.sqrt(3)));
    double[] word = send(taps, 1, SIZE - 2, noisePower);
    fit.load(SIZE);
    fit.start(0);
    fit.setWord(word, 1);
    fit.improve(3);
    return taps;
  }

  private double[] send(Complex[] taps, int start, int length, double noisePower) {
    double[] word = new double[2 * length];
    for (int i = 0; i < length; i++) {
      System.arraycopy(alphabet.table, 2 * random.nextInt(2), word, 2 * i, 2);
    }
    for (int t = 0; t < SIZE; t++) {
      Complex noise = new Complex(random.nextGaussian(), random.nextGaussian());
      Complex y = output(taps, word, t - start).add(noise.multiply(Math.sqrt(noisePower / 2)));
      Dense.set(fit.taps.samples, t, y);
    }
    return word;
  }

  private static Complex output(Complex[] taps, double[] word, int t) {
    Complex sum = Complex.ZERO;
    for (int d = 0, i = t + 1; d < taps.length; d++, i--) {
      sum = i < 0 || 2 * i >= word.length ? sum : sum.add(taps[d].multiply(Dense.at(word, i)));
    }
    return sum;
  }

  /** Each symbol's log odds of being the first point. */
  private double[] equalised(int passes) {
    equaliser.start(START, 1);
    equaliser.equalise(passes);
    double[] llrs = new double[SYMBOLS];
    Complex point = Dense.at(alphabet.table, 0).conjugate();
    Arrays.setAll(llrs, i -> 4 * point.multiply(Dense.at(equaliser.matched, START + i)).getReal());
    return llrs;
  }

  private double[] bruteForce(Complex[] taps, double noisePower) {
    double[][] masses = new double[SYMBOLS][2];
    double[] word = new double[2 * SYMBOLS];
    for (int bits = 0; bits < 1 << SYMBOLS; bits++) {
      for (int i = 0; i < SYMBOLS; i++) {
        System.arraycopy(alphabet.table, 2 * (bits >> i & 1), word, 2 * i, 2);
      }
      double distance = 0;
      for (int t = -1; t <= SYMBOLS; t++) {
        Complex error = Dense.at(fit.taps.samples, START + t).subtract(output(taps, word, t));
        distance += error.multiply(error.conjugate()).getReal();
      }
      double mass = Math.exp(-distance / noisePower);
      for (int i = 0; i < SYMBOLS; i++) {
        masses[i][bits >> i & 1] += mass;
      }
    }
    return Arrays.stream(masses).mapToDouble(pair -> Math.log(pair[0] / pair[1])).toArray();
  }

  private double loss(double[] word, double[] llrs) {
    double sum = 0;
    for (int i = 0; i < SYMBOLS; i++) {
      boolean first = Dense.at(word, i).equals(Dense.at(alphabet.table, 0));
      sum += Math.log1p(Math.exp(first ? -llrs[i] : llrs[i]));
    }
    return sum;
  }
}
