package org.pilotfree.simulation.run;

import java.util.Arrays;
import org.pilotfree.channel.Constellation;
import org.pilotfree.estimation.ErrorRateBounds;
import org.pilotfree.simulation.names.Noises;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.SettingKey;

/**
 * What the best code of the named code's size could do at a point, on a known channel. It is the
 * same for all receivers: no pinned bit or pilot is charged to it. A value is NaN where the channel
 * has none.
 *
 * @param ebn0 the bare code's at the point, in dB, as is the next
 */
public record CodeBounds(
    double rcu, double converse, double normalApproximation, double ebn0, double esn0) {
  /** Release 0.1.0 stored none. */
  public static final CodeBounds NONE =
      new CodeBounds(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  static CodeBounds of(Point point) {
    ReceiverSpec spec = point.spec();
    LinkOptions options = point.link();
    double riceFactor = spec.channel.riceFactor();
    // The bounds are for square QAM, which a user's table need not be.
    if (!(options.modulation() instanceof Constellation constellation)
        || Double.isNaN(riceFactor)
        || Noises.of(options).isPresent()
        || options.phaseNoise() > 0
        || options.load() > 0
        || options.transmissions() > 1
        || !options.text(SettingKey.GRID).isEmpty()) {
      return NONE;
    }
    int bits = constellation.bitsPerSymbol();
    double ebn0 = point.ebn0((double) spec.code.length() / bits, spec.code.messageLength());
    double esn0 =
        ebn0 + 10 * Math.log10((double) bits * spec.code.messageLength() / spec.code.length());
    ErrorRateBounds bounds = ErrorRateBounds.of(spec.code.length(), spec.code.messageLength());
    if (riceFactor == Double.POSITIVE_INFINITY) {
      // Antennas that do not fade just add their energy.
      double combined = ebn0 + 10 * Math.log10(options.combiningGain());
      return bits > 2
          ? NONE
          : new CodeBounds(bounds.rcu(combined), bounds.converse(combined), Double.NaN, ebn0, esn0);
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
                ebn0 - 10 * Math.log10(ratios[0]), constellation, riceFactor, options.antennas()),
            ebn0,
            esn0);
  }
}
