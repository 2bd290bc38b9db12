package org.pilotfree.estimation.frontend;

/**
 * Takes the constant out of one antenna's samples. It is the mean of the earlier blocks, each
 * weighted by one over its variance, so that a strong burst or a wild sample hardly moves it.
 */
final class DcBlocker {
  /** The symbols in a block, and about the blocks that the mean is over. */
  private static final int SYMBOLS = 16;

  private static final int MEMORY = 256;

  double meanRe;
  double meanIm;

  private final int block;
  private double weight;
  private boolean wasZero;

  /** The present block's samples, and their sums about the mean. */
  private int count;

  private double sumRe;
  private double sumIm;
  private double energy;

  DcBlocker(double samplesPerSymbol) {
    block = (int) (SYMBOLS * samplesPerSymbol);
  }

  void reset() {
    meanRe = 0;
    meanIm = 0;
    weight = 0;
    wasZero = false;
    clear();
  }

  void remove(float[] re, float[] im, int from, int to) {
    for (int k = from; k < to; k++) {
      boolean squelched = wasZero;
      wasZero = re[k] == 0 && im[k] == 0;
      if (wasZero && squelched) {
        continue;
      }
      double restRe = re[k] - meanRe;
      double restIm = im[k] - meanIm;
      sumRe += restRe;
      sumIm += restIm;
      energy += restRe * restRe + restIm * restIm;
      count++;
      // The first block has only itself to go by.
      re[k] = (float) (weight > 0 ? restRe : restRe - sumRe / count);
      im[k] = (float) (weight > 0 ? restIm : restIm - sumIm / count);
      if (count == block) {
        update();
      }
    }
  }

  private void update() {
    double shift = (sumRe * sumRe + sumIm * sumIm) / block / block;
    double variance = Math.max(1e-100, energy / block - shift);
    // No burst's mean is as large as its deviation, so then the constant itself has moved.
    weight = (shift > variance ? 0 : weight * (1 - 1.0 / MEMORY)) + 1 / variance;
    meanRe += sumRe / block / (variance * weight);
    meanIm += sumIm / block / (variance * weight);
    clear();
  }

  private void clear() {
    count = 0;
    sumRe = 0;
    sumIm = 0;
    energy = 0;
  }
}
