package org.pilotfree.estimation.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pilotfree.estimation.detection.ZoneSearch.Effort;
import org.pilotfree.estimation.frontend.Waveform;
import org.pilotfree.estimation.numerics.Samples;

/**
 * Takes accepted bursts out of the band, and keeps them while others may be found under them. Once
 * one more is out, those that it overlaps are fitted again without it.
 */
final class Subtraction {
  /** A burst's own echoes, beyond those that were fitted, are subtracted up to this often. */
  private static final int MOST_REPEATS = 3;

  /** What a subtraction leaves is under this share of the burst, or with poor radios the next. */
  private static final double REMAINS = 3e-3;

  private static final double ROUGH_REMAINS = 0.05;

  /** A word's waveform, as its own format has fitted it. */
  static final class Fitted {
    final FormatScanner format;
    double start;
    double frequency;

    /** Whether it is no echo of one that is out already, and whether it is also beyond doubt. */
    boolean isNew;

    boolean isSure;

    /** Its symbols' mean energy at an antenna, over all paths. */
    double power;

    private final Waveform waveform;
    private final double[] symbols;

    private Fitted(FormatScanner format) {
      this.format = format;
      waveform = format.canceller.newWaveform();
      symbols = new double[2 * format.shape.symbols()];
    }

    /** Whether it overlaps a burst of a shape, even were the two so many symbols further apart. */
    private boolean overlaps(BurstShape shape, double time, double cycles, int further) {
      BurstShape earlier = start < time ? format.shape : shape;
      return earlier.overlap(Math.abs(start - time) + further, frequency - cycles);
    }
  }

  private final List<Band> bands;
  private final List<Fitted> recent = new ArrayList<>();
  private final List<Fitted> unused = new ArrayList<>();
  private @Nullable Fitted onTrial;

  /** A burst is taken out of the bands of all formats. */
  Subtraction(List<Band> bands) {
    this.bands = bands;
  }

  /** Lets go of the bursts that start before a time. */
  void forget(long time) {
    for (int b = recent.size() - 1; b >= 0; b--) {
      if (recent.get(b).start < time) {
        unused.add(recent.remove(b));
      }
    }
  }

  /** How often a zone's word has been subtracted on top of where it was now found. */
  int repeats(FormatScanner format, double[] symbols, double start, Zone zone) {
    BurstShape shape = format.shape;
    int count = 0;
    for (Fitted burst : recent) {
      double apart = Math.abs(burst.start - start) + EnergyDetector.OVERLAP + shape.maxDelay();
      // A transmitter's faint images may lie at any frequency.
      boolean faint = zone.powers[zone.peak] < REMAINS * burst.power;
      boolean near = shape.overlap(apart, faint ? 0 : burst.frequency - zone.frequency);
      count += near && Arrays.equals(burst.symbols, symbols) ? 1 : 0;
    }
    return count;
  }

  /** Whether a word that has been subtracted so often is worth subtracting again. */
  static boolean isWorthRepeating(int repeats) {
    return repeats <= MOST_REPEATS;
  }

  /** How hard a zone should be searched, given what was subtracted there and the signal seen. */
  Effort effort(BurstShape shape, Zone zone, @Nullable Sighting seen) {
    long peak = zone.first + zone.peak;
    double over = powerOver(peak, peak + shape.symbols(), 0, zone.frequency, 0.5);
    // What is left has been through the pulse and the matched filter.
    if (zone.powers[zone.peak] < REMAINS * over
        || seen != null && isUnder(seen, zone.frequency, 2 * shape.span(), REMAINS)) {
      return Effort.GLANCE;
    }
    boolean doubtful =
        isUnderTrial(shape, zone)
            || zone.powers[zone.peak] < zone.remains
            || seen != null && isUnder(seen, zone.frequency, shape.reach(), ROUGH_REMAINS);
    return doubtful ? Effort.BRIEF : Effort.FULL;
  }

  private boolean isUnder(Sighting seen, double frequency, int margin, double share) {
    return seen.power() < share * powerOver(seen.start(), seen.end() + 1, margin, frequency, 0.9);
  }

  /**
   * The most power of the bursts on a stretch, or 0 unless with margins they cover a share of it.
   */
  private double powerOver(long from, long to, int margin, double frequency, double least) {
    double most = 0;
    double covered = 0;
    for (Fitted burst : recent) {
      BurstShape shape = burst.format.shape;
      double first = Math.max(from, burst.start - margin);
      double last = Math.min(to, burst.start + shape.symbols() + margin);
      if (last > first && shape.overlap(0, (burst.frequency - frequency) / 2)) {
        most = Math.max(most, burst.power);
        covered += last - first;
      }
    }
    return covered >= least * (to - from) ? most : 0;
  }

  /** Fits a word in its format's stream, as {@link Canceller#rebuild} does. */
  Fitted fit(
      FormatScanner format, double[] symbols, double start, double frequency, double steadyOffset) {
    BurstShape shape = format.shape;
    Fitted burst = unused(format);
    System.arraycopy(symbols, 0, burst.symbols, 0, symbols.length);
    burst.start = start;
    burst.frequency = frequency;
    format.canceller.rebuild(symbols, start, steadyOffset, burst.waveform);
    burst.power = 0;
    Waveform waveform = burst.waveform;
    for (int r = 0, from = 0; r < shape.antennas(); r++, from += waveform.stride / 2) {
      double energy = Samples.energy(waveform.values, from, from + 4 * waveform.symbols);
      burst.power +=
          format.band.stream().weights[r] * energy / (shape.symbols() * shape.antennas());
    }
    recent.add(burst);
    return burst;
  }

  /** Lets go of the word that was last fitted, which is no burst after all. */
  void drop() {
    unused.add(recent.remove(recent.size() - 1));
  }

  private Fitted unused(FormatScanner format) {
    for (int b = unused.size() - 1; b >= 0; b--) {
      if (unused.get(b).format == format) {
        return unused.remove(b);
      }
    }
    return new Fitted(format);
  }

  /** Subtracts a rejected word, until a burst is found under it or the trial is ended. */
  void beginTrial(Trial word) {
    word.format().band.tune((long) word.start(), word.frequency());
    fit(word.format(), word.symbols(), word.start(), word.frequency(), Double.NaN);
    Fitted burst = recent.remove(recent.size() - 1);
    add(burst, -1);
    onTrial = burst;
  }

  /** Puts back any word on trial. */
  void endTrial() {
    Fitted burst = onTrial;
    if (burst != null) {
      add(burst, 1);
      unused.add(burst);
      onTrial = null;
    }
  }

  boolean isUnderTrial(BurstShape shape, Zone zone) {
    Fitted burst = onTrial;
    return burst != null
        && burst.overlaps(shape, (double) (zone.first + zone.peak), zone.frequency, 0);
  }

  /** Subtracts the burst that was last fitted, which ends any trial. */
  void subtract() {
    Fitted last = recent.get(recent.size() - 1);
    add(last, -1);
    endTrial();
    boolean collided = false;
    for (Fitted burst : recent) {
      // A few symbols in common disturb no fit.
      int few = 2 * EnergyDetector.OVERLAP;
      if (burst == last
          ? collided
          : burst.overlaps(last.format.shape, last.start, last.frequency, few)) {
        collided = true;
        add(burst, 1);
        burst.format.band.tune((long) burst.start, burst.frequency);
        burst.format.canceller.rebuild(burst.symbols, burst.start, Double.NaN, burst.waveform);
        add(burst, -1);
      }
    }
  }

  private void add(Fitted burst, int sign) {
    for (Band band : bands) {
      band.add(burst.waveform, burst.frequency, sign);
    }
  }
}
