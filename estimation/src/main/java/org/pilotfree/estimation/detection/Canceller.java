package org.pilotfree.estimation.detection;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Pulse;
import org.pilotfree.estimation.equaliser.ChannelFit;
import org.pilotfree.estimation.equaliser.TapFit;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.frontend.Waveform;
import org.pilotfree.estimation.numerics.Spectrum;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.Basis;

/**
 * Rebuilds an accepted burst's waveform, so that it can be subtracted. The matched filter's output
 * gives the changing gain, the noise at each symbol and where the echoes lie. Rays half a symbol
 * apart are then fitted to the samples before that filter.
 */
final class Canceller {
  private static final int RATE = SymbolStream.RATE;
  private static final int ROUNDS = 3;

  /** A walk may have followed an offset that is this far beyond the range that was searched. */
  private static final double BEYOND = 0.1;

  /** The waveform's fit, whose taps are the rays. */
  private final TapFit rays;

  private final BurstShape shape;
  private final SymbolStream stream;
  private final ChannelFit fit;
  private final Spectrum spectrum;
  private final double[] products;
  private final double[] powers;
  private final Pulse pulse;
  private final double[] pulseTaps;
  private final double[] ray = new double[2];

  /** The last burst's offset and its noise power, which is the harmonic mean over its symbols. */
  double offset;

  double noisePower;

  /** What its samples were multiplied by, and the sample at its middle. */
  private double scale;

  private int middle;

  Canceller(BurstShape shape, SymbolStream stream, Basis basis) {
    this.shape = shape;
    this.stream = stream;
    fit = new ChannelFit(shape.antennas(), basis, shape.reach(), shape.maxOffset() + BEYOND);
    rays = new TapFit(shape.antennas(), basis, RATE, RATE / 2, 4 * shape.reach() + 5);
    spectrum = new Spectrum(2 * shape.symbols());
    products = new double[2 * shape.symbols()];
    powers = new double[2 * (int) ((shape.maxOffset() + BEYOND) * spectrum.size) + 1];
    pulse = Pulse.rootRaisedCosine(shape.pulse().rolloff(), RATE);
    pulseTaps = new double[2 * RATE * pulse.span() + 2];
  }

  Waveform newWaveform() {
    return new Waveform(shape.antennas(), rays.longest / RATE);
  }

  /**
   * Fits a word whose strongest path starts at about a time.
   *
   * @param steadyOffset its offset if it is known to be one steady ray at just that time, or NaN
   */
  void rebuild(double[] symbols, double start, double steadyOffset, Waveform out) {
    boolean steady = !Double.isNaN(steadyOffset);
    long whole = (long) Math.floor(start);
    scale = 1 / Math.sqrt(Math.max(1e-200, stream.power(whole, whole + shape.symbols())));
    int lead = pulse.span() + (steady ? 0 : shape.reach() + 1);
    out.time = whole - lead;
    out.symbols = shape.symbols() + 2 * lead;
    rays.size = RATE * out.symbols;
    middle = (int) (RATE * (start - out.time + (shape.symbols() - 1) / 2.0));
    if (steady) {
      takeOneRay(steadyOffset);
    } else {
      fitChannel(symbols, start);
      takeChannel(start - shape.reach() - out.time);
    }
    ChannelState.turn(rays.carrier, 0, rays.size, offset / RATE, rays.carrier);
    shapeWord(symbols, start - out.time);
    stream.read(out, rays.samples);
    for (int k = 0; k < rays.size; k++) {
      rays.precisions[k] *= rays.samples[2 * k] == 0 && rays.samples[2 * k + 1] == 0 ? 0 : 1;
    }
    for (int r = 0; r < shape.antennas(); r++) {
      Vectors.multiply(rays.samples, r * rays.longest, r * rays.longest + rays.size, gain(r), 0);
    }
    rays.correlate(1 / noisePower);
    rays.solve();
    rays.predict();
    for (int r = 0; r < shape.antennas(); r++) {
      double[] c = rays.carrier;
      for (int k = 0, at = r * out.stride; k < 2 * rays.size; k += 2, at += 2) {
        out.values[at] = (rays.output[at] * c[k] - rays.output[at + 1] * c[k + 1]) / gain(r);
        out.values[at + 1] = (rays.output[at] * c[k + 1] + rays.output[at + 1] * c[k]) / gain(r);
      }
    }
    noisePower /= scale * scale;
  }

  /**
   * Writes the response through the matched filter at the burst's middle, a delay after its start.
   */
  void respond(int antenna, double delay, double[] out, int at) {
    out[at] = 0;
    out[at + 1] = 0;
    for (int d = 0; d < rays.taps; d++) {
      rays.tap(antenna, d, middle, ray, 0);
      double size =
          shape.raisedCosine(delay - (double) rays.first / RATE - d / 2.0) / gain(antenna);
      double[] c = rays.carrier;
      Vectors.addScaled(ray, 0, size * c[2 * middle], size * c[2 * middle + 1], out, at, 1);
    }
  }

  private double gain(int antenna) {
    return scale * Math.sqrt(stream.weights[antenna]);
  }

  private void takeOneRay(double exact) {
    offset = exact;
    noisePower = 1;
    rays.taps = 1;
    rays.first = 0;
    rays.variances[0] = 1e6;
    for (int k = 0; k < rays.size; k++) {
      rays.carrier[2 * k] = 1;
      rays.carrier[2 * k + 1] = 0;
      rays.precisions[k] = 1;
    }
  }

  private void fitChannel(double[] symbols, double start) {
    int size = shape.symbols() + 2 * shape.reach();
    long whole = (long) Math.floor(start);
    stream.sample(whole - shape.reach(), start - whole, 0, size, scale, fit.taps.samples);
    fit.load(size);
    fit.start(strongestOffset(symbols));
    fit.setWord(symbols, shape.reach());
    fit.improve(ROUNDS);
    offset = fit.offset;
    double sum = 0;
    for (int t = shape.reach(); t < size - shape.reach(); t++) {
      sum += fit.taps.precisions[t];
    }
    noisePower = shape.symbols() / sum / (1 - Math.min(0.5, fit.freedom));
  }

  /** The offset at which the word matches the samples best, to a quarter of a cycle. */
  private double strongestOffset(double[] symbols) {
    Arrays.fill(powers, 0);
    double[] y = fit.taps.samples;
    for (int from = 2 * shape.reach(); from < y.length; from += 2 * fit.taps.longest) {
      for (int i = 0; i < symbols.length; i += 2) {
        products[i] = y[from + i] * symbols[i] + y[from + i + 1] * symbols[i + 1];
        products[i + 1] = y[from + i + 1] * symbols[i] - y[from + i] * symbols[i + 1];
      }
      spectrum.transform(products, 0, shape.symbols(), 1);
      for (int k = 0; k < powers.length; k++) {
        powers[k] += spectrum.power(k - powers.length / 2);
      }
    }
    int best = 0;
    for (int k = 1; k < powers.length; k++) {
      best = powers[k] > powers[best] ? k : best;
    }
    return (best - (powers.length - 1) / 2.0) / spectrum.size;
  }

  /** Takes over that fit, whose first sample lies at a time in the waveform. */
  private void takeChannel(double first) {
    TapFit taps = fit.taps;
    ChannelState.turn(taps.carrier, 0, taps.size, -offset, taps.carrier);
    for (int k = 0; k < rays.size; k++) {
      double time = Math.max(0, Math.min(taps.size - 1.001, (double) k / RATE - first));
      int t = (int) time;
      for (int part = 0; part < 2; part++) {
        double early = taps.carrier[2 * t + part];
        rays.carrier[2 * k + part] = early + (time - t) * (taps.carrier[2 * t + 2 + part] - early);
      }
      rays.precisions[k] = Math.min(taps.precisions[t], taps.precisions[t + 1]);
    }
    // Samples a symbol apart can miss a ray that lies between them, so each tap lends to those
    // near.
    rays.taps = 2 * (fit.lastUsed - fit.firstUsed) + 5;
    rays.first = RATE * (taps.first + fit.firstUsed - 1);
    for (int d = 0; d < rays.taps; d++) {
      rays.variances[d] = 0;
      for (int k = fit.firstUsed; k <= fit.lastUsed; k++) {
        double gap = k - fit.firstUsed + 1 - d / 2.0;
        rays.variances[d] += taps.variances[k] / (1 + 16 * gap * gap * gap * gap);
      }
    }
  }

  private void shapeWord(double[] symbols, double start) {
    int first = (int) (RATE * (start - pulse.span()));
    for (int j = 0; j < pulseTaps.length; j++) {
      pulseTaps[j] = pulse.at((double) (first + j) / RATE - start);
    }
    double[] x = rays.input;
    Arrays.fill(x, 0, 2 * rays.size, 0);
    for (int i = 0; i < symbols.length; i += 2) {
      int at = 2 * first + RATE * i;
      for (int j = 0; j < pulseTaps.length && at < x.length; j++, at += 2) {
        x[at] += pulseTaps[j] * symbols[i];
        x[at + 1] += pulseTaps[j] * symbols[i + 1];
      }
    }
  }
}
