package org.pilotfree.estimation.search;

import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;

/** The buffer in which a {@link ReceptionStrategy} leaves its result. */
public final class Verdict {
  public final byte[] message;
  public final ChannelState channel;
  public double errorProbability;
  public int lists;

  public Verdict(int messageLength, Blocks blocks, int symbols) {
    message = new byte[messageLength];
    channel = new ChannelState(blocks, symbols);
  }
}
