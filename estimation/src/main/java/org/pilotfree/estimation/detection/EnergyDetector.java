package org.pilotfree.estimation.detection;

import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.numerics.Samples;

/**
 * Finds where a burst may start, from the stream's power alone. A cheap gate passes the windows
 * that stand above the noise floor, {@link StartOdds} weighs each by its edges, and the likeliest
 * make a zone.
 */
final class EnergyDetector {
  /** Bursts may overlap each other, or the stream's ends, by this many symbols. */
  static final int OVERLAP = 2;

  /** Starts whose log odds are this far under the best of a zone are left out. */
  private static final double DEPTH = 20;

  /** With these log odds, both edges of a burst have been seen, and there is no need to wait. */
  private static final double LOG_DECISIVE = 12;

  /** A start past the guard must lead by this much, or a level stretch would never have a peak. */
  private static final double LOG_LEAD = 5;

  /** The symbols after the last start's window that are looked at. */
  final int flank;

  /** A zone reaches this far past its peak, and the level beside a window is taken over as much. */
  final int guard;

  private final SymbolStream stream;
  private final NoiseFloor floor;
  private final StartOdds odds;
  private final int symbols;

  private final double contrast;

  /** The power beside a window is this far from the floor only if the floor has moved. */
  private final double flankSpread;

  /** The first start that is still open. */
  long next;

  /**
   * Nothing later is read, though the stream may hold it, or results would depend on its cutting.
   */
  private long now;

  EnergyDetector(BurstShape shape, SymbolStream stream, NoiseFloor floor) {
    this.stream = stream;
    this.floor = floor;
    symbols = shape.symbols();

    contrast = shape.contrast();

    flank = Math.max(4, symbols / 4);
    guard = symbols / 2;
    flankSpread = Math.exp(2.5 / Math.sqrt(guard * shape.antennas()));
    odds = new StartOdds(shape, stream, floor, guard, history(symbols));
  }

  /** The most symbols that are looked back on. */
  static int history(int symbols) {
    return 5 * symbols + 16;
  }

  void reset() {
    odds.reset();
    next = odds.begin;
  }

  void endAt(long time) {
    odds.end = time;
  }

  /** Closes the starts that a burst with the given end rules out. */
  void skipBurst(long burstEnd) {
    odds.follow(burstEnd);
    next = odds.begin;
  }

  /** Looks at the stream up to a time. If a zone is complete, writes it and closes its starts. */
  boolean find(long time, Zone zone) {
    now = time;
    long last = Math.min(now - flank, odds.end + OVERLAP) - symbols;
    long ripe = Math.min(last, now - flank - symbols - guard);
    while (next <= ripe && !passes(next, stream.power(next, next + symbols))) {
      // Moving on by an eighth of a burst misses a sixteenth of its energy at most.
      next += Math.max(1, symbols / 8);
    }
    if (next > ripe) {
      return false;
    }
    long settled = now - flank - 2L * symbols;
    boolean rising =
        stream.power(last, last + symbols) >= stream.power(last - flank, last - flank + symbols);
    if (rising && next > settled && settled < last) {
      return false;
    }
    int count = (int) (last - next + 1);
    odds.weigh(next, count, Math.min(now, odds.end + OVERLAP));
    double[] logOdds = odds.logOdds;
    int peak = 0;
    for (int s = 1; s < count && s < peak + symbols - OVERLAP; s++) {
      peak = logOdds[s] > logOdds[peak] + (s > peak + guard ? LOG_LEAD : 0) ? s : peak;
    }
    // Until every window that overlaps the peak's is in view, it may hold just the front of a
    // burst.
    boolean decisive = logOdds[peak] > Math.max(LOG_DECISIVE, logOdds[count - 1] + DEPTH);
    if (!decisive && next + peak > settled && settled < last) {
      next = Math.max(next, settled - symbols);
      return false;
    }
    cut(peak, count, zone);
    return true;
  }

  private boolean passes(long start, double power) {
    return power > contrast * floor.power()
        || (power > 0 && (floor.isSignal() || power > contrast * flankSpread * quietFlank(start)));
  }

  /** The power on the quieter side of a window, or infinity if neither side can be seen. */
  private double quietFlank(long start) {
    long after = start + symbols + OVERLAP;
    double left =
        start - guard - OVERLAP < odds.begin
            ? Double.POSITIVE_INFINITY
            : stream.power(start - guard - OVERLAP, start - OVERLAP);
    return after + guard > odds.end
        ? left
        : Math.min(left, stream.power(after, Math.min(now, after + guard)));
  }

  /** Makes a zone of the starts about a peak. Its windows all overlap, so they are rivals. */
  private void cut(int peak, int count, Zone zone) {
    double[] logOdds = odds.logOdds;
    int from = 0;
    while (logOdds[from] < logOdds[peak] - DEPTH) {
      from++;
    }
    int closed = Math.min(Math.min(count, peak + guard + 1), from + symbols - OVERLAP);
    int to = closed;
    while (logOdds[to - 1] < logOdds[peak] - DEPTH) {
      to--;
    }
    zone.first = next + from;
    zone.starts = to - from;
    zone.peak = 0;
    zone.logOdds = Double.NEGATIVE_INFINITY;
    for (int s = from; s < to; s++) {
      zone.logOutside[s - from] = odds.logOutside[s];
      zone.powers[s - from] = odds.windows[s];
      zone.logOdds = Samples.logSum(zone.logOdds, logOdds[s]);
      zone.peak = logOdds[s] > logOdds[from + zone.peak] ? s - from : zone.peak;
    }
    if (!passes(zone.first + zone.peak, zone.powers[zone.peak])) {
      // The gate let in only a neighbour's edge.
      zone.logOdds = Double.NEGATIVE_INFINITY;
    }
    zone.noisePower = noisePower(zone.first + zone.peak, zone.powers[zone.peak]);
    next += closed;
  }

  /** The tracked floor, unless what lies beside a window shows that it has moved. */
  private double noisePower(long start, double power) {
    double beside = quietFlank(start);
    boolean moved = beside > flankSpread * floor.power() || flankSpread * beside < floor.power();
    double noise = moved && power > contrast * beside ? beside : floor.power();
    return power > Math.sqrt(contrast) * noise ? noise : 0;
  }
}
