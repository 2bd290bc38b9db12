package org.pilotfree.estimation.search;

import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.noise.MixtureDemapper;

/** Carries a frame's samples, at a given channel, to the code's LLRs. One thread at a time. */
public final class Demapper {
  private final SymbolMapping mapping;
  private final @Nullable MixtureDemapper mixture;
  private final SampleFit fit;
  private final double[] equalised;
  private final double[] sizes;
  private final float[] llrs;

  /** With no mixture, the noise is always Gaussian. */
  public Demapper(SymbolMapping mapping, @Nullable MixtureDemapper mixture) {
    this.mapping = mapping;
    this.mixture = mixture;
    fit = new SampleFit(mapping.alphabet);
    equalised = new double[2 * mapping.dataPositions.length];
    sizes = new double[equalised.length];
    llrs = new float[mapping.code.length()];
  }

  /** Writes the LLRs in the code's order, from an offset on. */
  public void demap(
      double[] samples, ChannelState channel, double noisePower, float[] out, int offset) {
    int[] positions = mapping.dataPositions;
    double[] variances = channel.responseVariances();
    MixtureDemapper active = mixture != null && mixture.outliers().isActive() ? mixture : null;
    if (active != null && active.demapAtOnce(samples, channel, noisePower, llrs)) {
      mapping.toCodeOrder(llrs, out, offset);
      return;
    }
    boolean certain = true;
    for (double variance : variances) {
      certain &= variance == 0;
    }
    int bits = mapping.alphabet.bitsPerSymbol();
    if (certain && samples.length == equalised.length) {
      mapping.alphabet.demap(samples, channel.response(), noisePower, llrs);
    } else if (!certain && !mapping.alphabet.constantEnergy) {
      for (int j = 0; j < positions.length; j++) {
        fit.load(samples, channel.response(), mapping.symbols, positions[j], noisePower);
        fit.demap(variances[positions[j]], channel.antennas(), llrs, j * bits);
      }
    } else {
      // The antennas are combined by their gains, to one sample in noise of power 1.
      for (int j = 0; j < positions.length; j++) {
        load(samples, channel, noisePower, positions[j]);
        double scale = fit.gain > 0 ? 1 / Math.sqrt(fit.gain * fit.noisePower) : 0;
        equalised[2 * j] = fit.re * scale;
        equalised[2 * j + 1] = fit.im * scale;
        sizes[2 * j] = fit.gain * scale;
      }
      mapping.alphabet.demap(equalised, sizes, 1, llrs);
    }
    for (int j = 0; active != null && j < positions.length; j++) {
      load(samples, channel, noisePower, positions[j]);
      active.soften(fit, positions[j], llrs, j * bits, (j + 1) * bits);
    }
    mapping.toCodeOrder(llrs, out, offset);
  }

  private void load(double[] samples, ChannelState channel, double noisePower, int instant) {
    fit.load(
        samples,
        channel.response(),
        mapping.symbols,
        instant,
        noisePower + channel.responseVariances()[instant]);
  }
}
