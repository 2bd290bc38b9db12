package org.pilotfree.channel;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Rayleigh fading that varies over the frame's symbols with a given covariance: h = A·g, where g is
 * white and complex Gaussian. It is scaled to a mean power of 1. Immutable.
 *
 * @since 0.2.0
 */
public final class CorrelatedFading implements Fading {
  /** The most columns of A. */
  public static final int MAX_PATHS = 256;

  private final int symbols;
  private final int paths;
  private final double[] factor;
  private final boolean blockPhases;

  /** Keeps the factor, and scales it. */
  CorrelatedFading(int symbols, double[] factor, boolean blockPhases) {
    Fadings.require(symbols > 0, "The number of symbols", symbols, "1 or more");
    double scale = Math.sqrt(symbols / Arrays.stream(factor).map(part -> part * part).sum());
    Arrays.setAll(factor, i -> factor[i] * scale);
    this.symbols = symbols;
    this.factor = factor;
    this.blockPhases = blockPhases;
    paths = factor.length / symbols / 2;
  }

  /**
   * Fading over time with Jakes's spectrum: the covariance at a lag of k symbols is J0(2π·F·k).
   *
   * @param doppler the largest Doppler shift F in cycles a symbol; up to 24 cycles in the frame
   * @param symbols the complex symbols in a frame, any pilots included
   */
  public static CorrelatedFading jakes(double doppler, int symbols) {
    Fadings.require(symbols > 0, "The number of symbols", symbols, "1 or more");
    double most = Math.min(0.5, 24.0 / symbols);
    Fadings.require(
        doppler >= 0 && doppler <= most,
        "The Doppler shift",
        doppler,
        "0 to " + (float) most + " cycle a symbol for a frame of " + symbols);
    // J0(x) is the mean of e^{jx·cos α}, which x/2 evenly spaced angles and a few more give
    // exactly.
    int angles = (int) (1.2 * Math.PI * doppler * symbols) + 12;
    double[] factor = new double[2 * symbols * angles];
    for (int at = 0; at < symbols * angles; at++) {
      int symbol = at / angles;
      factor[2 * at] = 1;
      Fadings.rotate(
          factor,
          at,
          2 * Math.PI * doppler * symbol * Math.cos(Math.PI * (at % angles + 0.5) / angles));
    }
    return new CorrelatedFading(symbols, factor, false);
  }

  /**
   * Echoes under OFDM, {@linkplain #withBlockPhases with a phase for each block}.
   *
   * @param profile the echoes' delays and powers
   * @param subcarriers each symbol's subcarrier
   * @param spacing the subcarriers' spacing in Hz
   */
  public static CorrelatedFading ofdm(DelayProfile profile, int[] subcarriers, double spacing) {
    Fadings.require(
        spacing > 0 && spacing < 1e12, "The subcarrier spacing", spacing, "a positive frequency");
    int echoes = profile.delays.length;
    double[] factor = new double[2 * subcarriers.length * echoes];
    for (int at = 0; at < factor.length / 2; at++) {
      factor[2 * at] = Math.sqrt(profile.powers[at % echoes]);
      Fadings.rotate(
          factor,
          at,
          -2 * Math.PI * subcarriers[at / echoes] * spacing * profile.delays[at % echoes]);
    }
    return new CorrelatedFading(subcarriers.length, factor, true);
  }

  /**
   * Any covariance, on any scale. Entry [i][k] is E[h_i·conj(h_k)], for symbols i and k.
   *
   * @param re the real parts, symbols × symbols
   * @param im the imaginary parts, of the same shape
   * @throws IllegalArgumentException unless it is Hermitian and positive semi-definite, to one part
   *     in a million, with a rank of at most 256
   */
  public static CorrelatedFading ofCovariance(double[][] re, double[][] im) {
    return new CorrelatedFading(re.length, CovarianceRoot.of(re, im), false);
  }

  /** The same with an unknown phase for each block, as OFDM symbols have. */
  public CorrelatedFading withBlockPhases() {
    return new CorrelatedFading(symbols, factor.clone(), true);
  }

  public boolean hasBlockPhases() {
    return blockPhases;
  }

  /**
   * A copy of A as I and Q, a row for each symbol, if the frame has the right number of them.
   *
   * @param frameSymbols the complex symbols in the frame
   */
  public double[] factor(int frameSymbols) {
    requireLength(frameSymbols);
    return factor.clone();
  }

  @Override
  public void draw(long frame, UniformRandomProvider random, ChannelState out) {
    Fadings.requireOneAntenna(out);
    requireLength(out.symbols());
    ZigguratSampler gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    double[] response = out.response();
    Arrays.fill(response, 0);
    for (int t = 0; t < paths; t++) {
      double re = gaussian.sample() / Math.sqrt(2);
      double im = gaussian.sample() / Math.sqrt(2);
      for (int i = 0, at = 2 * t; i < response.length; i += 2, at += 2 * paths) {
        response[i] += re * factor[at] - im * factor[at + 1];
        response[i + 1] += re * factor[at + 1] + im * factor[at];
      }
    }
    for (int b = 0; blockPhases && b < out.blocks(); b++) {
      double phase = 2 * Math.PI * random.nextDouble();
      for (int i = out.start(b); i < out.start(b + 1); i++) {
        Fadings.rotate(response, i, phase);
      }
    }
    out.setOffset(Double.NaN);
    out.averageResponse();
  }

  private void requireLength(int frameSymbols) {
    if (frameSymbols != symbols) {
      throw new IllegalArgumentException(
          "The channel is for "
              + symbols
              + " symbols; make it for the frame's "
              + frameSymbols
              + ", any pilots included");
    }
  }
}
