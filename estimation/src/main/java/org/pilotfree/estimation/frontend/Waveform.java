package org.pilotfree.estimation.frontend;

/** A burst as it was received, at four samples a symbol and before the matched filter. */
public final class Waveform {
  /** I and Q of each sample, one antenna after another. */
  public final double[] values;

  /** The doubles from one antenna's first to the next one's. */
  public final int stride;

  /** The time of the first sample, and the symbol periods from there. */
  public long time;

  public int symbols;

  /** It has room for so many symbol periods. */
  public Waveform(int antennas, int longest) {
    stride = 2 * SymbolStream.RATE * longest;
    values = new double[antennas * stride];
  }
}
