package org.pilotfree.receiver;

import java.util.Arrays;
import org.pilotfree.channel.Pulse;

/**
 * Turns messages into a stream of shaped bursts, with no preamble. Join the arrays that it returns
 * in order. The first burst's first symbol peaks {@link Pulse#span} symbol periods into the stream.
 * It serves one thread at a time.
 *
 * @since 0.2.0
 */
public final class BurstTransmitter {
  private static final int MOST_SAMPLES = 1 << 26;

  private final Transmitter transmitter;
  private final Pulse pulse;
  private final int symbols;

  /** The samples that later bursts may still add to. */
  private float[] tail = {};

  /** Where in those the next burst's first symbol peaks. */
  private double start;

  /**
   * A transmitter for a frame format and a pulse.
   *
   * @param format how a message becomes symbols; both ends of a link must use the same
   * @param pulse the pulse's shape, and the samples a symbol
   */
  public BurstTransmitter(FrameFormat format, Pulse pulse) {
    transmitter = new Transmitter(format);
    this.pulse = pulse;
    symbols = format.symbols();
    start = reach();
  }

  /**
   * Sends one burst and the gap after it, and returns I and Q of the samples that are complete.
   *
   * @param message one bit in each byte
   * @param gap the empty symbol periods before the next burst: any real number from 0 up
   */
  public float[] transmit(byte[] message, double gap) {
    double period = (symbols + gap) * pulse.samplesPerSymbol();
    if (!(gap >= 0)) {
      throw new IllegalArgumentException("The gap is " + gap + " symbols; use 0 or more");
    }
    if (period > MOST_SAMPLES) {
      throw new IllegalArgumentException(
          "A burst and its gap come to more than "
              + MOST_SAMPLES
              + " samples; use a shorter gap, or fewer samples a symbol");
    }
    float[] samples = Arrays.copyOf(tail, 2 * (int) Math.ceil(start + period + reach()));
    pulse.add(transmitter.transmit(message), start, samples);
    int complete = (int) (start + period - reach());
    start += period - complete;
    tail = Arrays.copyOfRange(samples, 2 * complete, samples.length);
    return Arrays.copyOf(samples, 2 * complete);
  }

  /** Returns the stream's last samples, in which the pulses die away, and starts a new stream. */
  public float[] finish() {
    float[] last = tail;
    tail = new float[0];
    start = reach();
    return last;
  }

  private double reach() {
    return pulse.span() * pulse.samplesPerSymbol();
  }
}
