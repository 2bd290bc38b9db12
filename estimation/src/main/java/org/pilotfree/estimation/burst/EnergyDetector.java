package org.pilotfree.estimation.burst;

import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.model.Samples;
import org.pilotfree.estimation.stream.SymbolStream;

/**
 * Finds where a burst may start, from the stream's power alone. A cheap gate passes the windows
 * that stand above the noise floor, and the {@link Background} then weighs each by its edges.
 */
final class EnergyDetector {
  /** Bursts may overlap each other, or the stream's ends, by this many symbols. */
  static final int OVERLAP = 2;

  /** Starts whose log odds are this far under the best of a zone are left out. */
  private static final double DEPTH = 20;

  /** The log odds of a start are at most this far under its neighbours'. */
  private static final double STEEPEST = 3;

  /** With these log odds, both edges of a burst have been seen, and there is no need to wait. */
  private static final double LOG_DECISIVE = 12;

  /** A start past the guard must lead by this much, or a level stretch would never have a peak. */
  private static final double LOG_LEAD = 5;

  /** The log of how much likelier a start is at either end of a stream, where no edge can show. */
  private static final double LOG_AT_END = 5;

  /**
   * The same for a clear signal in the few burst lengths after one that was received, since bursts
   * come in trains.
   */
  private static final double LOG_IN_TRAIN = 10;

  private static final int TRAIN = 4;

  /** The symbols after the last start's window that are looked at. */
  final int flank;

  /** A zone reaches this far past its peak, and the level beside a window is taken over as much. */
  final int guard;

  private final SymbolStream stream;
  private final NoiseFloor floor;
  private final Background background;
  private final int symbols;
  private final int antennas;
  private final int span;
  private final double contrast;
  private final double clearContrast;

  /** The power beside a window is this far from the floor only if the floor has moved. */
  private final double flankSpread;

  /** For each distance, the share of a symbol period's power that can reach so far. */
  private final double[] tails;

  private final boolean[] skirts;
  private final double[] powers;
  private final double[] windows;
  private final double[] logOutside;
  private final double[] logOdds;
  private final double[] likely = new double[4];

  /** The first start that is still open. */
  long next;

  /** Where the last burst ended, or the stream began. */
  private long begin;

  private boolean afterBurst;

  /** The power from which a window counts as one more burst of a train. */
  private double trainPower;

  /**
   * Nothing later is read, though the stream may hold it, or results would depend on its cutting.
   */
  private long now;

  /** Where the stream ends, once that is known. */
  private long end;

  EnergyDetector(BurstShape shape, SymbolStream stream, NoiseFloor floor) {
    this.stream = stream;
    this.floor = floor;
    symbols = shape.symbols();
    antennas = shape.antennas();
    span = shape.pulse().span();
    contrast = shape.contrast();
    clearContrast = shape.clearContrast();
    flank = Math.max(4, symbols / 4);
    guard = symbols / 2;
    flankSpread = Math.exp(2.5 / Math.sqrt(guard * antennas));
    int longest = history(symbols);
    background = new Background(antennas, longest);
    tails = new double[span - 2];
    for (int k = 1; k < tails.length; k++) {
      // The envelope of a raised cosine, with room for several symbols to add up.
      double taper = Math.pow(shape.pulse().rolloff() * (2 * k - 1), 2) - 1;
      tails[k] = Math.min(0.2, 3 / Math.pow(Math.PI * (k - 0.5) * Math.max(1, taper), 2));
    }
    skirts = new boolean[longest];
    powers = new double[longest];
    windows = new double[longest];
    logOutside = new double[longest];
    logOdds = new double[longest];
  }

  /** The most symbols that are looked back on. */
  static int history(int symbols) {
    return 5 * symbols + 16;
  }

  void reset() {
    begin = -OVERLAP;
    next = begin;
    afterBurst = false;
    end = Long.MAX_VALUE / 2;
  }

  void endAt(long time) {
    end = time;
  }

  /** Closes the starts that a burst with the given end rules out. */
  void skipBurst(long burstEnd) {
    // It must be about as strong as this burst, or else far above any swell of the noise.
    double clear = clearContrast * floor.power();
    trainPower =
        Math.max(clear, Math.min(3 * clear, stream.power(burstEnd - symbols, burstEnd) / 2));
    begin = burstEnd - OVERLAP;
    next = begin;
    afterBurst = true;
  }

  /** Looks at the stream up to a time. If a zone is complete, writes it and closes its starts. */
  boolean find(long time, Zone zone) {
    now = time;
    long last = Math.min(now - flank, end + OVERLAP) - symbols;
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
    weigh(count, Math.min(now, end + OVERLAP));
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
        start - guard - OVERLAP < begin
            ? Double.POSITIVE_INFINITY
            : stream.power(start - guard - OVERLAP, start - OVERLAP);
    return after + guard > end
        ? left
        : Math.min(left, stream.power(after, Math.min(now, after + guard)));
  }

  /** Gives each of so many starts its log odds, as a burst of Gaussian symbols of any power. */
  private void weigh(int count, long to) {
    long from = Math.max(begin, next - guard);
    int size = (int) (to - from);
    for (int t = 0; t < size; t++) {
      powers[t] = stream.power(Math.max(0, Math.min(end - 1, from + t)));
      skirts[t] = isSkirt(from + t, powers[t], to);
    }
    int lead = (int) (next - from);
    double sum = 0;
    double strongest = 0;
    for (int s = 0; s < count; s++) {
      double leaving = s == 0 ? 0 : powers[lead + s - 1];
      if (s == 0 || leaving > sum / 2) {
        // What is left would be mostly rounding.
        sum = 0;
        for (int t = lead + s; t < lead + s + symbols; t++) {
          sum += powers[t];
        }
      } else {
        sum += powers[lead + s + symbols - 1] - leaving;
      }
      windows[s] = Math.max(sum / symbols, Double.MIN_NORMAL);
      strongest = Math.max(strongest, windows[s]);
    }
    likely[0] = floor.power();
    likely[1] = strongest;
    likely[2] = stream.power(from, from + guard);
    likely[3] = stream.power(to - guard, to);
    background.fit(powers, skirts, size, likely, floor.isSteady());

    for (int s = 0; s < count; s++) {

      double power = Math.max(windows[s], background.weakest());
      logOutside[s] =
          logPrior(next + s, windows[s])
              + background.logOutside(lead + s, lead + s + symbols, power);
      logOdds[s] = logOutside[s] - symbols * antennas * (QuickMath.log(power) + windows[s] / power);
    }
    soften(count);
  }

  /** A burst's edge lies within a symbol period, so it may seem to belong to the next start. */
  private void soften(int count) {
    double before = Double.NEGATIVE_INFINITY;
    for (int s = 0; s < count; s++) {
      double own = logOdds[s];
      logOdds[s] = Math.max(own, Math.max(before, logOdds[Math.min(count - 1, s + 1)]) - STEEPEST);
      logOutside[s] += logOdds[s] - own;
      before = own;
    }
  }

  private double logPrior(long start, double power) {
    double log = start <= span + OVERLAP ? LOG_AT_END : 0;
    log += start + symbols >= end - span - OVERLAP ? LOG_AT_END : 0;
    boolean inTrain = afterBurst && start < begin + TRAIN * symbols && power > trainPower;
    return Background.LOG_EVENT + (inTrain ? LOG_IN_TRAIN : log);
  }

  /**
   * Whether the power at a time may have come from the last burst, or from a far stronger
   * neighbour.
   */
  private boolean isSkirt(long time, double power, long to) {
    boolean skirt = afterBurst && time <= begin + OVERLAP;
    for (int k = 1; k < tails.length && !skirt; k++) {
      skirt =
          power
              < tails[k]
                  * Math.max(stream.power(time - k), stream.power(Math.min(to - 1, time + k)));
    }
    return skirt;
  }

  /** Makes a zone of the starts about a peak. Its windows all overlap, so they are rivals. */
  private void cut(int peak, int count, Zone zone) {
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
      zone.logOutside[s - from] = logOutside[s];
      zone.powers[s - from] = windows[s];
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
