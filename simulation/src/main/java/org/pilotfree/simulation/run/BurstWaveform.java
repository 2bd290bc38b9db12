package org.pilotfree.simulation.run;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Pulse;
import org.pilotfree.simulation.names.Ray;

/**
 * Shapes a frame, and takes it along each ray to each antenna. Fading acts on a ray's symbols. Its
 * delay acts on the waveform, as does an offset, which moves the spectrum.
 */
final class BurstWaveform {
  /** The symbols from the first ray to the last. */
  final double span;

  private final Pulse pulse;
  private final List<Ray> rays;
  private final ChannelState ray;
  private final int length;
  private final double[] shared;
  private final float[] faded;

  /** For each antenna. */
  private final float[][] shaped;

  BurstWaveform(Pulse pulse, List<Ray> rays, int length, int antennas) {
    this.pulse = pulse;
    this.rays = rays;
    this.length = length;
    span = rays.get(rays.size() - 1).delay();
    ray = new ChannelState(Blocks.equal(1), length, antennas);
    shared = new double[2 * length * antennas];
    faded = new float[2 * length];
    shaped =
        new float[antennas]
            [2 * (int) ((length + span + 2 * pulse.span() + 1) * pulse.samplesPerSymbol())];
  }

  /**
   * Draws the rays of the frame that a generator holds, and adds it to a stream. What falls outside
   * is left out.
   *
   * @param frame its number, for rays that are replayed
   * @param start where its first symbol peaks on the first ray, in samples
   */
  void add(
      FrameGenerator drawn, long frame, UniformRandomProvider random, double start, float[] out) {
    double offset = Double.isNaN(drawn.channel.offset()) ? 0 : drawn.channel.offset();
    double rate = pulse.samplesPerSymbol();
    int first = (int) Math.floor(start - pulse.span() * rate);
    for (int antenna = 0; antenna < shaped.length; antenna++) {
      ChannelState.turn(
          drawn.channel.response(), antenna * length, (antenna + 1) * length, -offset, shared);
      Arrays.fill(shaped[antenna], 0);
    }
    for (Ray each : rays) {
      each.fading().draw(frame, random, ray);
      for (int antenna = 0; antenna < shaped.length; antenna++) {
        fade(drawn.symbols, antenna, each.amplitude());
        pulse.add(faded, start - first + each.delay() * rate, shaped[antenna]);
      }
    }
    int width = 2 * shaped.length;
    int end = Math.min(shaped[0].length / 2, out.length / width - first);
    for (int k = Math.max(0, -first); k < end; k++) {
      double angle = 2 * Math.PI * offset * ((first + k - start) / rate - (length - 1) / 2.0);
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      int at = (first + k) * width;
      for (float[] y : shaped) {
        out[at++] += (float) (y[2 * k] * cos - y[2 * k + 1] * sin);
        out[at++] += (float) (y[2 * k] * sin + y[2 * k + 1] * cos);
      }
    }
  }

  private void fade(float[] x, int antenna, double amplitude) {
    double[] own = ray.response();
    for (int i = 0, at = antenna * faded.length; i < faded.length; i += 2, at += 2) {
      double re = amplitude * (shared[at] * own[at] - shared[at + 1] * own[at + 1]);
      double im = amplitude * (shared[at] * own[at + 1] + shared[at + 1] * own[at]);
      faded[i] = (float) (re * x[i] - im * x[i + 1]);
      faded[i + 1] = (float) (re * x[i + 1] + im * x[i]);
    }
  }
}
