package org.pilotfree.channel;

import java.util.stream.IntStream;

/**
 * One frame's channel, drawn or estimated. It is a buffer that is filled again for each frame, so
 * its arrays are open to reading and writing.
 *
 * <p>With several antennas, each array lists one antenna after another, and each antenna's blocks
 * count as blocks of their own.
 */
public final class ChannelState {
  /**
   * The most antennas.
   *
   * @since 0.2.0
   */
  public static final int MAX_ANTENNAS = 8;

  private final int antennas;
  private final int[] boundaries;
  private final double[] response;
  private final double[] gains;
  private final double[] variances;
  private final double[] responseVariances;
  private double offset = Double.NaN;
  private double noisePower = Double.NaN;

  /**
   * An empty state for a frame of the given blocks and symbols.
   *
   * @param blocks the runs of symbols that each share a gain
   * @param symbols the complex symbols in a frame, any pilots included
   */
  public ChannelState(Blocks blocks, int symbols) {
    this(blocks, symbols, 1);
  }

  /**
   * The same for 1 to 8 receive antennas.
   *
   * @param blocks the runs of symbols that each share a gain
   * @param symbols the complex symbols in a frame, any pilots included
   * @param antennas the receive antennas, from 1 to 8
   * @since 0.2.0
   */
  public ChannelState(Blocks blocks, int symbols, int antennas) {
    if (antennas < 1 || antennas > MAX_ANTENNAS) {
      throw new IllegalArgumentException(
          antennas + " antennas were asked for; use 1 to " + MAX_ANTENNAS);
    }
    this.antennas = antennas;
    int[] ends = blocks.boundaries(symbols);
    int count = blocks.count();
    boundaries =
        IntStream.rangeClosed(0, antennas * count)
            .map(b -> b / count * symbols + ends[b % count])
            .toArray();
    response = new double[2 * symbols * antennas];
    gains = new double[2 * count * antennas];
    variances = new double[count * antennas];
    responseVariances = new double[symbols];
  }

  /**
   * The receive antennas.
   *
   * @since 0.2.0
   */
  public int antennas() {
    return antennas;
  }

  /**
   * The symbols in the frame.
   *
   * @since 0.2.0
   */
  public int symbols() {
    return responseVariances.length;
  }

  public int blocks() {
    return variances.length;
  }

  /**
   * The first symbol of a block; for the block after the last, the frame's length.
   *
   * @param block its number, from 0
   */
  public int start(int block) {
    return boundaries[block];
  }

  /** I and Q of the gain at each symbol. */
  public double[] response() {
    return response;
  }

  /**
   * I and Q of each block's gain: its mean response, with any offset's rotation about the block's
   * centre taken out.
   */
  public double[] gains() {
    return gains;
  }

  /** The mean squared error of each estimated gain. */
  public double[] variances() {
    return variances;
  }

  /**
   * For each symbol, the mean squared error of its estimated response, which a receiver adds to N0.
   * A model may leave these at 0.
   *
   * @since 0.2.0
   */
  public double[] responseVariances() {
    return responseVariances;
  }

  /**
   * The carrier offset in cycles a symbol, or in cycles a block {@linkplain Fading#isOnSubcarriers
   * on subcarriers}; NaN if the channel has none.
   */
  public double offset() {
    return offset;
  }

  /**
   * Sets the carrier offset; NaN means that there is none.
   *
   * @param cyclesPerSymbol the carrier offset, in cycles a symbol; a positive one turns the phase
   *     anticlockwise
   */
  public void setOffset(double cyclesPerSymbol) {
    offset = cyclesPerSymbol;
  }

  /** The noise power N0, or NaN if it has not been set. */
  public double noisePower() {
    return noisePower;
  }

  /**
   * Sets the noise power.
   *
   * @param noisePower N0 = E|n|² for one complex sample, on the samples' scale and not in dB
   */
  public void setNoisePower(double noisePower) {
    this.noisePower = noisePower;
  }

  /** Sets the response from the blocks' gains and the offset. */
  public void spreadGains() {
    for (int b = 0; b < blocks(); b++) {
      double re = gains[2 * b];
      double im = gains[2 * b + 1];
      for (int i = 2 * start(b), end = 2 * start(b + 1); i < end; i += 2) {
        response[i] = re;
        response[i + 1] = im;
      }
      if (!Double.isNaN(offset)) {
        turn(response, start(b), start(b + 1), offset, response);
      }
    }
  }

  /** Sets each block's gain to the mean of its response. */
  public void averageResponse() {
    averageResponse(0);
  }

  /** The same, with the rotation of a carrier offset about the block's centre taken out. */
  void averageResponse(double cyclesPerSymbol) {
    for (int b = 0; b < blocks(); b++) {
      int n = start(b + 1) - start(b);
      double re = 0;
      double im = 0;
      for (int k = 0, i = 2 * start(b); k < n; k++, i += 2) {
        double angle = Math.PI * cyclesPerSymbol * (n - 1 - 2 * k);
        double cos = angle == 0 ? 1 : Math.cos(angle);
        double sin = angle == 0 ? 0 : Math.sin(angle);
        re += response[i] * cos - response[i + 1] * sin;
        im += response[i] * sin + response[i + 1] * cos;
      }
      gains[2 * b] = re / n;
      gains[2 * b + 1] = im / n;
    }
  }

  /**
   * Applies a carrier offset to a range of complex values, with no rotation at the range's centre.
   *
   * @param values I and Q in turn
   * @param from the first complex value, from 0
   * @param to the one after the last
   * @param cyclesPerSymbol the carrier offset, in cycles a symbol; a positive one turns the phase
   *     anticlockwise
   * @param out receives the range, at the same places; it may be the input
   */
  public static void turn(double[] values, int from, int to, double cyclesPerSymbol, double[] out) {
    ArrayLength.require("values", values.length, 2 * to);
    ArrayLength.require("output values", out.length, 2 * to);
    double step = 2 * Math.PI * cyclesPerSymbol;
    double stepRe = Math.cos(step);
    double stepIm = Math.sin(step);
    double re = Math.cos(step * (to - from - 1) / 2);
    double im = -Math.sin(step * (to - from - 1) / 2);
    // Two phasors, each for every other value, need not wait for each other.
    double oddRe = re * stepRe - im * stepIm;
    double oddIm = re * stepIm + im * stepRe;
    double twiceRe = stepRe * stepRe - stepIm * stepIm;
    double twiceIm = 2 * stepRe * stepIm;
    for (int i = 2 * from; i < 2 * to; i += 2) {
      double rotated = values[i] * re - values[i + 1] * im;
      out[i + 1] = values[i] * im + values[i + 1] * re;
      out[i] = rotated;
      double nextRe = re * twiceRe - im * twiceIm;
      double nextIm = re * twiceIm + im * twiceRe;
      re = oddRe;
      im = oddIm;
      oddRe = nextRe;
      oddIm = nextIm;
    }
  }
}
