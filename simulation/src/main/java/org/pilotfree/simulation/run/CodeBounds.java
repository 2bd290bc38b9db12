package org.pilotfree.simulation.run;

import java.util.Arrays;
import org.pilotfree.channel.Constellation;
import org.pilotfree.estimation.ErrorRateBounds;
import org.pilotfree.simulation.names.Noises;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.Settings;

/**
 * What the best code of the named code's size could do at a point, on a known channel. It is the
 * same for all receivers: no pinned bit or pilot is charged to it. A value is NaN where the channel
 * has none.
 *
 * @param esn0 the Es/N0 in dB of the bare code at the point's Eb/N0
 */
public record CodeBounds(double rcu, double converse, double normalApproximation, double esn0) {
  /** Release 0.1.0 stored none. */
  public static final CodeBounds NONE =
      new CodeBounds(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  static CodeBounds of(Settings settings, Point point) {
    ReceiverSpec spec = point.spec(settings);
    LinkOptions options = settings.link();
    double riceFactor = spec.channel.riceFactor();
    // The bounds are for square QAM, which a user's table need not be.
    if (!(options.modulation() instanceof Constellation constellation)
        || Double.isNaN(riceFactor)
        || Noises.of(options).isPresent()
        || options.phaseNoise() > 0
        || options.load() > 0) {
      return NONE;
    }
    int bits = constellation.bitsPerSymbol();
    double esn0 =
        point.ebn0()
            + 10 * Math.log10((double) bits * spec.code.messageLength() / spec.code.length());
    ErrorRateBounds bounds = ErrorRateBounds.of(spec.code.length(), spec.code.messageLength());
    if (riceFactor == Double.POSITIVE_INFINITY) {
      // Antennas that do not fade just add their energy.
      double ebn0 = point.ebn0() + 10 * Math.log10(options.combiningGain());
      return bits > 2
          ? NONE
          : new CodeBounds(bounds.rcu(ebn0), bounds.converse(ebn0), Double.NaN, esn0);
    }
    // The approximation is for one steady gain at each antenna, and one noise power.
    double[] ratios = options.antennaNoise().orElse(new double[] {1});
    return spec.channel.blocks().count() > 1
            || options.hasDoppler()
            || Arrays.stream(ratios).distinct().count() > 1
        ? NONE
        : new CodeBounds(
            Double.NaN,
            Double.NaN,
            bounds.normalApproximation(
                point.ebn0() - 10 * Math.log10(ratios[0]),
                constellation,
                riceFactor,
                options.antennas()),
            esn0);
  }
}
