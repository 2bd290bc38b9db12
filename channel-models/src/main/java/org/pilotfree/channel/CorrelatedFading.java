package org.pilotfree.channel;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Rayleigh fading that varies over the frame's symbols with a given covariance: h = A·g, where g is
 * white and complex Gaussian. Each column of A is a path, and may {@linkplain #withDoppler fade
 * over time}. It is scaled to a mean power of 1, and is independent at each antenna. Immutable.
 *
 * <p>A delay profile's line of sight is a column too. It is drawn with a constant size and a
 * uniform phase, but a receiver takes it for one more Gaussian path.
 *
 * @since 0.2.0
 */
public final class CorrelatedFading implements Fading {
  /** The most columns of A. */
  public static final int MAX_PATHS = 256;

  /** A line of sight's Doppler shift over the largest. */
  private static final double LINE_OF_SIGHT_SHIFT = 0.7;

  private final int symbols;
  private final int paths;
  private final double[] factor;
  private final boolean blockPhases;
  private final boolean onSubcarriers;

  /** Whether the first path has a constant size. */
  private final boolean lineOfSight;

  private final double doppler;

  private CorrelatedFading(
      int symbols,
      double[] factor,
      boolean blockPhases,
      boolean onSubcarriers,
      boolean lineOfSight,
      double doppler) {
    this.symbols = symbols;
    this.factor = factor;
    this.blockPhases = blockPhases;
    this.onSubcarriers = onSubcarriers;
    this.lineOfSight = lineOfSight;
    this.doppler = doppler;
    paths = factor.length / symbols / 2;
  }

  /** Keeps the factor, and scales it. */
  private static CorrelatedFading ofPaths(int symbols, double[] factor) {
    return new CorrelatedFading(symbols, scaled(symbols, factor), false, false, false, Double.NaN);
  }

  /** The same on subcarriers, with a phase for each block. */
  static CorrelatedFading ofEchoes(int symbols, double[] factor, boolean lineOfSight) {
    return new CorrelatedFading(
        symbols, scaled(symbols, factor), true, true, lineOfSight, Double.NaN);
  }

  private static double[] scaled(int symbols, double[] factor) {
    Fadings.require(symbols > 0, "The number of symbols", symbols, "1 or more");
    double scale = Math.sqrt(symbols / Arrays.stream(factor).map(part -> part * part).sum());
    Arrays.setAll(factor, i -> factor[i] * scale);
    return factor;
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
    return ofPaths(symbols, factor);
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
    return ofEchoes(subcarriers.length, factor, profile.lineOfSight);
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
    return ofPaths(re.length, CovarianceRoot.of(re, im));
  }

  /** The same with an unknown phase for each block, as OFDM symbols have. */
  public CorrelatedFading withBlockPhases() {
    return new CorrelatedFading(
        symbols, scaled(symbols, factor.clone()), true, onSubcarriers, lineOfSight, doppler);
  }

  /**
   * The same, with the symbols on subcarriers and each block an OFDM symbol. That sets the unit of
   * time, and adds no {@linkplain #withBlockPhases phases}.
   *
   * @since 0.3.0
   */
  public CorrelatedFading onSubcarriers() {
    return new CorrelatedFading(symbols, factor, blockPhases, true, lineOfSight, doppler);
  }

  /**
   * The same with each path fading by Jakes's spectrum, so that the covariance is A·Aᴴ times
   * J0(2π·F·Δt). Time is the block's index on subcarriers, and otherwise the symbol's. On
   * subcarriers the blocks then have no phases of their own, even if F is 0. A line of sight is
   * shifted by 0.7·F, as in TR 38.901 §7.7.2.
   *
   * @param doppler the largest Doppler shift F, from 0 to 0.5 cycle a block or symbol
   * @since 0.3.0
   */
  public CorrelatedFading withDoppler(double doppler) {
    Jakes.requireDoppler(doppler, onSubcarriers);
    return new CorrelatedFading(symbols, factor, blockPhases, onSubcarriers, lineOfSight, doppler);
  }

  /**
   * What {@link #withDoppler} was given, or NaN if it was never called.
   *
   * @since 0.3.0
   */
  public double doppler() {
    return doppler;
  }

  @Override
  public boolean isOnSubcarriers() {
    return onSubcarriers;
  }

  /** Whether each block has an unknown phase of its own, which all antennas share. */
  public boolean hasBlockPhases() {
    return blockPhases && (!onSubcarriers || Double.isNaN(doppler));
  }

  /**
   * A copy of A as I and Q, a row for each symbol, if the frame has the right number of them. It
   * leaves out what {@link #withDoppler} adds.
   *
   * @param frameSymbols the complex symbols in the frame
   */
  public double[] factor(int frameSymbols) {
    requireLength(frameSymbols);
    return factor.clone();
  }

  @Override
  public void draw(long frame, UniformRandomProvider random, ChannelState out) {
    requireLength(out.symbols());
    int blocks = out.blocks() / out.antennas();
    int times = !(doppler > 0) ? 1 : onSubcarriers ? blocks : symbols;
    double[] gains = new double[2 * times];
    Arrays.fill(out.response(), 0);
    for (int antenna = 0; antenna < out.antennas(); antenna++) {
      for (int path = 0; path < paths; path++) {
        drawPath(path, random, gains);
        addPath(path, gains, antenna, out);
      }
    }
    for (int b = 0; hasBlockPhases() && b < blocks; b++) {
      Fadings.rotateBlock(out, b, 2 * Math.PI * random.nextDouble());
    }
    out.setOffset(Double.NaN);
    out.averageResponse();
  }

  /** Draws a path's gain at each time. */
  private void drawPath(int path, UniformRandomProvider random, double[] gains) {
    int times = gains.length / 2;
    Arrays.fill(gains, 0);
    if (lineOfSight && path == 0) {
      double shift = times > 1 ? LINE_OF_SIGHT_SHIFT * doppler : 0;
      Jakes.addLineOfSight(1, shift, random, gains, 0, times);
    } else if (times > 1) {
      Jakes.addScatter(1, doppler, random, gains, 0, times);
    } else {
      ZigguratSampler gaussian = ZigguratSampler.NormalizedGaussian.of(random);
      gains[0] = gaussian.sample() / Math.sqrt(2);
      gains[1] = gaussian.sample() / Math.sqrt(2);
    }
  }

  private void addPath(int path, double[] gains, int antenna, ChannelState out) {
    double[] response = out.response();
    for (int i = 0, block = 0; i < symbols; i++) {
      block += i == out.start(block + 1) ? 1 : 0;
      int time = gains.length == 2 ? 0 : onSubcarriers ? block : i;
      double re = gains[2 * time];
      double im = gains[2 * time + 1];
      int at = 2 * (i * paths + path);
      int to = 2 * (antenna * symbols + i);
      response[to] += re * factor[at] - im * factor[at + 1];
      response[to + 1] += re * factor[at + 1] + im * factor[at];
    }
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
