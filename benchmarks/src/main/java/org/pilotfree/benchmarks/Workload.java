package org.pilotfree.benchmarks;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Fading;
import org.pilotfree.channel.Noise;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Transmitter;
import org.pilotfree.simulation.names.CodeSpec;
import org.pilotfree.simulation.spec.Settings;

/** Seeded noisy frames, too many for a branch predictor to learn. */
final class Workload {
  private static final int BITS = 1 << 19;

  private Workload() {}

  /** A code by its name, or for {@code weight:N} the half-rate code of polarization weights. */
  static PolarCode code(String name) {
    if (!name.startsWith("weight:")) {
      return new CodeSpec(name.replace('/', ','), Settings.defaults().link()).polar();
    }
    int n = Integer.parseInt(name.substring("weight:".length()));
    PolarCode.Builder builder = PolarCode.builder(n);
    IntStream.range(0, n)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                i ->
                    IntStream.range(0, 12)
                        .mapToDouble(b -> (i >> b & 1) * Math.pow(2, b / 4.0))
                        .sum()))
        .limit(n / 2)
        .forEach(builder::freeze);
    return builder.build(name);
  }

  /**
   * LLRs that mostly decode: at 2.5 dB up to 128 bits, else at 1.5 dB, or 4 dB above a rate of ½.
   */
  static float[][] llrs(PolarCode code) {
    UniformRandomProvider random = new SplitMix64(1L);
    double ebn0 = code.length() <= 128 ? 2.5 : 2 * code.messageLength() > code.length() ? 4 : 1.5;
    double noisePower = Noise.power(ebn0, code.length(), code.messageLength());
    float[][] frames = new float[BITS / code.length()][code.length()];
    for (float[] frame : frames) {
      new Noise(random)
          .transmitBpsk(code.encode(message(random, code.messageLength())), noisePower, frame);
    }
    return frames;
  }

  static byte[] message(UniformRandomProvider random, int length) {
    byte[] message = new byte[length];
    IntStream.range(0, length).forEach(i -> message[i] = (byte) random.nextInt(2));
    return message;
  }

  static float[][] frames(FrameFormat format, Fading fading, double noisePower, int count) {
    return frames(
        format, fading, new ChannelState(Blocks.equal(1), format.symbols()), noisePower, count);
  }

  /** The channel is scratch, and says how many blocks and antennas there are. */
  static float[][] frames(
      FrameFormat format, Fading fading, ChannelState channel, double noisePower, int count) {
    SplitMix64 random = new SplitMix64(1L);
    Transmitter transmitter = new Transmitter(format);
    float[] symbols = new float[2 * format.symbols()];
    float[][] frames = new float[count][channel.response().length];
    for (float[] frame : frames) {
      transmitter.transmit(message(random, format.messageLength()), symbols);
      fading.draw(0, random, channel);
      new Noise(random).transmit(symbols, channel, noisePower, frame);
    }
    return frames;
  }
}
