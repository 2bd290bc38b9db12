package org.pilotfree.estimation.detection;

import java.util.Arrays;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Spectrum;

/**
 * A quick look for our constellation in a zone, at less than the cost of one list decoding. With
 * their phases multiplied by its symmetry, a clear burst's samples are a carrier. A burst that is
 * weak or has echoes fails the test, which therefore only says where scarce work should go.
 */
final class Screen {
  /** What a zone's promise gains for each unit of the line's log likelihood ratio, and at most. */
  private static final double WEIGHT = 4;

  static final double MOST = 18;

  private final BurstShape shape;
  private final SymbolStream stream;
  private final Spectrum spectrum;
  private final double[] samples;
  private final double[] powers;

  /** So many samples are summed before the FFT, as the largest offset allows. */
  private final int group;

  Screen(BurstShape shape, SymbolStream stream) {
    this.shape = shape;
    this.stream = stream;
    double highest = shape.alphabet().symmetry() * shape.maxOffset();
    group = (int) Math.max(1, Math.min(shape.symbols() / 8.0, 0.2 / highest));
    spectrum = new Spectrum(2 * ((shape.symbols() + group - 1) / group));
    samples = new double[2 * shape.symbols() * shape.antennas()];
    powers = new double[2 * (int) Math.ceil(Math.min(0.5, highest * group) * spectrum.size) + 1];
  }

  /** What a zone's symbols add to its promise. */
  double logPromise(Zone zone) {
    int n = shape.symbols();
    double highest = 0;
    for (int timing = 0; timing < SymbolStream.RATE; timing++) {
      double delay = zone.peak + (timing - 1.5) / SymbolStream.RATE;
      stream.sample(zone.first, delay, 0, n, 1 / Math.sqrt(zone.powers[zone.peak]), samples);
      raise();
      Arrays.fill(powers, 0);
      for (int r = 0; r < shape.antennas(); r++) {
        spectrum.transform(samples, r * n, (r + 1) * n, group);
        for (int k = 0; k < powers.length; k++) {
          powers[k] += spectrum.power(k - powers.length / 2);
        }
      }
      double energy = Samples.energy(samples, 0, n * shape.antennas());
      for (double power : powers) {
        highest = power > highest * energy ? power / energy : highest;
      }
    }
    double log = (highest - 1) * Math.sqrt(shape.antennas()) + 1 - Math.log(powers.length);
    return Math.max(0, Math.min(MOST, WEIGHT * log));
  }

  /** Multiplies each phase by the symmetry, which is a power of two, and squares each size. */
  private void raise() {
    for (int i = 0; i < samples.length; i += 2) {
      double re = samples[i];
      double im = samples[i + 1];
      double energy = re * re + im * im;
      for (int power = 1; power < shape.alphabet().symmetry(); power *= 2) {
        double inverse = power == 1 ? 1 : 1 / (energy + Double.MIN_NORMAL);
        double squared = (re * re - im * im) * inverse;
        im = 2 * re * im * inverse;
        re = squared;
      }
      samples[i] = re;
      samples[i + 1] = im;
    }
  }
}
