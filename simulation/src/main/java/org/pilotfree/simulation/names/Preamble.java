package org.pilotfree.simulation.names;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * The baseline's known symbols: of many random QPSK sequences, the one with the least sidelobes.
 */
final class Preamble {
  private static final int LONGEST = 256;
  private static final int TRIES = 256;

  private Preamble() {}

  /** I and Q of each symbol. */
  static float[] of(int length) {
    if (length < 2 || length > LONGEST) {
      throw new IllegalArgumentException(
          "The preamble has " + length + " symbols; use 2 to " + LONGEST);
    }
    UniformRandomProvider random = new SplitMix64(1L);
    float[] best = {};
    double least = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < TRIES; attempt++) {
      float[] symbols = new float[2 * length];
      for (int i = 0; i < symbols.length; i++) {
        symbols[i] = (float) Math.sqrt(0.5) * (random.nextBoolean() ? 1 : -1);
      }
      double energy = sidelobeEnergy(symbols);
      if (energy < least) {
        least = energy;
        best = symbols;
      }
    }
    return best;
  }

  private static double sidelobeEnergy(float[] x) {
    double energy = 0;
    for (int lag = 2; lag < x.length; lag += 2) {
      double re = 0;
      double im = 0;
      for (int i = lag; i < x.length; i += 2) {
        re += x[i] * x[i - lag] + x[i + 1] * x[i - lag + 1];
        im += x[i + 1] * x[i - lag] - x[i] * x[i - lag + 1];
      }
      energy += re * re + im * im;
    }
    return energy;
  }
}
