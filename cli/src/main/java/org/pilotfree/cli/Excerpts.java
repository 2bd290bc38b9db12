package org.pilotfree.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.pilotfree.receiver.Burst;

/**
 * Keeps a few excerpts of a stream in constant memory, around stretches that are loud in any part
 * of its band and in which nothing was decoded. It looks at the middle third of a sliding window,
 * in a short-time spectrum.
 */
final class Excerpts {
  private static final int MOST_KEPT = 4;

  /** A window has up to this many floats, and with all excerpts up to twice that. */
  private static final int MOST_FLOATS = 1 << 22;

  /** A third holds this many bursts' lengths if there is room, and so a burst that much slower. */
  private static final int THIRD_BURSTS = 4;

  /**
   * A loud stretch is over its floor by about this many standard deviations of the noise's log.
   * More bands give noise more chances, and a shorter window a floor that is less sure.
   */
  private static final double LOUD = 4.5;

  /** Stretches that are louder than this all decode alike, so each has the same chance. */
  private static final double LOUD_ENOUGH = 16;

  private record Kept(Excerpt excerpt, double merit) {}

  private final BurstSetup setup;
  private final int antennas;
  private final Periodogram periodogram;

  /** A band is a symbol rate wide, and starts this many bins after the last. */
  private final int bandStep;

  private final int rowSamples;

  /** The rows in half a burst, and in a third of the window. */
  private final int half;

  private final int third;
  private final int mostKept;
  private final double loudLevel;
  private final float[] window;

  /** For each band, its power in each of the window's rows. */
  private final double[][] powers;

  private final double[] spectrum;
  private final List<Kept> kept = new ArrayList<>();
  private final List<Double> decodedMiddles = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private long first;
  private int filled;
  private int rows;

  /** The row from which stretches have not been looked at. */
  private int unseen;

  private double lastLoud = Double.NEGATIVE_INFINITY;
  private long loud;

  Excerpts(BurstSetup setup, int antennas) {
    this.setup = setup;
    this.antennas = antennas;
    double rate = setup.samplesPerSymbol();
    double burst = setup.burstSamples();
    int size = Periodogram.sizeFor(Math.max(2 * rate, Math.min(burst / 16, 4 * rate)));
    periodogram = Periodogram.rectangular(size, size);
    spectrum = new double[size];
    bandStep = (int) Math.max(1, size / rate / 2);
    rowSamples = size * (int) Math.max(1, burst / 8 / size);
    half = (int) Math.max(1, burst / 2 / rowSamples);
    long burstFloats = 2L * half * rowSamples * 2 * antennas;
    third = 2 * half * (int) Math.min(THIRD_BURSTS, MOST_FLOATS / 3 / burstFloats);
    window = new float[3 * third * rowSamples * 2 * antennas];
    mostKept = Math.min(MOST_KEPT, 2 * MOST_FLOATS / Math.max(1, window.length) - 1);
    powers = new double[(size + bandStep - 1) / bandStep][3 * third];
    double deviations = LOUD + Math.log(powers.length) / 4 + 2.0 * half * THIRD_BURSTS / third;
    loudLevel = Math.exp(deviations / Math.sqrt(setup.symbols()));
  }

  /** Whether a burst is short enough for excerpts to be kept. */
  boolean hasRoom() {
    return third > 0;
  }

  /** Takes the stream's next instants. */
  void add(float[] samples, int count) {
    int rowFloats = 2 * antennas * rowSamples;
    for (int at = 0; hasRoom() && at < 2 * antennas * count; ) {
      int end = Math.min(2 * antennas * count, at + (rows + 1) * rowFloats - filled);
      for (; at < end; at++) {
        window[filled++] = Float.isFinite(samples[at]) ? samples[at] : 0;
      }
      if (filled == (rows + 1) * rowFloats) {
        endRow();
      }
    }
  }

  /** Hears of a decoded burst, whose stretch is then of no interest. */
  void decoded(Burst burst) {
    double middle = (burst.start() + burst.end()) / 2;
    decodedMiddles.removeIf(earlier -> earlier < first);
    decodedMiddles.add(middle);
    kept.removeIf(each -> overlap(each.excerpt.first() + each.excerpt.middle(), middle));
  }

  /** Looks at the stream's last samples. */
  void finish() {
    look(rows);
  }

  /** About how many loud stretches there were. One at most is counted in a third of a window. */
  long loud() {
    return loud;
  }

  /** Hands over the excerpts, the best first, and starts to collect others. */
  List<Excerpt> take() {
    kept.sort(Comparator.comparingDouble(each -> -each.merit));
    List<Excerpt> best = kept.stream().map(Kept::excerpt).toList();
    kept.clear();
    return best;
  }

  private void endRow() {
    Arrays.fill(spectrum, 0);
    for (int at = rows * rowSamples; at < (rows + 1) * rowSamples; at += periodogram.size) {
      periodogram.add(window, antennas, at, spectrum);
    }
    // A DC term would raise its band's floor.
    spectrum[0] = 0;
    for (int band = 0; band < powers.length; band++) {
      powers[band][rows] = Periodogram.mean(spectrum, band * bandStep, bandBins());
    }
    if (++rows == unseen + 2 * third) {
      look(unseen + third);
      slide(unseen);
      unseen = third;
    }
  }

  private int bandBins() {
    return (int) Math.round(periodogram.size / setup.samplesPerSymbol());
  }

  private void slide(int count) {
    int floats = 2 * antennas * rowSamples * count;
    filled -= floats;
    rows -= count;
    first += (long) rowSamples * count;
    System.arraycopy(window, floats, window, 0, filled);
    for (double[] band : powers) {
      System.arraycopy(band, count, band, 0, rows);
    }
  }

  /** Keeps the window for each stretch that deserves it, of those that start before a row. */
  private void look(int before) {
    int end = Math.min(before, rows - 2 * half + 1);
    if (end <= unseen) {
      return;
    }
    boolean counted = false;
    for (Stretch stretch : Stretch.loudest(powers, rows, half, unseen, end)) {
      int middle = (stretch.row() + half) * rowSamples;
      if (decodedMiddles.stream().noneMatch(decoded -> overlap(first + middle, decoded))) {
        boolean isLoud = stretch.level() > loudLevel;
        if (isLoud && !counted && !overlap(first + middle, lastLoud)) {
          counted = true;
          loud++;
          lastLoud = (double) (first + middle);
        }
        double bin = stretch.band() * bandStep + (bandBins() - 1) / 2.0;
        double frequency = Math.IEEEremainder(bin / periodogram.size, 1);
        offer(new Excerpt(window, antennas, first, middle, frequency, isLoud), stretch.level());
      }
    }
  }

  /** The excerpt's samples are the window's, and are copied only if it is kept. */
  private void offer(Excerpt excerpt, double level) {
    Kept next = new Kept(excerpt, Math.min(level, LOUD_ENOUGH * (1 + random.nextDouble())));
    kept.add(next);
    if (kept.size() > mostKept) {
      kept.remove(leastWanted());
    }
    if (kept.remove(next)) {
      kept.add(new Kept(excerpt.copy(filled), next.merit));
    }
  }

  /**
   * Other stations must not crowd out ours. So those of a busy frequency go first, and the loud one
   * that is nearest to the given frequency goes last.
   */
  private Kept leastWanted() {
    double given = setup.band().sign() * setup.band().frequency();
    Kept nearest =
        Collections.min(
            kept,
            Comparator.comparing((Kept each) -> !each.excerpt.loud())
                .thenComparingLong(each -> Math.round(distance(each.excerpt, given)))
                .thenComparingDouble(each -> -each.merit));
    return Collections.min(
        kept,
        Comparator.comparing((Kept each) -> each.excerpt.loud())
            .thenComparing(each -> each.equals(nearest))
            .thenComparingLong(each -> each.excerpt.loud() ? -neighbours(each.excerpt) : 0)
            .thenComparingDouble(Kept::merit));
  }

  /** In cycles a symbol. */
  private double distance(Excerpt excerpt, double frequency) {
    return Math.abs(Math.IEEEremainder(excerpt.frequency() - frequency, 1))
        * setup.samplesPerSymbol();
  }

  private long neighbours(Excerpt excerpt) {
    return kept.stream().filter(each -> distance(each.excerpt, excerpt.frequency()) < 0.75).count();
  }

  private boolean overlap(long middle, double other) {
    return Math.abs(middle - other) < setup.burstSamples();
  }
}
