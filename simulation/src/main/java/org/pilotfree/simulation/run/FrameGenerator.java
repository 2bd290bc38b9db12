package org.pilotfree.simulation.run;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Fading;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Noise;
import org.pilotfree.channel.NoiseSource;
import org.pilotfree.channel.Pulse;
import org.pilotfree.simulation.names.ChannelSpec;
import org.pilotfree.simulation.names.Noises;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.SettingKey;

/**
 * Draws a frame's message, fade and noise from a generator seeded by the run's seed, the SNR and
 * the frame's number alone. So any frame can be drawn on any machine in any order, and all
 * receivers meet the same messages and fades.
 */
final class FrameGenerator {
  /** A replayed channel is this many frames further on at each copy. It is a prime. */
  private static final long COPY_STRIDE = 1_000_003;

  private static final NoiseSource GAUSSIAN = NoiseSource.gaussian();

  final byte[] message;
  final ChannelState channel;
  final float[] symbols;
  final float[] samples;
  final double noisePower;

  /** What a receiver is told: N0, or if it allows for outliers the power between the impulses. */
  final double toldNoise;

  private final double ebn0;
  private final Fading fading;

  /** Empty for Gaussian noise that is alike at all antennas. */
  private final Optional<NoiseSource> noise;

  private final EstimationBounds bounds;
  private final long key;
  private final int drawnBits;
  private final boolean echoes;

  /** Seeds the carrier offset that a frame's copies share. */
  private long offsetSeed;

  /**
   * All receivers draw the code's full message, though a pinned frame carries a bit fewer. The
   * pulse is null unless the receiver must find the frame.
   */
  FrameGenerator(
      Point point,
      ChannelSpec spec,
      Blocks blocks,
      int length,
      int messageBits,
      int drawnBits,
      @Nullable Pulse pulse) {
    LinkOptions options = point.link();
    message = new byte[messageBits];
    channel = new ChannelState(blocks, length, options.antennas());
    symbols = new float[2 * length];
    samples = new float[channel.response().length];
    ebn0 = point.ebn0(length, messageBits);
    noisePower = Noise.power(ebn0, length, messageBits);
    fading =
        options.transmissions() == 1
            ? spec.fading(blocks, length)
            : spec.fading(blocks, length, still -> withOneOffset(still, options.maxOffset()));
    // A fading that does not suit the frame says so when it is drawn, which must be before any run.
    fading.draw(0, new SplitMix64(1L), channel);
    Optional<NoiseSource> model = Noises.of(options);
    noise = options.antennaNoise().map(model.orElse(GAUSSIAN)::withAntennaNoise).or(() -> model);
    toldNoise =
        model.isPresent() && options.outliers().orElse(false)
            ? noisePower * backgroundShare(model.get())
            : noisePower;
    bounds = EstimationBounds.of(options, spec, blocks, length, noisePower, pulse);
    long seed = Long.parseLong(point.value(SettingKey.SEED));
    key = mix(mix(seed) + Double.doubleToLongBits(point.snr()));
    this.drawnBits = drawnBits;
    echoes = spec.hasEchoes();
  }

  /** Draws a frame's message, has the sender turn it into symbols, and carries them to samples. */
  void carry(long frame, Runnable sender) {
    transmit(draw(frame, sender));
  }

  /** Carries the same symbols again through a new fade and new noise. Copies count from 1. */
  void carryAgain(long frame, int copy) {
    UniformRandomProvider random = generator(mix(key + copy) + 4 * frame);
    fading.draw(frame + copy * COPY_STRIDE, random, channel);
    transmit(random);
  }

  private void transmit(UniformRandomProvider random) {
    new Noise(random).transmit(symbols, channel, noise.isEmpty() ? noisePower : 0, samples);
    noise.ifPresent(source -> source.add(random, noisePower, channel.antennas(), samples));
  }

  /** Adds the noise to a waveform. */
  void addNoise(UniformRandomProvider random, float[] waveform) {
    noise.orElse(GAUSSIAN).add(random, noisePower, channel.antennas(), waveform);
  }

  /** Draws all but the noise, and returns the generator for that. */
  UniformRandomProvider draw(long frame, Runnable sender) {
    UniformRandomProvider random = generator(key + 4 * frame);
    offsetSeed = mix(key - 1) + frame;
    for (int first = 0; first < drawnBits; first += Long.SIZE) {
      long bits = random.nextLong();
      for (int i = first; i < Math.min(message.length, first + Long.SIZE); i++) {
        message[i] = (byte) ((bits >>> i) & 1);
      }
    }
    sender.run();
    fading.draw(frame, random, channel);
    return random;
  }

  /** The mean of |h|² over the last frame. */
  double channelPower() {
    return 2 * Arrays.stream(channel.response()).map(part -> part * part).average().orElseThrow();
  }

  /** The cost is a frame's work in units of one bit through a list of 1. */
  PointParameters parameters(int comparedBits, int pilots, double cost) {
    int batch = cost <= 4e3 ? 1000 : cost <= 1e5 ? 200 : cost <= 1e6 ? 50 : 10;
    return new PointParameters(
        ebn0,
        noisePower,
        comparedBits,
        pilots,
        batch,
        bounds.gain(),
        bounds.offset(),
        bounds.response(),
        bounds.timing(),
        echoes);
  }

  private static UniformRandomProvider generator(long seed) {
    return new XoShiRo256PlusPlus(mix(seed), mix(seed + 1), mix(seed + 2), mix(seed + 3));
  }

  /** The copies of a frame come from one transmitter, so its offset has a generator of its own. */
  private Fading withOneOffset(Fading still, double maxOffset) {
    return (frame, random, out) -> {
      Fading own = (number, unused, state) -> still.draw(number, random, state);
      Fadings.withOffset(still.isOnSubcarriers() ? Fadings.onSubcarriers(own) : own, maxOffset)
          .draw(frame, generator(4 * offsetSeed), out);
    };
  }

  /** The power of Gaussian noise with the same median, over the mean power. */
  private static double backgroundShare(NoiseSource source) {
    UniformRandomProvider random = new SplitMix64(1L);
    double[] powers = new double[1 << 14];
    float[] sample = new float[2];
    for (int i = 0; i < powers.length; i++) {
      Arrays.fill(sample, 0);
      source.add(random, 1, 1, sample);
      powers[i] = sample[0] * sample[0] + sample[1] * sample[1];
    }
    Arrays.sort(powers);
    return Math.max(1e-12, powers[powers.length / 2] / Math.log(2));
  }

  static int differences(byte[] sent, byte[] received) {
    int count = 0;
    for (int i = 0; i < sent.length; i++) {
      count += sent[i] ^ received[i];
    }
    return count;
  }

  /** SplitMix64's output function, on a counter. */
  private static long mix(long counter) {
    long z = (counter + 1) * 0x9E3779B97F4A7C15L;
    z = (z ^ z >>> 30) * 0xBF58476D1CE4E5B9L;
    z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
    return z ^ z >>> 31;
  }
}
