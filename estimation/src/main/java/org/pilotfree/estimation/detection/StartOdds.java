package org.pilotfree.estimation.detection;

import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.frontend.SymbolStream;

/**
 * Gives each start its log odds from the stream's power alone: a burst of Gaussian symbols there,
 * against the {@link Background}. Its arrays are indexed from the first start that was weighed.
 */
final class StartOdds {
  private static final int OVERLAP = EnergyDetector.OVERLAP;

  /** The log odds of a start are at most this far under its neighbours'. */
  private static final double STEEPEST = 3;

  /** The log of how much likelier a start is at either end of a stream, where no edge can show. */
  private static final double LOG_AT_END = 5;

  /**
   * The same for a clear signal in the few burst lengths after one that was received, since bursts
   * come in trains.
   */
  private static final double LOG_IN_TRAIN = 10;

  private static final int TRAIN = 4;

  /** The mean power of each start's window. */
  final double[] windows;

  /** The log prior of each start, with the likelihood of all that lies outside its window. */
  final double[] logOutside;

  final double[] logOdds;

  /** Where the last burst ended, or the stream began. */
  long begin;

  private boolean afterBurst;

  /** The power from which a window counts as one more burst of a train. */
  private double trainPower;

  /** Where the stream ends, once that is known. */
  long end;

  private final SymbolStream stream;
  private final NoiseFloor floor;
  private final Background background;
  private final int symbols;
  private final int antennas;
  private final int span;
  private final int guard;
  private final double clearContrast;

  /** For each distance, the share of a symbol period's power that can reach so far. */
  private final double[] tails;

  private final boolean[] skirts;
  private final double[] powers;
  private final double[] likely = new double[4];

  /** The guard is the symbols before the first start that are looked at too. */
  StartOdds(BurstShape shape, SymbolStream stream, NoiseFloor floor, int guard, int longest) {
    this.stream = stream;
    this.floor = floor;
    this.guard = guard;
    symbols = shape.symbols();
    antennas = shape.antennas();
    span = shape.pulse().span();
    clearContrast = shape.clearContrast();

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

  void reset() {
    begin = -OVERLAP;
    afterBurst = false;
    end = Long.MAX_VALUE / 2;
  }

  /** Begins again at the end of a burst that was received, after which another is likelier. */
  void follow(long burstEnd) {
    // It must be about as strong as this burst, or else far above any swell of the noise.
    double clear = clearContrast * floor.power();
    trainPower =
        Math.max(clear, Math.min(3 * clear, stream.power(burstEnd - symbols, burstEnd) / 2));
    begin = burstEnd - OVERLAP;
    afterBurst = true;
  }

  /** Weighs so many starts from the next one on, by the stream up to a time. */
  void weigh(long next, int count, long to) {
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
}
