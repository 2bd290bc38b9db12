package org.pilotfree.channel;

import java.util.Arrays;

/**
 * The pulse that carries each symbol, and the rate at which it is sampled. Its samples have energy
 * 1, so a symbol's energy is the same before and after shaping, and white noise of power N0 in each
 * sample has the power N0 after the matched filter. Immutable.
 *
 * @since 0.2.0
 */
public final class Pulse {
  static final int MAX_SAMPLES_PER_SYMBOL = 10_000;

  /** Straight lines between this many points a symbol stay within 10^−6 of the pulse. */
  private static final int STEPS = 1024;

  private final double rolloff;
  private final double samplesPerSymbol;
  private final int span;
  private final double[] table;

  private Pulse(double rolloff, double samplesPerSymbol) {
    this.rolloff = rolloff;
    this.samplesPerSymbol = samplesPerSymbol;
    span = Math.max(8, (int) Math.ceil(2 / rolloff));
    table = new double[span * STEPS + 2];
    Arrays.setAll(table, i -> closedForm((double) i / STEPS) / Math.sqrt(samplesPerSymbol));
  }

  /**
   * A root-raised-cosine pulse.
   *
   * @param rolloff the bandwidth beyond the symbol rate, as a share of it, from 0.05 to 1
   * @param samplesPerSymbol the sample rate over the symbol rate: any real number from 2 to 10,000
   */
  public static Pulse rootRaisedCosine(double rolloff, double samplesPerSymbol) {
    Fadings.require(rolloff >= 0.05 && rolloff <= 1, "The roll-off", rolloff, "0.05 to 1");
    Fadings.require(
        samplesPerSymbol >= 2 && samplesPerSymbol <= MAX_SAMPLES_PER_SYMBOL,
        "The number of samples a symbol",
        samplesPerSymbol,
        "2 to " + MAX_SAMPLES_PER_SYMBOL);
    return new Pulse(rolloff, samplesPerSymbol);
  }

  /** The bandwidth beyond the symbol rate, as a share of it. */
  public double rolloff() {
    return rolloff;
  }

  /** The sample rate over the symbol rate. */
  public double samplesPerSymbol() {
    return samplesPerSymbol;
  }

  /** The symbol periods that the pulse lasts on each side of its peak: 8, or 2/roll-off if more. */
  public int span() {
    return span;
  }

  /**
   * The pulse's value at a time from its peak, in symbol periods.
   *
   * @param time in symbol periods, negative before the peak
   */
  public double at(double time) {
    double steps = Math.abs(time) * STEPS;
    if (!(steps <= span * STEPS)) {
      return 0;
    }
    int step = (int) steps;
    return table[step] + (steps - step) * (table[step + 1] - table[step]);
  }

  /**
   * Adds a pulse for each symbol to a waveform. What falls outside the array is left out.
   *
   * @param symbols I and Q of each symbol
   * @param start the position of the first symbol's peak, in samples, with any fraction
   * @param samples I and Q of each sample
   */
  public void add(float[] symbols, double start, float[] samples) {
    Fadings.require(Double.isFinite(start), "The start", start, "a position in samples");
    double period = 1 / samplesPerSymbol;
    for (int i = 0; i < symbols.length / 2; i++) {
      double peak = start + i * samplesPerSymbol;
      int from = (int) Math.max(0, Math.ceil(peak - span * samplesPerSymbol));
      int to = (int) Math.min(samples.length / 2 - 1, Math.floor(peak + span * samplesPerSymbol));
      for (int k = from; k <= to; k++) {
        float value = (float) at((k - peak) * period);
        samples[2 * k] += value * symbols[2 * i];
        samples[2 * k + 1] += value * symbols[2 * i + 1];
      }
    }
  }

  private double closedForm(double t) {
    double x = 4 * rolloff * t;
    if (t == 0) {
      return 1 - rolloff + 4 * rolloff / Math.PI;
    }
    if (Math.abs(x - 1) < 1e-8) {
      double angle = Math.PI * t;
      return rolloff
          / Math.sqrt(2)
          * ((1 + 2 / Math.PI) * Math.sin(angle) + (1 - 2 / Math.PI) * Math.cos(angle));
    }
    return (Math.sin(Math.PI * t * (1 - rolloff)) + x * Math.cos(Math.PI * t * (1 + rolloff)))
        / (Math.PI * t * (1 - x * x));
  }
}
