package org.pilotfree.receiver;

import org.pilotfree.estimation.search.SymbolMapping;

/** Turns messages into frames of symbols with mean energy 1. It serves one thread at a time. */
public final class Transmitter {
  private final FrameFormat format;
  private final SymbolMapping mapping;
  private final double[] data;

  /**
   * A transmitter for a frame format.
   *
   * @param format how a message becomes symbols; both ends of a link must use the same
   */
  public Transmitter(FrameFormat format) {
    this.format = format;
    mapping = format.newMapping();
    data = new double[2 * format.symbols()];
  }

  /**
   * The I and Q of each symbol for a message, which has one bit in each byte.
   *
   * @param message the message bits, one in each byte, as 0 or 1
   */
  public float[] transmit(byte[] message) {
    float[] frame = new float[2 * format.symbols()];
    transmit(message, frame);
    return frame;
  }

  /**
   * Writes that frame at the start of an array.
   *
   * @param message the message bits, one in each byte, as 0 or 1
   * @param frame receives I and Q of each symbol: 2 × symbols floats, with a mean energy of 1
   */
  public void transmit(byte[] message, float[] frame) {
    if (frame.length < 2 * format.symbols()) {
      throw new IllegalArgumentException(
          "The array has room for "
              + frame.length
              + " floats, but a frame has "
              + 2 * format.symbols()
              + ": I and Q for each symbol");
    }
    mapping.modulate(format.code().encode(message), data);
    for (int i = 0; i < data.length; i++) {
      frame[i] = (float) data[i];
    }
  }

  /**
   * The I and Q of each symbol for a {@linkplain Packing packed} message.
   *
   * @param message {@link FrameFormat#messageBytes} bytes, the highest bit first; any spare bits
   *     are zeros at the top of the first
   * @since 0.3.0
   */
  public float[] transmitBytes(byte[] message) {
    return transmit(Packing.unpack(message, format.messageLength()));
  }
}
