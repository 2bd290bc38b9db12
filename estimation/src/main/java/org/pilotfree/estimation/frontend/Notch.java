package org.pilotfree.estimation.frontend;

import java.util.Arrays;
import java.util.stream.Stream;
import org.pilotfree.estimation.numerics.Spectrum;

/**
 * Finds carriers in a stream's band, DC among them, and takes them out for as long as they last. A
 * carrier is a line in the spectrum. Quiet stretches count for the most in finding and following
 * it, so that bursts do not disturb either.
 */
public final class Notch {
  private static final int RATE = SymbolStream.RATE;
  private static final int MOST_CARRIERS = 4;

  /** Samples are weighted by the power of so many symbols about them. */
  private static final int BLOCK = 8;

  /** A line has this multiple of the power beside it, from 3 to 12 widths of a line away. */
  private static final double LINE = 25;

  private static final int NEAR = 3;
  private static final int FAR = 12;

  /** Following a carrier leaves up to about this share of it. */
  private static final double REMAINS = 1e-4;

  /** The symbol periods of the stream that are best looked at. */
  public final int window;

  private final SymbolStream stream;
  private final Carrier[] carriers;
  private final Spectrum spectrum;
  private final double[] antenna;
  private final double[] weights;
  private final double[] powers;
  private int count;

  public Notch(SymbolStream stream, int burstSymbols) {
    this.stream = stream;
    window = Math.max(128, 2 * burstSymbols);
    carriers =
        Stream.generate(() -> new Carrier(stream)).limit(MOST_CARRIERS).toArray(Carrier[]::new);
    spectrum = new Spectrum(4 * window);
    antenna = new double[4 * window];
    weights = new double[window];
    powers = new double[spectrum.size];
  }

  /** Forgets all carriers. */
  public void reset() {
    count = 0;
  }

  /**
   * Looks for one more carrier in the window that ends at a time. If there is one, takes it out
   * from an earlier time up to that one, and returns whether it lasts.
   */
  public boolean find(long earliest, long now) {
    long from = Math.max(Math.max(0, earliest), now - window);
    int size = (int) (now - from) / BLOCK * BLOCK;
    if (count == MOST_CARRIERS || size < 8 * BLOCK) {
      return false;
    }
    sumSpectra(from, size);
    int top = 0;
    for (int k = 1; k < powers.length; k++) {
      top = powers[k] > powers[top] ? k : top;
    }
    if (!(powers[top] > LINE * Math.max(beside(top, -size), beside(top, size)))) {
      return false;
    }
    double low = Math.sqrt(power(top - 1));
    double high = Math.sqrt(power(top + 1));
    double bin = top + (high - low) / (2 * (2 * Math.sqrt(powers[top]) - low - high));
    double frequency = Math.IEEEremainder(2 * bin / powers.length, 2);
    carriers[count++].start(frequency, from, size, weights, Math.max(0, earliest));
    int followed = count;
    follow(now);
    return count == followed;
  }

  /** Takes the carriers out of the stream up to a time, and drops those that have ended. */
  public void follow(long now) {
    long from = now;
    for (int c = count - 1; c >= 0; c--) {
      Carrier carrier = carriers[c];
      from = Math.min(from, carrier.time);
      if (!carrier.remove(now + stream.span() - 1)) {
        carriers[c] = carriers[--count];
        carriers[count] = carrier;
      }
      stream.refresh(from, now + stream.span());
    }
  }

  /** The power after the matched filter under which a signal may be what is left of a carrier. */
  public double remains() {
    double sum = 0;
    for (int c = 0; c < count; c++) {
      sum += REMAINS * RATE * carriers[c].power() / stream.weights.length;
    }
    return sum;
  }

  /** The spectrum is of two samples a symbol. */
  private void sumSpectra(long from, int size) {
    for (int t = 0; t < size; t += BLOCK) {
      double power = stream.power(from + t, from + t + BLOCK);
      Arrays.fill(weights, t, t + BLOCK, power > 0 ? 1 / power : 0);
    }
    Arrays.fill(powers, 0);
    for (int r = 0; r < stream.weights.length; r++) {
      for (int k = 0; k < 2 * size; k++) {
        int at = stream.index(from) + k * RATE / 2;
        antenna[2 * k] = weights[k / 2] * stream.filtered[2 * r][at];
        antenna[2 * k + 1] = weights[k / 2] * stream.filtered[2 * r + 1][at];
      }
      spectrum.transform(antenna, 0, 2 * size, 1);
      for (int k = 0; k < powers.length; k++) {
        powers[k] += stream.weights[r] * spectrum.power(k);
      }
    }
  }

  /** The mean power on one side of a bin, for a window of so many symbols with that side's sign. */
  private double beside(int bin, int symbols) {
    double sum = 0;
    for (int k = NEAR; k <= FAR; k++) {
      sum += power(bin + k * powers.length / (2 * symbols));
    }
    return sum / (FAR - NEAR + 1);
  }

  private double power(int bin) {
    return powers[bin & powers.length - 1];
  }
}
