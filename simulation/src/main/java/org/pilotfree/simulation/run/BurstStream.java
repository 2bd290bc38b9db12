package org.pilotfree.simulation.run;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Pulse;

/** The waveform of one trial: noise, with a frame's burst at a uniform time after a lead-in. */
final class BurstStream {
  private static final int MOST_FLOATS = 1 << 24;

  /** The stream's length in symbol periods. */
  final int symbols;

  /** The floats that no burst's symbol peaks in. */
  final int leadFloats;

  /** The antennas' samples for one instant stand together. */
  final float[] samples;

  private final FrameGenerator generator;
  private final Pulse pulse;
  private final int lead;
  private final float[] faded;
  private final double[] response;
  private final float[] shaped;
  private double start;

  BurstStream(FrameGenerator generator, Pulse pulse) {
    this.generator = generator;
    this.pulse = pulse;
    int length = generator.channel.symbols();
    int width = 2 * generator.channel.antennas();
    lead = 5 * length + 64;
    symbols = lead + 4 * length;
    if (symbols * pulse.samplesPerSymbol() * width > MOST_FLOATS) {
      throw new IllegalArgumentException(
          "A burst's stream would be over the limit of "
              + MOST_FLOATS / 2
              + " samples; use fewer samples a symbol");
    }
    leadFloats = width * (int) (lead * pulse.samplesPerSymbol());
    samples = new float[width * (int) (symbols * pulse.samplesPerSymbol())];
    faded = new float[2 * length];
    response = new double[2 * length];
    shaped = new float[2 * (int) ((length + 2 * pulse.span() + 1) * pulse.samplesPerSymbol())];
  }

  /** Places the frame that the generator has drawn. */
  void fill(UniformRandomProvider random) {
    ChannelState channel = generator.channel;
    start = (lead + channel.symbols() * random.nextDouble()) * pulse.samplesPerSymbol();
    Arrays.fill(samples, 0);
    for (int antenna = 0; antenna < channel.antennas(); antenna++) {
      add(antenna, Double.isNaN(channel.offset()) ? 0 : channel.offset());
    }
    generator.addNoise(random, samples);
  }

  /** How late an estimate of the start is, in symbol periods. */
  double timingError(double estimate) {
    return (estimate - start) / pulse.samplesPerSymbol();
  }

  /** Fading acts on the symbols. An offset acts on the waveform, whose spectrum it moves. */
  private void add(int antenna, double offset) {
    int length = faded.length / 2;
    System.arraycopy(
        generator.channel.response(), antenna * response.length, response, 0, response.length);
    ChannelState.turn(response, 0, length, -offset, response);
    float[] x = generator.symbols;
    for (int i = 0; i < faded.length; i += 2) {
      faded[i] = (float) (response[i] * x[i] - response[i + 1] * x[i + 1]);
      faded[i + 1] = (float) (response[i] * x[i + 1] + response[i + 1] * x[i]);
    }
    double rate = pulse.samplesPerSymbol();
    int first = (int) (start - pulse.span() * rate);
    Arrays.fill(shaped, 0);
    pulse.add(faded, start - first, shaped);
    int width = 2 * generator.channel.antennas();
    for (int k = 0, at = first * width + 2 * antenna;
        2 * k < shaped.length && at < samples.length;
        k++, at += width) {
      double angle = 2 * Math.PI * offset * ((first + k - start) / rate - (length - 1) / 2.0);
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      samples[at] = (float) (shaped[2 * k] * cos - shaped[2 * k + 1] * sin);
      samples[at + 1] = (float) (shaped[2 * k] * sin + shaped[2 * k + 1] * cos);
    }
  }
}
