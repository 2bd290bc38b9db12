package org.pilotfree.estimation.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pilotfree.estimation.frontend.Waveform;
import org.pilotfree.estimation.numerics.Samples;

/**
 * Takes accepted bursts out of the band, and keeps them while others may be found under them. Once
 * one more is out, those that it overlaps are fitted again without it.
 */
final class Subtraction {
  /** A burst's own echoes, beyond those that were fitted, are subtracted up to this often. */
  private static final int MOST_REPEATS = 3;

  private static final class Subtracted {
    final Waveform waveform;
    final double[] symbols;
    double start;
    double frequency;
    double offset;
    double power;
    boolean onTrial;

    Subtracted(Waveform waveform, int length) {
      this.waveform = waveform;
      symbols = new double[2 * length];
    }
  }

  private final BurstShape shape;
  private final Band band;
  private final Canceller canceller;
  private final List<Subtracted> recent = new ArrayList<>();
  private final List<Subtracted> unused = new ArrayList<>();

  Subtraction(BurstShape shape, Band band, Canceller canceller) {
    this.shape = shape;
    this.band = band;
    this.canceller = canceller;
  }

  /** Lets go of the bursts that start before a time. */
  void forget(long time) {
    for (int b = recent.size() - 1; b >= 0; b--) {
      if (recent.get(b).start < time) {
        unused.add(recent.remove(b));
      }
    }
  }

  /** How often a word has been subtracted on top of where it was now found. */
  int repeats(double[] symbols, double start, double frequency) {
    int count = 0;
    for (Subtracted burst : recent) {
      boolean near =
          Math.abs(burst.start - start) < shape.symbols() - EnergyDetector.OVERLAP
              && Math.abs(burst.frequency + burst.offset - frequency) < 0.5;
      count += near && !burst.onTrial && Arrays.equals(burst.symbols, symbols) ? 1 : 0;
    }
    return count;
  }

  /** Whether a word that has been subtracted so often is worth subtracting again. */
  static boolean isWorthRepeating(int repeats) {
    return repeats <= MOST_REPEATS;
  }

  /** The most power that was subtracted from over half of a window, whose remains it may hold. */
  double powerOver(long start, double frequency) {
    double most = 0;
    for (Subtracted burst : recent) {
      if (!burst.onTrial
          && shape.overlap(2 * (burst.start - start), (burst.frequency - frequency) / 2)) {
        most = Math.max(most, burst.power);
      }
    }
    return most;
  }

  /** Fits a word in the band's stream, as {@link Canceller#rebuild} does. */
  void fit(double[] symbols, double start, double frequency, double offset, boolean steady) {
    Subtracted burst =
        unused.isEmpty()
            ? new Subtracted(canceller.newWaveform(), shape.symbols())
            : unused.remove(unused.size() - 1);
    System.arraycopy(symbols, 0, burst.symbols, 0, symbols.length);
    burst.start = start;
    burst.frequency = frequency;
    canceller.rebuild(symbols, start, offset, steady, burst.waveform);
    burst.offset = canceller.offset;
    burst.power = 0;
    burst.onTrial = false;
    Waveform waveform = burst.waveform;
    for (int r = 0, from = 0; r < shape.antennas(); r++, from += waveform.stride / 2) {
      double energy = Samples.energy(waveform.values, from, from + 4 * waveform.symbols);
      burst.power += band.stream().weights[r] * energy / (shape.symbols() * shape.antennas());
    }
    recent.add(burst);
  }

  /** Whether a word on trial overlaps a burst. */
  boolean isOnTrial(double start, double frequency) {
    for (Subtracted burst : recent) {
      if (burst.onTrial && shape.overlap(burst.start - start, burst.frequency - frequency)) {
        return true;
      }
    }
    return false;
  }

  /** Subtracts the word that was last fitted, until a burst is found under it. */
  void subtractOnTrial() {
    Subtracted last = recent.get(recent.size() - 1);
    band.add(last.waveform, last.frequency, -1);
    last.onTrial = true;
  }

  /** Subtracts the burst that was last fitted, and puts back any word on trial that it overlaps. */
  void subtract() {
    Subtracted last = recent.get(recent.size() - 1);
    band.add(last.waveform, last.frequency, -1);
    for (int b = recent.size() - 1; b >= 0; b--) {
      Subtracted burst = recent.get(b);
      if (burst.onTrial
          && shape.overlap(burst.start - last.start, burst.frequency - last.frequency)) {
        band.add(burst.waveform, burst.frequency, 1);
        unused.add(recent.remove(b));
      }
    }
    boolean collided = false;
    for (Subtracted burst : recent) {
      // A few symbols in common disturb no fit.
      double apart = Math.abs(burst.start - last.start) + 2 * EnergyDetector.OVERLAP;
      if (burst == last
          ? collided
          : !burst.onTrial && shape.overlap(apart, burst.frequency - last.frequency)) {
        collided = true;
        band.add(burst.waveform, burst.frequency, 1);
        band.tune((long) burst.start, burst.frequency);
        canceller.rebuild(burst.symbols, burst.start, burst.offset, false, burst.waveform);
        burst.offset = canceller.offset;
        band.add(burst.waveform, burst.frequency, -1);
      }
    }
  }
}
