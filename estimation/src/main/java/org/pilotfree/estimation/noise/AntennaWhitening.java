package org.pilotfree.estimation.noise;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.search.FrameEstimate;
import org.pilotfree.estimation.search.ReceptionStrategy;

/**
 * Antennas with unequal noise. Each one's samples are scaled so that all have one noise power,
 * which is all that any search or model then sees; the channel that is found is scaled back.
 */
public final class AntennaWhitening implements ReceptionStrategy {
  private final ReceptionStrategy inner;
  private final double[] factors;
  private final @Nullable AntennaNoiseFit fit;
  private final double[] scaled;

  /**
   * The factors are shared with the models whose priors have a scale.
   *
   * @param fit sets them for a frame whose noise is unknown; without one they stand
   */
  public AntennaWhitening(
      ReceptionStrategy inner, double[] factors, @Nullable AntennaNoiseFit fit, int symbols) {
    this.inner = inner;
    this.factors = factors;
    this.fit = fit;
    scaled = new double[2 * symbols * factors.length];
  }

  /** Multiplies each antenna's part of an array by a power of its factor. */
  public static void scale(double[] values, double[] factors, int exponent, double[] out) {
    for (int a = 0, at = 0; a < factors.length; a++) {
      double factor = factors[a] == 1 ? 1 : Math.pow(factors[a], exponent);
      for (int end = at + values.length / factors.length; at < end; at++) {
        out[at] = factor * values[at];
      }
    }
  }

  @Override
  public int maxLists() {
    return inner.maxLists();
  }

  @Override
  public void receive(double[] samples, double noisePower, FrameEstimate out) {
    if (fit != null && Double.isNaN(noisePower)) {
      fit.fit(samples, factors);
    } else if (fit != null) {
      Arrays.fill(factors, 1);
    }
    scale(samples, factors, 1, scaled);
    inner.receive(scaled, noisePower, out);
    ChannelState channel = out.channel;
    scale(channel.response(), factors, -1, channel.response());
    scale(channel.gains(), factors, -1, channel.gains());
    scale(channel.variances(), factors, -2, channel.variances());
  }
}
