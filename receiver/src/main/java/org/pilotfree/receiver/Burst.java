package org.pilotfree.receiver;

import java.util.List;

/**
 * A burst that was found in a stream. Immutable.
 *
 * @since 0.2.0
 */
public final class Burst {
  /**
   * One value of an impulse response.
   *
   * @param antenna its number, from 0
   * @param delay in symbol periods after the burst's start
   * @param re the real part
   * @param im the imaginary part
   * @since 0.3.0
   */
  public record Tap(int antenna, double delay, double re, double im) {}

  private final FrameFormat format;
  private final double start;
  private final double end;
  private final Reception reception;
  private final List<Tap> taps;
  private final StreamUnits units;

  Burst(
      FrameFormat format,
      double start,
      double end,
      Reception reception,
      List<Tap> taps,
      StreamUnits units) {
    this.format = format;
    this.units = units;
    this.taps = List.copyOf(taps);
    this.start = start;
    this.end = end;
    this.reception = reception;
  }

  /**
   * Which of the receiver's formats it has: the very object that the builder was given.
   *
   * @since 0.3.0
   */
  public FrameFormat format() {
    return format;
  }

  /**
   * The position of the first symbol's peak, in input samples from 0, with its fraction. With
   * echoes it is that of the strongest path, as the gain is.
   */
  public double start() {
    return start;
  }

  /** The position of the last symbol's peak. */
  public double end() {
    return end;
  }

  /**
   * The start in seconds.
   *
   * @throws IllegalStateException if the receiver was given no sample rate
   * @since 0.3.0
   */
  public double startSeconds() {
    return units.seconds(start);
  }

  /**
   * The carrier's distance above the stream's centre in hertz, after any conjugation.
   *
   * @throws IllegalStateException if the receiver was given no sample rate
   * @since 0.3.0
   */
  public double frequencyHz() {
    return units.hertz(reception.offset().orElse(0));
  }

  /**
   * The message, its error probability and the channel. The gain's phase is that at the burst's
   * middle, and the noise power is that of one input sample, were the noise white. Over several
   * antennas it is the harmonic mean, in which a loud one counts for little.
   */
  public Reception reception() {
    return reception;
  }

  /**
   * The response of the pulse, the channel and the matched filter together, at the burst's middle.
   * Each antenna in turn has a tap every quarter of a symbol, to at least two symbols beyond the
   * largest delay on each side. A single ray gives a raised cosine whose peak is the gain. It is
   * empty unless the burst was accepted.
   *
   * @since 0.3.0
   */
  public List<Tap> impulseResponse() {
    return taps;
  }

  /** Es/N0 in dB, as a mean over the antennas. With echoes, it is the strongest path's. */
  public double snrDb() {
    double power = reception.gains().stream().mapToDouble(Gain::power).average().orElseThrow();
    return 10 * Math.log10(power / reception.noisePower());
  }
}
