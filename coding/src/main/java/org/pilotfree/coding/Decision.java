package org.pilotfree.coding;

import java.util.OptionalDouble;

/**
 * The result of a decoder that may refuse a frame.
 *
 * @param message the best message, whether accepted or not
 * @param accepted whether the rule takes the message for right
 * @param errorProbability the probability that it is wrong, if the rule has one
 */
public record Decision(byte[] message, boolean accepted, OptionalDouble errorProbability) {
  /** A copy. */
  @Override
  public byte[] message() {
    return message.clone();
  }
}
