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

  private static final class Subtracted {
    final Waveform waveform;
    final double[] symbols;
    double start;
    double frequency;
    double power;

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
  private @Nullable Subtracted onTrial;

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

  /** How often a zone's word has been subtracted on top of where it was now found. */
  int repeats(double[] symbols, double start, Zone zone) {
    int count = 0;
    for (Subtracted burst : recent) {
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
  Effort effort(Zone zone, @Nullable Sighting seen) {
    long peak = zone.first + zone.peak;
    double over = powerOver(peak, peak + shape.symbols(), 0, zone.frequency, 0.5);
    // What is left has been through the pulse and the matched filter.
    if (zone.powers[zone.peak] < REMAINS * over
        || seen != null && isUnder(seen, zone.frequency, 2 * shape.span(), REMAINS)) {
      return Effort.GLANCE;
    }
    boolean doubtful =
        isUnderTrial(zone)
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
    for (Subtracted burst : recent) {
      double first = Math.max(from, burst.start - margin);
      double last = Math.min(to, burst.start + shape.symbols() + margin);
      if (last > first && shape.overlap(0, (burst.frequency - frequency) / 2)) {
        most = Math.max(most, burst.power);
        covered += last - first;
      }
    }
    return covered >= least * (to - from) ? most : 0;
  }

  /** Fits a word in the band's stream, as {@link Canceller#rebuild} does. */
  void fit(double[] symbols, double start, double frequency, double steadyOffset) {
    Subtracted burst =
        unused.isEmpty()
            ? new Subtracted(canceller.newWaveform(), shape.symbols())
            : unused.remove(unused.size() - 1);
    System.arraycopy(symbols, 0, burst.symbols, 0, symbols.length);
    burst.start = start;
    burst.frequency = frequency;
    canceller.rebuild(symbols, start, steadyOffset, burst.waveform);
    burst.power = 0;
    Waveform waveform = burst.waveform;
    for (int r = 0, from = 0; r < shape.antennas(); r++, from += waveform.stride / 2) {
      double energy = Samples.energy(waveform.values, from, from + 4 * waveform.symbols);
      burst.power += band.stream().weights[r] * energy / (shape.symbols() * shape.antennas());
    }
    recent.add(burst);
  }

  /** Subtracts a rejected word, until a burst is found under it or the trial is ended. */
  void beginTrial(Trial word) {
    band.tune((long) word.start(), word.frequency());
    fit(word.symbols(), word.start(), word.frequency(), Double.NaN);
    Subtracted burst = recent.remove(recent.size() - 1);
    band.add(burst.waveform, burst.frequency, -1);
    onTrial = burst;
  }

  /** Puts back any word on trial. */
  void endTrial() {
    Subtracted burst = onTrial;
    if (burst != null) {
      band.add(burst.waveform, burst.frequency, 1);
      unused.add(burst);
      onTrial = null;
    }
  }

  boolean isUnderTrial(Zone zone) {
    Subtracted burst = onTrial;
    return burst != null
        && shape.overlap(burst.start - zone.first - zone.peak, burst.frequency - zone.frequency);
  }

  /** Subtracts the burst that was last fitted, which ends any trial. */
  void subtract() {
    Subtracted last = recent.get(recent.size() - 1);
    band.add(last.waveform, last.frequency, -1);
    endTrial();
    boolean collided = false;
    for (Subtracted burst : recent) {
      // A few symbols in common disturb no fit.
      double apart = Math.abs(burst.start - last.start) + 2 * EnergyDetector.OVERLAP;
      if (burst == last ? collided : shape.overlap(apart, burst.frequency - last.frequency)) {
        collided = true;
        band.add(burst.waveform, burst.frequency, 1);
        band.tune((long) burst.start, burst.frequency);
        canceller.rebuild(burst.symbols, burst.start, Double.NaN, burst.waveform);
        band.add(burst.waveform, burst.frequency, -1);
      }
    }
  }
}
