package org.pilotfree.receiver;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Fading;
import org.pilotfree.channel.Noise;
import org.pilotfree.coding.PolarCodes;

/** A seeded transmitter and channel for the tests. */
final class Bench {
  static final FrameFormat STANDARD =
      FrameFormat.pilotFree(PolarCodes.dynamicReedMuller(128, 64), Constellation.QPSK);

  final UniformRandomProvider random;
  final byte[] message;
  final ChannelState channel;
  private final Transmitter transmitter;
  private final Fading fading;

  Bench(FrameFormat format, Fading fading, Blocks blocks) {
    this(format, fading, blocks, 1);
  }

  Bench(FrameFormat format, Fading fading, Blocks blocks, int antennas) {
    this(format, fading, blocks, antennas, 1);
  }

  Bench(FrameFormat format, Fading fading, Blocks blocks, int antennas, long seed) {
    random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    message = new byte[format.messageLength()];
    channel = new ChannelState(blocks, format.symbols(), antennas);
    transmitter = new Transmitter(format);
    this.fading = fading;
  }

  Bench(FrameFormat format, Fading fading) {
    this(format, fading, Blocks.equal(1));
  }

  /** A random message, as received. */
  float[] next(double noisePower) {
    for (int i = 0; i < message.length; i++) {
      message[i] = (byte) random.nextInt(2);
    }
    return carry(transmitter.transmit(message), noisePower);
  }

  float[] carry(float[] symbols, double noisePower) {
    fading.draw(0, random, channel);
    float[] samples = new float[channel.response().length];
    new Noise(random).transmit(symbols, channel, noisePower, samples);
    return samples;
  }

  /** Whether the last message was delivered. */
  boolean isDelivered(Reception reception) {
    return reception.accepted() && Arrays.equals(reception.message(), message);
  }

  static float[] times(float[] samples, double re, double im) {
    float[] out = new float[samples.length];
    for (int i = 0; i < out.length; i += 2) {
      out[i] = (float) (samples[i] * re - samples[i + 1] * im);
      out[i + 1] = (float) (samples[i] * im + samples[i + 1] * re);
    }
    return out;
  }
}
