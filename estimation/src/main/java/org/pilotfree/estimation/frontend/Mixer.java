package org.pilotfree.estimation.frontend;

import java.util.Arrays;

/**
 * Takes samples as a radio gives them, and leaves the signal at 0 Hz in one array for each part.
 */
final class Mixer {
  /** A larger value would overflow in the filters, and counts as missing. */
  private static final float LARGEST = 1e30f;

  /** The oscillator is set afresh this often, so that its rounding errors do not add up. */
  private static final int RENEWAL = 1024;

  private final Tuning tuning;
  private final DcBlocker[] blockers;
  private double frequency;
  private double stepRe;
  private double stepIm;
  private double re;
  private double im;
  private long position;
  private long missing;

  Mixer(Tuning tuning) {
    this.tuning = tuning;
    blockers = new DcBlocker[tuning.antennas()];
    Arrays.setAll(blockers, r -> new DcBlocker(tuning.pulse().samplesPerSymbol()));
  }

  /** Starts again at a sample, with the signal at a frequency in cycles a sample. */
  void restart(long first, double cycles) {
    for (DcBlocker blocker : blockers) {
      blocker.reset();
    }
    frequency = cycles;
    stepRe = Math.cos(2 * Math.PI * frequency);
    stepIm = -Math.sin(2 * Math.PI * frequency);
    position = first;
    missing = 0;
    renew(position);
  }

  /** The samples taken, for each antenna. */
  long position() {
    return position;
  }

  /** The samples that were NaN or infinite, and were taken as 0. */
  long missing() {
    return missing;
  }

  /**
   * Moves so many instants to the parts: I of the first antenna, its Q, I of the next, and so on.
   */
  void mix(float[] samples, int from, int count, float[][] parts, int to) {
    float sign = tuning.conjugate() ? -1 : 1;
    for (int p = 0; p < parts.length; p += 2) {
      float[] inPhase = parts[p];
      float[] quadrature = parts[p + 1];
      for (int k = to, i = from + p; k < to + count; k++, i += parts.length) {
        if (Math.abs(samples[i]) + Math.abs(samples[i + 1]) < LARGEST) {
          inPhase[k] = samples[i];
          quadrature[k] = sign * samples[i + 1];
        } else {
          inPhase[k] = (float) blockers[p / 2].meanRe;
          quadrature[k] = (float) blockers[p / 2].meanIm;
          missing++;
        }
      }
    }
    for (int p = 0; tuning.removeDc() && p < parts.length; p += 2) {
      blockers[p / 2].remove(parts[p], parts[p + 1], to, to + count);
    }
    if (frequency != 0) {
      shift(parts, to, count);
    }
    position += count;
  }

  private void renew(long at) {
    double angle = 2 * Math.PI * (frequency * at % 1);
    re = Math.cos(angle);
    im = -Math.sin(angle);
  }

  private void shift(float[][] parts, int from, int count) {
    for (int k = from; k < from + count; k++) {
      long at = position + k - from;
      if (at % RENEWAL == 0) {
        renew(at);
      }
      for (int p = 0; p < parts.length; p += 2) {
        double rotated = parts[p][k] * re - parts[p + 1][k] * im;
        parts[p + 1][k] = (float) (parts[p][k] * im + parts[p + 1][k] * re);
        parts[p][k] = (float) rotated;
      }
      double next = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = next;
    }
  }
}
