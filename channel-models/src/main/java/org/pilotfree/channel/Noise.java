package org.pilotfree.channel;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** White Gaussian noise from a given generator. An instance serves one thread at a time. */
public final class Noise {
  private final ZigguratSampler gaussian;

  /**
   * A source of white Gaussian noise.
   *
   * @param random the generator that is drawn from
   */
  public Noise(UniformRandomProvider random) {
    gaussian = ZigguratSampler.NormalizedGaussian.of(random);
  }

  /**
   * The noise power N0 at which a frame of the given energy and message has an Eb/N0 in dB.
   *
   * @param ebn0Db Eb/N0 in dB
   * @param frameEnergy Σ|x|² over the frame, any pilots included
   * @param messageBits the message bits that the frame carries
   */
  public static double power(double ebn0Db, double frameEnergy, int messageBits) {
    return frameEnergy / messageBits / Math.pow(10, ebn0Db / 10);
  }

  /**
   * Writes y = h·x + n for each symbol, with h from the state's response. The samples of several
   * antennas for one instant stand together.
   *
   * @param symbols I and Q of each symbol sent
   * @param channel the true channel, whose response has a gain for each symbol at each antenna
   * @param noisePower N0 = E|n|² for one complex sample, on the samples' scale and not in dB
   * @param samples receives I and Q of each sample; with one antenna it may be the symbols' array
   */
  public void transmit(float[] symbols, ChannelState channel, double noisePower, float[] samples) {
    double deviation = Math.sqrt(noisePower / 2);
    double[] h = channel.response();
    int length = 2 * channel.symbols();
    ArrayLength.require("symbols", symbols.length, length);
    ArrayLength.require("samples", samples.length, h.length);
    for (int i = 0, to = 0; i < length; i += 2) {
      for (int at = i; at < h.length; at += length, to += 2) {
        double re = h[at] * symbols[i] - h[at + 1] * symbols[i + 1];
        double im = h[at] * symbols[i + 1] + h[at + 1] * symbols[i];
        samples[to] = (float) (re + deviation * gaussian.sample());
        samples[to + 1] = (float) (im + deviation * gaussian.sample());
      }
    }
  }

  /**
   * Writes the LLRs of bits sent as BPSK with a gain of 1.
   *
   * @param bits one in each byte, as 0 or 1
   * @param noisePower N0 = E|n|² for one complex sample, on the samples' scale and not in dB
   * @param llrs receives log p(0)/p(1) for each bit
   */
  public void transmitBpsk(byte[] bits, double noisePower, float[] llrs) {
    ArrayLength.require("LLRs", llrs.length, bits.length);
    double mean = 4 / noisePower;
    double deviation = Math.sqrt(2 * mean);
    for (int i = 0; i < bits.length; i++) {
      llrs[i] = (float) (mean * (1 - 2 * bits[i]) + deviation * gaussian.sample());
    }
  }
}
