package org.pilotfree.channel.points;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pilotfree.channel.Modulation;

/**
 * A table of labelled points, with all that follows from its geometry. Receivers ask it for those
 * properties, and never for its name. Its arrays must not be written to.
 */
public final class Alphabet implements Modulation {
  private static final int MOST_BITS = 8;

  /** Points agree if they are this close, as they are after rounding to three decimals. */
  private static final double ROUNDING = 2e-3;

  /** The least distance between two points, or between one and 0, which means "unknown". */
  private static final double APART = 0.02;

  /**
   * Some of a symbol's bits, and what they add to it.
   *
   * @param bits their places in the symbol
   * @param points I and Q for each of their values
   */
  public record Part(int[] bits, double[] points) {}

  /** I and Q of each point, in the order of their labels. */
  public final double[] table;

  public final int size;

  /** Orthogonal parts whose sum is the symbol: its I and Q if those have their own bits. */
  public final Part[] parts;

  /** 1 if the one bit is the sign of I, 2 if the two are the signs of I and Q, or else 0. */
  public final int signBits;

  /** Whether all points have the energy 1. */
  public final boolean constantEnergy;

  public final double peakEnergy;

  /** The least squared distance between two points. */
  public final double spacing;

  private final int bits;
  private final int symmetry;
  private final String name;

  /** Checks the points, and scales them to a mean energy of 1. */
  public Alphabet(double[] points, String name) {
    this.name = name;
    size = points.length / 2;
    bits = Integer.numberOfTrailingZeros(size);
    if (bits < 1 || bits > MOST_BITS || points.length != 2 << bits) {
      throw new IllegalArgumentException(
          "The table has " + points.length + " numbers; give I and Q of 2, 4, 8, … or 256 points");
    }
    double energy = Arrays.stream(points).map(part -> part * part).sum() / size;
    if (!(energy > 1e-200 && energy < 1e200)) {
      throw new IllegalArgumentException(
          "The table's mean energy is " + energy + "; give finite points that are not all 0");
    }
    double scale = Math.abs(energy - 1) < 1e-14 ? 1 : Math.sqrt(1 / energy);
    table = Arrays.stream(points).map(part -> part * scale).toArray();
    spacing = IntStream.range(0, size).mapToDouble(this::checkedSpacing).min().orElseThrow();
    peakEnergy = IntStream.range(0, size).mapToDouble(this::energy).max().orElseThrow();
    constantEnergy = IntStream.range(0, size).allMatch(p -> Math.abs(energy(p) - 1) < ROUNDING);
    int rotations = size;
    while (rotatedLabels(2 * Math.PI / rotations).length == 0) {
      rotations /= 2;
    }
    symmetry = rotations;
    Part[] axes = {axis(0), axis(1)};
    parts =
        axes[0].bits.length + axes[1].bits.length == bits && addsUp(axes)
            ? Arrays.stream(axes).filter(axis -> axis.bits.length > 0).toArray(Part[]::new)
            : new Part[] {new Part(IntStream.range(0, bits).toArray(), table)};
    signBits = bits <= 2 && IntStream.range(0, table.length).allMatch(this::isSign) ? bits : 0;
  }

  public static Alphabet of(Modulation modulation) {
    return modulation instanceof Alphabet alphabet
        ? alphabet
        : new Alphabet(modulation.points(), modulation.toString());
  }

  @Override
  public int bitsPerSymbol() {
    return bits;
  }

  @Override
  public int symmetry() {
    return symmetry;
  }

  @Override
  public double[] points() {
    return table.clone();
  }

  public double energy(int label) {
    return squaredDistance(label, 0, 0);
  }

  /** The label that each point has after a rotation in radians, or none if that is no symmetry. */
  public int[] rotatedLabels(double angle) {
    int[] labels = new int[size];
    for (int p = 0; p < size; p++) {
      double re = table[2 * p] * Math.cos(angle) - table[2 * p + 1] * Math.sin(angle);
      double im = table[2 * p] * Math.sin(angle) + table[2 * p + 1] * Math.cos(angle);
      while (squaredDistance(labels[p], re, im) > ROUNDING * ROUNDING) {
        if (++labels[p] == size) {
          return new int[0];
        }
      }
    }
    return labels;
  }

  /** Whether −x is the point whose bits are all the opposite of x's. */
  public boolean negationComplements() {
    return Arrays.equals(
        rotatedLabels(Math.PI), IntStream.range(0, size).map(p -> size - 1 - p).toArray());
  }

  @Override
  public void modulate(byte[] word, double[] symbols) {
    if (2 * word.length != symbols.length * bits) {
      throw new IllegalArgumentException(
          word.length + " bits do not fill " + symbols.length / 2 + " " + name + " symbols");
    }
    if (signBits == 2) {
      for (int i = 0; i < word.length; i++) {
        symbols[i] = (1 - 2 * word[i]) * table[0];
      }
      return;
    }
    for (int i = 0, at = 0; i < symbols.length; i += 2) {
      int label = 0;
      for (int b = 0; b < bits; b++) {
        label = 2 * label + (word[at++] & 1);
      }
      symbols[i] = table[2 * label];
      symbols[i + 1] = table[2 * label + 1];
    }
  }

  @Override
  public void demap(double[] samples, double[] gains, double noisePower, float[] llrs) {
    requireLength("samples", samples.length, samples.length + samples.length % 2);
    requireLength("gains", gains.length, samples.length);
    requireLength("LLRs", llrs.length, samples.length / 2 * bits);
    double scale = (signBits > 0 ? 4 * table[0] : 2) / noisePower;
    for (int i = 0; i < samples.length; i += 2) {
      double re = (samples[i] * gains[i] + samples[i + 1] * gains[i + 1]) * scale;
      double im = (samples[i + 1] * gains[i] - samples[i] * gains[i + 1]) * scale;
      if (signBits == 2) {
        llrs[i] = (float) re;
        llrs[i + 1] = (float) im;
      } else if (signBits == 1) {
        llrs[i / 2] = (float) re;
      } else {
        double snr = (gains[i] * gains[i] + gains[i + 1] * gains[i + 1]) / noisePower;
        for (Part part : parts) {
          for (int b = 0, mask = part.points.length / 4; mask > 0; b++, mask /= 2) {
            llrs[i / 2 * bits + part.bits[b]] = (float) llr(part.points, mask, re, im, snr);
          }
        }
      }
    }
  }

  @Override
  public String toString() {
    return name;
  }

  /** Each value of the bit has a sum of its own, taken about its greatest term. */
  private static double llr(double[] points, int mask, double re, double im, double snr) {
    double gap = 0;
    double ratio = 1;
    for (int value = 0; value <= mask; value += mask) {
      double top = Double.NEGATIVE_INFINITY;
      double sum = 0;
      for (int p = value; 2 * p < points.length; p = (p - value | mask) + 1 & ~mask | value) {
        double log =
            points[2 * p] * (re - snr * points[2 * p])
                + points[2 * p + 1] * (im - snr * points[2 * p + 1]);
        double lesser = Math.abs(log - top) < 30 ? Math.exp(-Math.abs(log - top)) : 0;
        sum = log > top ? 1 + sum * lesser : sum + lesser;
        top = log > top ? log : top;
      }
      gap += value == 0 ? top : -top;
      ratio = value == 0 ? sum : ratio / sum;
    }
    return gap + (ratio == 1 ? 0 : Math.log(ratio));
  }

  private double squaredDistance(int label, double re, double im) {
    double alongI = table[2 * label] - re;
    double alongQ = table[2 * label + 1] - im;
    return alongI * alongI + alongQ * alongQ;
  }

  private double checkedSpacing(int p) {
    if (energy(p) < APART * APART) {
      throw new IllegalArgumentException(
          "Point " + p + " lies at 0, which stands for an unknown symbol; move it away");
    }
    double least = Double.POSITIVE_INFINITY;
    for (int q = 0; q < p; q++) {
      least = Math.min(least, squaredDistance(q, table[2 * p], table[2 * p + 1]));
      if (least < APART * APART) {
        throw new IllegalArgumentException(
            "Points " + q + " and " + p + " lie at one place; give each label its own");
      }
    }
    return least;
  }

  /** The bits that change I, for 0, or Q, and the levels that they give with the others at 0. */
  private Part axis(int axis) {
    int[] own =
        IntStream.range(0, bits).filter(b -> table[(size >> b) + axis] != table[axis]).toArray();
    double[] levels = new double[2 << own.length];
    for (int p = size - 1; p >= 0; p--) {
      levels[2 * value(p, own) + axis] = table[2 * p + axis];
    }
    return new Part(own, levels);
  }

  private boolean addsUp(Part[] axes) {
    return IntStream.range(0, table.length)
        .allMatch(
            at -> {
              Part axis = axes[at % 2];
              return table[at]
                  == (axis.bits.length == 0
                      ? 0
                      : axis.points[2 * value(at / 2, axis.bits) + at % 2]);
            });
  }

  /** The number that some of a label's bits make. */
  private int value(int label, int[] places) {
    return Arrays.stream(places).reduce(0, (sum, b) -> 2 * sum + (label >> bits - 1 - b & 1));
  }

  private boolean isSign(int at) {
    int sign = at % 2 < bits ? 1 - 2 * value(at / 2, new int[] {at % 2}) : 0;
    return table[at] == sign * Math.abs(table[0]);
  }

  private static void requireLength(String what, int length, int least) {
    if (length < least) {
      throw new IllegalArgumentException(
          "The array of " + what + " has length " + length + "; give one of " + least);
    }
  }
}
