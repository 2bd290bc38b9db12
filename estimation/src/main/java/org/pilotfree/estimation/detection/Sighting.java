package org.pilotfree.estimation.detection;

import org.jspecify.annotations.Nullable;
import org.pilotfree.estimation.frontend.SymbolStream;

/**
 * A signal that stood out of the noise, and that no word explained.
 *
 * @param start the time of its first symbol period
 * @param end that of its last
 * @param power its mean power with the noise
 * @param offset its rough frequency, in cycles a symbol from the band's centre
 */
public record Sighting(long start, long end, double power, double noisePower, double offset) {
  /** The log likelihood ratio against noise from which a signal counts as seen. */
  private static final double LOG_SEEN = 20;

  /** A signal's ends are where it falls to about this share of its power, or to the noise. */
  private static final double SKIRT = 0.05;

  private static final double FALLEN = 4;

  /**
   * The run of symbol periods about a zone that is likeliest to hold a signal, if any is likely.
   */
  static @Nullable Sighting near(Zone zone, BurstShape shape, SymbolStream stream) {
    double power = zone.powers[zone.peak];
    // The quieter side of a window is often too low by chance, so it counts only if it is far
    // lower.
    double floor =
        zone.floorPower < FALLEN * zone.noisePower
            ? Math.max(zone.floorPower, zone.noisePower)
            : zone.noisePower;
    if (!(power > floor) || zone.floorPower * floor == 0 && zone.logOdds < 0) {
      return null;
    }
    double noise = Math.max(floor, SKIRT * power);
    double price = Math.log(power / noise);
    long middle = zone.first + zone.peak + shape.symbols() / 2;
    double best = LOG_SEEN / shape.antennas();
    long start = 0;
    long end = -1;
    double sum = 0;
    long from = Math.max(0, middle - shape.symbols());
    for (long t = from; t < zone.horizon && (sum > 0 || t < middle + shape.symbols() / 2); t++) {
      from = sum > 0 ? from : t;
      // No one impulse makes a signal.
      sum = Math.max(0, sum) + Math.min(4, stream.power(t) * (1 / noise - 1 / power) - price);
      if (sum > best) {
        best = sum;
        start = from;
        end = t;
      }
    }
    if (end < start) {
      return null;
    }
    double offset = shape.wide() ? zone.frequency : stream.centroid(start, end + 1);
    return new Sighting(start, end, stream.power(start, end + 1), floor, offset);
  }

  /** Es/N0 as a ratio, for a pulse with a roll-off. */
  public double snr(double rolloff) {
    double noise = Math.max(noisePower, 1e-12 * power);
    return Math.max(power / noise - 1, 1e-3) / (1 - rolloff / 4);
  }

  /** Whether the two may be parts of one signal. */
  boolean touches(Sighting other) {
    return start <= other.end && other.start <= end && Math.abs(offset - other.offset) < 0.5;
  }

  /** The two as one, with the measures of the longer. */
  Sighting with(Sighting other) {
    Sighting longer = other.end - other.start > 1.25 * (end - start) ? other : this;
    return new Sighting(
        Math.min(start, other.start),
        Math.max(end, other.end),
        longer.power,
        longer.noisePower,
        longer.offset);
  }
}
