package org.pilotfree.estimation.detection;

import java.util.Arrays;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.numerics.Samples;

/**
 * Finds where a burst may start, from the stream's power alone. A cheap gate passes the windows
 * that stand above the noise floor, {@link StartOdds} weighs each by its edges, and each peak of
 * those odds makes a zone.
 */
final class EnergyDetector {
  /** Bursts may overlap the stream's ends by this many symbols. */
  static final int OVERLAP = 2;

  /** Starts whose log odds are this far under the best of a zone are left out. */
  private static final double DEPTH = 20;

  /** With these log odds, both edges of a burst have been seen, and there is no need to wait. */
  private static final double LOG_DECISIVE = 12;

  /** A start past the guard must lead by this much, or a level stretch would never have a peak. */
  private static final double LOG_LEAD = 5;

  /** A peak with lower log odds than this, of which level background has many, is passed over. */
  private static final double LOG_LEAST = Background.LOG_EVENT - 12;

  /** So is one beside a higher peak, unless it shows an edge. */
  private static final double LOG_EDGE = Background.LOG_EVENT + 6;

  /** A zone reaches this far past its peak, and the level beside a window is taken over as much. */
  final int guard;

  private final SymbolStream stream;
  private final NoiseFloor floor;
  private final Ration ration;
  private final StartOdds odds;
  private final int symbols;
  private final int flank;
  private final double contrast;

  /** The power beside a window is this far from the floor only if the floor has moved. */
  private final double flankSpread;

  /** The same for the fewer symbols that the gate looks at. */
  private final double gapSpread;

  /** The first start that is still open. */
  long next;

  /** The starts from there on that were weighed and are being made into zones, and those made. */
  private int weighed;

  private int zones;

  /** The time up to which the stream is looked at. */
  private long now;

  /** The time before which the next peak is not worth weighing again. */
  private long due;

  EnergyDetector(BurstShape shape, SymbolStream stream, NoiseFloor floor, Ration ration) {
    this.stream = stream;
    this.floor = floor;
    this.ration = ration;
    symbols = shape.symbols();
    contrast = shape.contrast();
    flank = shape.flank();
    guard = symbols / 2;
    flankSpread = Math.exp(2.5 / Math.sqrt(guard * shape.antennas()));
    gapSpread = Math.exp(2.5 / Math.sqrt(flank * shape.antennas()));
    odds = new StartOdds(shape, stream, floor, guard, 4 * symbols + flank);
  }

  /** Starts on a stream, at a time. */
  void reset(long time) {
    odds.end = Long.MAX_VALUE / 2;
    next = time;
    reopen(time - OVERLAP);
  }

  void endAt(long time) {
    odds.end = time;
  }

  /** Opens the starts from a time on again. */
  void reopen(long time) {
    next = Math.max(-OVERLAP, Math.min(next, time));
    weighed = 0;
    due = 0;
  }

  /** Looks at the stream up to a time. If a zone is complete, writes it and closes its starts. */
  boolean find(long time, Zone zone) {
    while (!nextZone(zone)) {
      if (time < due || !weighNext(time)) {
        return false;
      }
    }
    return true;
  }

  /** Weighs all open starts by the stream up to a time, for {@link #nextZone}. */
  void weighUpTo(long time) {
    now = time;
    weighed = (int) Math.max(0, lastStart() - next + 1);
    zones = 0;
    if (weighed > 0) {
      weigh(weighed);
    }
  }

  /** Makes a zone of the highest peak that is left among the starts weighed, if there is one. */
  boolean nextZone(Zone zone) {
    double[] logOdds = odds.logOdds;
    while (weighed > 0) {
      int peak = 0;
      for (int s = 1; s < weighed; s++) {
        peak = logOdds[s] > logOdds[peak] ? s : peak;
      }
      if (!(logOdds[peak] > (zones++ == 0 ? LOG_LEAST : LOG_EDGE))) {
        break;
      }
      if (cut(peak, zone)) {
        return true;
      }
    }
    next += weighed;
    weighed = 0;
    return false;
  }

  private long lastStart() {
    return Math.min(now - flank, odds.end + OVERLAP) - symbols;
  }

  /** Weighs the next starts that pass the gate, and returns false if they must wait. */
  private boolean weighNext(long time) {
    now = time;
    long ripe = Math.min(lastStart(), now - flank - symbols - guard);
    while (next <= ripe && !passes(next, stream.power(next, next + symbols))) {
      // Moving on by an eighth of a burst misses a sixteenth of its energy at most.
      next += Math.max(1, symbols / 8);
    }
    if (next > ripe) {
      return false;
    }
    // Starts that were opened again are looked at as they would have been at first.
    now = Math.min(time, next + 3L * symbols + guard + flank);
    long last = lastStart();
    long settled = now - flank - 2L * symbols;
    boolean rising =
        stream.power(last, last + symbols) >= stream.power(last - flank, last - flank + symbols);
    if (rising && next > settled && settled < last) {
      return false;
    }
    int count = (int) (last - next + 1);
    weigh(count);
    double[] logOdds = odds.logOdds;
    int peak = 0;
    for (int s = 1; s < count && s < peak + symbols - OVERLAP; s++) {
      peak = logOdds[s] > logOdds[peak] + (s > peak + guard ? LOG_LEAD : 0) ? s : peak;
    }
    // Until every window that overlaps the peak's is in view, it may hold just a burst's front.
    boolean decisive = logOdds[peak] > Math.max(LOG_DECISIVE, logOdds[count - 1] + DEPTH);
    if (!decisive && next + peak > settled && settled < last) {
      // Those that cannot overlap it need not wait, and count only if they show an edge.
      weighed = (int) Math.max(0, settled - symbols - next);
      while (weighed > 0 && weighed < peak && logOdds[weighed - 1] > LOG_EDGE - DEPTH / 2) {
        weighed++;
      }
      zones = 1;
      long wait = Math.min(symbols, next + peak - settled);
      due = now < time ? 0 : now + (logOdds[peak] > LOG_DECISIVE ? 1 : wait);
      return weighed > 0;
    }
    weighed = Math.min(count, peak + guard + 1);
    zones = 0;
    return true;
  }

  private void weigh(int count) {
    ration.spend(Ration.LEVEL_STEP * odds.weigh(next, count, Math.min(now, odds.end + OVERLAP)));
  }

  /** A window passes if it stands above the floor, or lies in a gap of a stronger signal. */
  private boolean passes(long start, double power) {
    return power > contrast * floor.power()
        || power > 0 && floor.isSignal()
        || power > contrast * gapSpread * quietFlank(start, flank);
  }

  /** The power over so many symbols on a window's quieter side, or infinity if neither is seen. */
  private double quietFlank(long start, int length) {
    long after = start + symbols + OVERLAP;
    double left =
        start < length
            ? Double.POSITIVE_INFINITY
            : stream.power(start - length - OVERLAP, start - OVERLAP);
    return after + length > odds.end
        ? left
        : Math.min(left, stream.power(after, Math.min(now, after + length)));
  }

  /** Makes a zone of the starts about a peak, unless the gate let in only a neighbour's edge. */
  private boolean cut(int peak, Zone zone) {
    double[] logOdds = odds.logOdds;
    int from = peak;
    int to = peak + 1;
    double least = logOdds[peak] - DEPTH;
    // Its windows all overlap, so they are rivals.
    while (to < weighed && to <= peak + guard && logOdds[to] > least) {
      to++;
    }
    while (from > 0 && to - from < symbols - OVERLAP && logOdds[from - 1] > least) {
      from--;
    }
    zone.first = next + from;
    zone.starts = to - from;
    zone.peak = peak - from;
    zone.logOdds = Double.NEGATIVE_INFINITY;
    for (int s = from; s < to; s++) {
      zone.logOutside[s - from] = odds.logOutside[s];
      zone.powers[s - from] = odds.windows[s];
      zone.logOdds = Samples.logSum(zone.logOdds, logOdds[s]);
    }
    zone.floorPower = floor.power();
    zone.uneven = odds.isUneven(peak);
    zone.horizon = Math.min(now, odds.end);
    zone.noisePower = noisePower(next + peak, odds.windows[peak]);
    Arrays.fill(logOdds, from, to, Double.NEGATIVE_INFINITY);
    return passes(next + peak, odds.windows[peak]);
  }

  /** The tracked floor, unless what lies beside a window shows that it has moved. */
  private double noisePower(long start, double power) {
    double beside = quietFlank(start, guard);
    double gap = quietFlank(start, flank);
    beside = gapSpread * gap < beside ? gap : beside;
    boolean moved = beside > flankSpread * floor.power() || flankSpread * beside < floor.power();
    double noise = moved && power > contrast * beside ? beside : floor.power();
    return power > Math.sqrt(contrast) * noise ? noise : 0;
  }
}
