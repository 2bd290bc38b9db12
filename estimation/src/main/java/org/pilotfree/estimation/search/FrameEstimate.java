package org.pilotfree.estimation.search;

import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;

/** The buffer in which a {@link ReceptionStrategy} leaves its result. */
public final class FrameEstimate {
  public final byte[] message;
  public final ChannelState channel;
  public double errorProbability;
  public int lists;

  /** The sum of the sizes of those lists. */
  public int work;

  public FrameEstimate(int messageLength, Blocks blocks, int symbols, int antennas) {
    message = new byte[messageLength];
    channel = new ChannelState(blocks, symbols, antennas);
  }

  public void clearCounts() {
    lists = 0;
    work = 0;
  }

  /** Counts one more list decoding. */
  public void count(int listSize) {
    lists++;
    work += listSize;
  }

  /** Copies all but the counts. */
  public void takeResult(FrameEstimate other) {
    System.arraycopy(other.message, 0, message, 0, message.length);
    errorProbability = other.errorProbability;
    copy(other.channel.response(), channel.response());
    copy(other.channel.responseVariances(), channel.responseVariances());
    copy(other.channel.gains(), channel.gains());
    copy(other.channel.variances(), channel.variances());
    channel.setOffset(other.channel.offset());
    channel.setNoisePower(other.channel.noisePower());
  }

  private static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }
}
