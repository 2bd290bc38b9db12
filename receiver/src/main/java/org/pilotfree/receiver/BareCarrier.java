package org.pilotfree.receiver;

import java.util.Arrays;

/**
 * Finds the messages whose frame is one symbol over and over. Whitening and scrambling leave none.
 */
final class BareCarrier {
  static final String REASON =
      "unscrambled, this word is a bare carrier, which cannot be told from a DC term";

  private final Transmitter transmitter;
  private final float[] symbols;

  BareCarrier(FrameFormat format) {
    transmitter = new Transmitter(format);
    symbols = new float[2 * format.symbols()];
  }

  boolean is(byte[] message) {
    transmitter.transmit(message, symbols);
    return Arrays.equals(symbols, 0, symbols.length - 2, symbols, 2, symbols.length);
  }
}
