package org.pilotfree.receiver;

import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.baseline.CoherentDecoder;
import org.pilotfree.estimation.noise.AntennaWhitening;
import org.pilotfree.estimation.noise.MixtureDemapper;
import org.pilotfree.estimation.noise.Outliers;
import org.pilotfree.estimation.search.FrameEstimate;

/**
 * The perfect-CSI baseline: a receiver that is told the channel, and runs one list, or more if its
 * list size grows. It serves one thread at a time.
 *
 * @see Receiver.Builder#buildCoherent
 */
public final class CoherentReceiver {
  private final CoherentDecoder decoder;
  private final Outliers outliers;
  private final FrameBuffer buffer;
  private final FrameEstimate estimate;
  private final double epsilon;
  private final double[] antennaFactors;

  /** The true channel, once the antennas are scaled to one noise power. */
  private final ChannelState whitened;

  CoherentReceiver(ReceiverSettings settings) {
    FrameFormat format = settings.format();
    if (format.hasPilots()) {
      throw new IllegalArgumentException("A known channel needs no pilots; use a format without");
    }
    epsilon = settings.epsilon();
    MixtureDemapper mixture = settings.newMixture(false);
    outliers = mixture.outliers();
    decoder = new CoherentDecoder(format.newMapping(), mixture, settings.listSize(), epsilon);
    buffer = new FrameBuffer(format.symbols(), settings.antennas());
    estimate = settings.newEstimate();
    antennaFactors = settings.antennaFactors();
    whitened = settings.newState();
  }

  /**
   * Receives a frame through the given channel's response, and reports that channel's gains.
   *
   * @param samples I and Q in turn: 2 × symbols × antennas floats, with the antennas of one instant
   *     together
   * @param channel the true channel, whose response has a gain for each symbol at each antenna
   * @param noisePower N0 = E|n|² for one complex sample, on the samples' scale and not in dB
   */
  public Reception receive(float[] samples, ChannelState channel, double noisePower) {
    FrameBuffer.checkedNoise(noisePower);
    ChannelState reported = estimate.channel;
    if (channel.response().length != buffer.samples.length
        || channel.antennas() != reported.antennas()
        || channel.blocks() != reported.blocks()) {
      throw new IllegalArgumentException(
          "The channel must have this receiver's "
              + reported.blocks() / reported.antennas()
              + " blocks and "
              + reported.symbols()
              + " symbols"
              + (reported.antennas() > 1 ? ", at " + reported.antennas() + " antennas" : ""));
    }
    String fault = buffer.load(samples);
    if (fault != null) {
      return new Reception(estimate, fault);
    }
    System.arraycopy(channel.gains(), 0, reported.gains(), 0, reported.gains().length);
    reported.setOffset(channel.offset());
    reported.setNoisePower(noisePower);
    estimate.clearCounts();
    AntennaWhitening.scale(buffer.samples, antennaFactors, 1, buffer.samples);
    AntennaWhitening.scale(channel.response(), antennaFactors, 1, whitened.response());
    System.arraycopy(
        channel.responseVariances(), 0, whitened.responseVariances(), 0, channel.symbols());
    outliers.load(buffer.samples, noisePower);
    decoder.decode(buffer.samples, whitened, noisePower, estimate);
    return new Reception(estimate, epsilon);
  }
}
