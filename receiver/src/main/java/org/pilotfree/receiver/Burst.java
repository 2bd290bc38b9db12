package org.pilotfree.receiver;

/**
 * A burst that was found in a stream. Immutable.
 *
 * @since 0.2.0
 */
public final class Burst {
  private final double start;
  private final double end;
  private final Reception reception;

  Burst(double start, double end, Reception reception) {
    this.start = start;
    this.end = end;
    this.reception = reception;
  }

  /** The position of the first symbol's peak, in input samples from 0, with its fraction. */
  public double start() {
    return start;
  }

  /** The position of the last symbol's peak. */
  public double end() {
    return end;
  }

  /**
   * The message, its error probability and the channel. The gain's phase is that at the burst's
   * middle, and the noise power is that of one input sample, were the noise white. Over several
   * antennas it is the harmonic mean, in which a loud one counts for little.
   */
  public Reception reception() {
    return reception;
  }

  /** Es/N0 in dB, as a mean over the antennas. */
  public double snrDb() {
    double power = reception.gains().stream().mapToDouble(Gain::power).average().orElseThrow();
    return 10 * Math.log10(power / reception.noisePower());
  }
}
