package org.pilotfree.simulation.run;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Pulse;
import org.pilotfree.estimation.CramerRao;
import org.pilotfree.simulation.names.ChannelSpec;
import org.pilotfree.simulation.spec.LinkOptions;

/**
 * The least mean squared errors of a point's estimates, with every symbol known. Each is as {@link
 * PointParameters} has it, and is 0 where the channel has none.
 */
record EstimationBounds(double gain, double offset, double response, double timing) {
  /** The pulse is null unless the receiver must find the frame. */
  static EstimationBounds of(
      LinkOptions options,
      ChannelSpec spec,
      Blocks blocks,
      int symbols,
      double noisePower,
      @Nullable Pulse pulse) {
    double[] ratios = options.antennaNoise().orElse(new double[] {1});
    // Each antenna has gains of its own, but all tell of the one offset and timing.
    double mean = noisePower * Arrays.stream(ratios).average().orElseThrow();
    double combined = noisePower / options.combiningGain();
    int[] boundaries = blocks.boundaries(symbols);
    double gain = 0;
    for (int b = 1; b < boundaries.length; b++) {
      int n = boundaries[b] - boundaries[b - 1];
      gain +=
          spec.isPhaseOnly() && pulse == null ? CramerRao.phase(mean, n) : CramerRao.gain(mean, n);
    }
    double offset = spec.hasOffsetBound() ? CramerRao.offset(combined, boundaries) : 0;
    double response =
        spec.gaussianModel(blocks, symbols)
            .map(
                model ->
                    Arrays.stream(ratios)
                        .map(
                            ratio -> CramerRao.response(noisePower * ratio, model, blocks, symbols))
                        .average()
                        .orElseThrow())
            .orElse(0.0);
    return new EstimationBounds(
        spec.hasGainBound() ? gain / blocks.count() : 0,
        Double.isFinite(offset) ? offset : 0,
        response,
        pulse == null || spec.hasEchoes() ? 0 : CramerRao.timing(combined, symbols, pulse));
  }
}
