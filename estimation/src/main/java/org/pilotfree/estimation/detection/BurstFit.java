package org.pilotfree.estimation.detection;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.numerics.Samples;

/** The timing, carrier offset and gains at which known symbols best match the stream. */
final class BurstFit {
  /** The time of the first symbol's peak, in symbols from the base. */
  double delay;

  /** In cycles a symbol. */
  double offset;

  /** Σ|x|² of the symbols. */
  double energy;

  /** For each antenna, the samples with the offset taken out. */
  final double[][] samples;

  /** I and Q of each antenna's least-squares gain. */
  final double[] gains;

  private final SymbolStream stream;
  private final int symbols;

  /** A true offset at the edge of the range must be able to show an error on both sides. */
  private final double largestOffset;

  private double[] known = {};
  private long base;
  private boolean exact;

  BurstFit(BurstShape shape, SymbolStream stream) {
    this.stream = stream;
    symbols = shape.symbols();
    largestOffset = shape.maxOffset() > 0 ? shape.maxOffset() + 0.25 / symbols : 0;
    samples = new double[shape.antennas()][2 * symbols];
    gains = new double[2 * shape.antennas()];
  }

  /** Climbs from a first guess, on the stream as it was filtered. */
  void climb(double[] newSymbols, long newBase, double firstDelay, double firstOffset) {
    load(newSymbols, newBase, firstDelay, firstOffset, false);
    step(0.25);
    step(0.125);
    match(delay);
  }

  /** Takes a last step from a peak that was climbed, with the filter matched to its offset too. */
  void polish(double[] newSymbols, long newBase, double firstDelay, double firstOffset) {
    load(newSymbols, newBase, firstDelay, firstOffset, true);
    step(1.0 / 32);
    match(delay);
  }

  /** The energy that the fit leaves, over all antennas. */
  double residual() {
    double sum = 0;
    for (int r = 0; r < samples.length; r++) {
      for (int i = 0; i < 2 * symbols; i += 2) {
        double re = samples[r][i] - gains[2 * r] * known[i] + gains[2 * r + 1] * known[i + 1];
        double im = samples[r][i + 1] - gains[2 * r] * known[i + 1] - gains[2 * r + 1] * known[i];
        sum += re * re + im * im;
      }
    }
    return sum;
  }

  /** Writes the antennas' samples, weighted and added. */
  void combine(double[] weights, double scale, double[] out) {
    Arrays.fill(out, 0);
    for (int r = 0; r < samples.length; r++) {
      Combiner.add(samples[r], scale * weights[2 * r], scale * weights[2 * r + 1], symbols, out);
    }
  }

  private void load(
      double[] newSymbols, long newBase, double firstDelay, double firstOffset, boolean refilter) {
    known = newSymbols;
    base = newBase;
    delay = firstDelay;
    offset = firstOffset;
    exact = refilter;
    energy = Samples.energy(known, 0, symbols);
  }

  /** Moves the delay to the top of a parabola through three matches, and the offset by Newton. */
  private void step(double width) {
    double early = match(delay - width);
    double late = match(delay + width);
    double middle = match(delay);
    double bend = 2 * middle - early - late;
    double move = bend > 0 ? (late - early) / (2 * bend) : Math.signum(late - early);
    delay += width * Math.max(-2, Math.min(2, move));
    double slope = 0;
    double curvature = 0;
    double centre = 0;
    double total = 0;
    for (int r = 0; r < samples.length; r++) {
      for (int i = 0; i < symbols; i++) {
        double re = samples[r][2 * i] * known[2 * i] + samples[r][2 * i + 1] * known[2 * i + 1];
        double im = samples[r][2 * i + 1] * known[2 * i] - samples[r][2 * i] * known[2 * i + 1];
        double along = re * gains[2 * r] + im * gains[2 * r + 1];
        slope += i * (im * gains[2 * r] - re * gains[2 * r + 1]);
        curvature += along * i * i;
        centre += along * i;
        total += along;
      }
    }
    curvature -= centre * centre / total;
    if (curvature > 0) {
      double change =
          Math.max(-0.25 / symbols, Math.min(0.25 / symbols, slope / (2 * Math.PI * curvature)));
      offset = Math.max(-largestOffset, Math.min(largestOffset, offset + change));
    }
  }

  /** Samples at a delay, sets the gains, and returns their size. */
  private double match(double at) {
    for (int r = 0; r < samples.length; r++) {
      double[] y = samples[r];
      if (exact) {
        stream.refilter(r, base, at, offset, symbols, y);
      } else {
        stream.sample(r, base, at, symbols, y);
        ChannelState.turn(y, 0, symbols, -offset, y);
      }
      double re = 0;
      double im = 0;
      for (int i = 0; i < y.length; i += 2) {
        re += y[i] * known[i] + y[i + 1] * known[i + 1];
        im += y[i + 1] * known[i] - y[i] * known[i + 1];
      }
      gains[2 * r] = re / energy;
      gains[2 * r + 1] = im / energy;
    }
    return Math.sqrt(Samples.energy(gains, 0, samples.length));
  }
}
