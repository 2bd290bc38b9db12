package org.pilotfree.channel;

import java.util.Arrays;
import org.pilotfree.channel.points.Alphabet;

/** The usual modulations. */
public enum Constellation implements Modulation {
  /** 0 is sent as +1, and 1 as −1. */
  BPSK(new double[] {1, 0, -1, 0}),
  /** Gray QPSK of TS 38.211 §5.1.3. */
  QPSK(square(2)),
  /** Gray 16-QAM of TS 38.211 §5.1.4. */
  QAM16(square(4)),
  /**
   * Gray 64-QAM of TS 38.211 §5.1.5.
   *
   * @since 0.3.0
   */
  QAM64(square(6));

  private final Alphabet alphabet;

  Constellation(double[] points) {
    alphabet = new Alphabet(points, name());
  }

  @Override
  public int bitsPerSymbol() {
    return alphabet.bitsPerSymbol();
  }

  @Override
  public int symmetry() {
    return alphabet.symmetry();
  }

  @Override
  public double[] points() {
    return alphabet.points();
  }

  @Override
  public void modulate(byte[] bits, double[] symbols) {
    alphabet.modulate(bits, symbols);
  }

  @Override
  public void demap(double[] samples, double[] gains, double noisePower, float[] llrs) {
    alphabet.demap(samples, gains, noisePower, llrs);
  }

  /** The bits go to I and Q in turn, and each folds the levels that the later ones give. */
  private static double[] square(int bits) {
    double[] points = new double[2 << bits];
    Arrays.setAll(
        points,
        at -> {
          int level = 0;
          for (int k = 0; k < bits / 2; k++) {
            int bit = at / 2 >> 2 * k + 1 - at % 2 & 1;
            level = (1 - 2 * bit) * ((1 << k) - level);
          }
          return level;
        });
    return points;
  }
}
