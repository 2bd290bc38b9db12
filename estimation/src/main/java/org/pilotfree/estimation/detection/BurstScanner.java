package org.pilotfree.estimation.detection;

import org.pilotfree.channel.Blocks;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.search.FrameEstimate;
import org.pilotfree.estimation.search.ListSizeSchedule;
import org.pilotfree.estimation.search.SymbolMapping;
import org.pilotfree.estimation.search.Symmetries;

/** Walks along a stream in fixed steps, and searches each zone that its energy marks. */
public final class BurstScanner {
  /**
   * Zones with lower log odds than this, of which level background has many more, are passed over.
   */
  private static final double LOG_LEAST_ODDS = Background.LOG_EVENT - 12;

  /** A zone under these log odds shows no edges, as in someone else's endless signal. */
  private static final double LOG_LEVEL_ODDS = Background.LOG_EVENT + 7;

  /** After this many zones in a row with no burst, only one such zone in as many is searched. */
  private static final int PATIENCE = 8;

  /** Hears of each word that is found. */
  @FunctionalInterface
  public interface Listener {
    /**
     * Returns whether the word is accepted, which rules out any burst that overlaps it.
     *
     * @param start the time of the first symbol's peak, in symbols
     */
    boolean found(double start, FrameEstimate estimate);
  }

  private final SymbolStream stream;
  private final NoiseFloor floor;
  private final EnergyDetector detector;
  private final BurstSearch search;
  private final Zone zone;
  private final FrameEstimate estimate;
  private final int symbols;
  private final int step;

  /** The time up to which the stream has been looked at. */
  private long now;

  /** The time up to which the noise floor has taken it in. */
  private long observed;

  private long lists;
  private long work;

  /** The zones in a row that held no burst, and where the last one was. */
  private long fruitless;

  private long lastZone;

  public BurstScanner(
      BurstShape shape,
      SymbolStream stream,
      SymbolMapping mapping,
      Symmetries symmetries,
      ListSizeSchedule schedule,
      int budget) {
    this.stream = stream;
    symbols = shape.symbols();
    step = symbols / 4;
    floor = new NoiseFloor(shape);
    detector = new EnergyDetector(shape, stream, floor);
    search = new BurstSearch(shape, stream, mapping, symmetries, schedule, budget);
    zone = new Zone(symbols);
    estimate =
        new FrameEstimate(shape.code().messageLength(), Blocks.equal(1), symbols, shape.antennas());
    reset();
  }

  /** The symbols of its past that the stream must keep. */
  public static int history(int symbols) {
    return EnergyDetector.history(symbols) + symbols;
  }

  /** Starts on a new stream. */
  public void reset() {
    floor.reset();
    detector.reset();
    now = 0;
    lastZone = 0;
    observed = 0;
    fruitless = 0;
  }

  /** The most symbols after a burst's end that are read before it is found. */
  public int delay() {
    return 2 * symbols + detector.flank + step;
  }

  /** The list decodings so far, over all streams. */
  public long lists() {
    return lists;
  }

  /** The sum of their list sizes. */
  public long work() {
    return work;
  }

  /** Says at what time the stream ends, and returns the time to which it must be padded. */
  public long endAt(long time) {
    detector.endAt(time);
    return time + delay();
  }

  /** Catches up with the stream. */
  public void scan(Listener listener) {

    while (now + step <= stream.end()) {
      now += step;
      while (detector.find(now, zone)) {
        if (zone.logOdds > LOG_LEAST_ODDS) {
          searchZone(listener);
        }
      }
      observe(Math.min(detector.next, now));
    }
  }

  private void searchZone(Listener listener) {
    fruitless = zone.first > lastZone + PATIENCE * symbols ? 0 : fruitless + 1;
    lastZone = zone.first;
    if (zone.logOdds < LOG_LEVEL_ODDS && fruitless > PATIENCE && fruitless % PATIENCE != 0) {
      return;
    }
    boolean found = search.search(zone, estimate);
    lists += estimate.lists;
    work += estimate.work;

    if (found && listener.found(zone.first + search.fit.delay, estimate)) {
      long start = zone.first + Math.round(search.fit.delay);
      observe(start - EnergyDetector.OVERLAP);
      floor.observe(estimate.channel.noisePower());
      observed = start + symbols + EnergyDetector.OVERLAP;
      detector.skipBurst(start + symbols);
      fruitless = 0;
    }
  }

  private void observe(long to) {
    for (; observed + symbols <= to; observed += symbols) {
      floor.observe(
          stream.power(observed, observed + symbols),
          stream.kurtosis(observed, observed + symbols));
    }
  }
}
