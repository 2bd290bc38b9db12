package org.pilotfree.estimation.detection;

import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.likelihood.BlockFit;
import org.pilotfree.estimation.numerics.Samples;

/**
 * Finds the timing at which a frame's fit explains the most of the stream. It asks that fit only
 * for a response, so it does not depend on the kind of channel.
 */
final class TimingFit {
  /** The half widths of a step on the stream as it was filtered, and on one filtered anew. */
  private static final double COARSE = 0.25;

  private static final double FINE = 1.0 / 32;

  /** A coarse step that ends further out than its own width is repeated, up to this often. */
  private static final int MOST_STEPS = 2;

  /** The samples at the present timing, for one antenna after another, and their channel. */
  final double[] samples;

  final ChannelState channel;

  /** The time of the first symbol's peak, in symbols from the zone's first start. */
  double delay;

  private final SymbolStream stream;
  private final Zone zone;
  private final BlockFit fit;

  TimingFit(BurstShape shape, SymbolStream stream, Zone zone, BlockFit fit) {
    this.stream = stream;
    this.zone = zone;
    this.fit = fit;
    channel = new ChannelState(Blocks.equal(1), shape.symbols(), shape.antennas());
    samples = new double[channel.response().length];
  }

  /** Climbs from a first guess, by a symbol period at most. */
  void climb(double[] symbols, double firstDelay) {
    delay = firstDelay;
    double move = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS && Math.abs(move) > COARSE; step++) {
      move = step(symbols, COARSE, false);
    }
    fitAt(symbols, delay, false);
  }

  /** Takes a last step from the peak that was climbed, with the filter matched to its offset. */
  void polish(double[] symbols) {
    step(symbols, FINE, true);
    fitAt(symbols, delay, true);
  }

  /** Writes the channel of the last fit. */
  void estimate(double[] symbols, ChannelState out) {
    fit.estimate(symbols, out);
  }

  /** The noise power that the last fit leaves at an antenna. */
  double noisePower(double[] x, int antenna) {
    double[] h = channel.response();
    double sum = 0;
    for (int i = 0, at = antenna * x.length; i < x.length; i += 2, at += 2) {
      double re = samples[at] - h[at] * x[i] + h[at + 1] * x[i + 1];
      double im = samples[at + 1] - h[at] * x[i + 1] - h[at + 1] * x[i];
      sum += re * re + im * im;
    }
    // Each gain takes up one complex value, and the timing and the offset one between them.
    return sum / (channel.symbols() - 1 - 1.0 / channel.antennas());
  }

  /** Moves the delay towards the top of a parabola through three fits, and returns the move. */
  private double step(double[] symbols, double width, boolean refilter) {
    double early = fitAt(symbols, delay - width, refilter);
    double late = fitAt(symbols, delay + width, refilter);
    double bend = 2 * fitAt(symbols, delay, refilter) - early - late;
    double top = bend > 0 ? (late - early) / (2 * bend) : 2 * Math.signum(late - early);
    double move = width * Math.max(-2, Math.min(2, top));
    delay += move;
    return move;
  }

  /** Fits the samples at a delay, and returns the size of the response. */
  private double fitAt(double[] symbols, double at, boolean refilter) {
    if (refilter) {
      double offset = Double.isNaN(channel.offset()) ? 0 : channel.offset();
      stream.refilter(zone.first, at, offset, zone.scale, samples);
    } else {
      stream.sample(zone.first, at, 0, channel.symbols(), zone.scale, samples);
    }
    fit.load(samples, Double.NaN, Samples.noiseFloor(1));
    fit.estimate(symbols, channel);
    return Math.sqrt(Samples.power(channel.response()));
  }
}
