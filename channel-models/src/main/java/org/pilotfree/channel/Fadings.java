package org.pilotfree.channel;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The fading channels. Each has E|h|² = 1, unless it is replayed. Block fading is independent at
 * each antenna, and an offset or phase noise is common to them.
 */
public final class Fadings {
  private static final int SCATTERERS = 32;

  private Fadings() {}

  /** A gain of 1. */
  public static Fading none() {
    return replayBlocks(new float[] {1, 0});
  }

  /** |h| = 1, with a uniform phase for each block. */
  public static Fading phase() {
    return blockFading(1, 0);
  }

  /** A complex Gaussian gain for each block. */
  public static Fading rayleigh() {
    return blockFading(0, 1);
  }

  /**
   * For each block, a line of sight of uniform phase with k times the scattered power.
   *
   * @param k the Rician factor, as a ratio and not in dB; 0 is Rayleigh fading
   */
  public static Fading rician(double k) {
    require(k >= 0 && k <= 1e9, "The Rician factor", k, "a power ratio from 0 to 1e9");
    return blockFading(k / (k + 1), 1 / (k + 1));
  }

  /**
   * Rayleigh fading that changes within the frame, with Jakes's spectrum: a sum of 32 Gaussian
   * scatterers at uniform angles. Frames are independent.
   *
   * @param doppler the largest Doppler shift in cycles a symbol
   */
  public static Fading jakes(double doppler) {
    require(
        doppler >= 0 && doppler <= 0.5,
        "The Doppler shift",
        doppler,
        "0 to 0.5 cycle a symbol: the shift in Hz over the symbol rate");
    return (frame, random, out) -> {
      requireOneAntenna(out);
      ZigguratSampler gaussian = ZigguratSampler.NormalizedGaussian.of(random);
      double[] response = out.response();
      Arrays.fill(response, 0);
      for (int s = 0; s < SCATTERERS; s++) {
        double re = gaussian.sample() / Math.sqrt(2 * SCATTERERS);
        double im = gaussian.sample() / Math.sqrt(2 * SCATTERERS);
        double step = 2 * Math.PI * doppler * Math.cos(Math.PI * random.nextDouble());
        double stepRe = Math.cos(step);
        double stepIm = Math.sin(step);
        for (int i = 0; i < response.length; i += 2) {
          response[i] += re;
          response[i + 1] += im;
          double next = re * stepRe - im * stepIm;
          im = re * stepIm + im * stepRe;
          re = next;
        }
      }
      out.setOffset(Double.NaN);
      out.averageResponse();
    };
  }

  /**
   * Gains taken in turn from I,Q pairs, one for each block, starting again after the last.
   *
   * @param gains I and Q of each gain h, for y = h·x + n
   */
  public static Fading replayBlocks(float[] gains) {
    float[] copy = checked("Gain", gains);
    return (frame, random, out) -> {
      copyCyclically(copy, frame * out.blocks(), out.gains());
      out.setOffset(Double.NaN);
      out.spreadGains();
    };
  }

  /**
   * Gains taken in turn from I,Q pairs, one for each symbol, starting again after the last.
   *
   * @param gains I and Q of each gain h, for y = h·x + n
   * @param stride the symbols from the start of one frame to the start of the next
   */
  public static Fading replaySymbols(float[] gains, int stride) {
    require(stride > 0, "The stride", stride, "1 or more");
    float[] copy = checked("Gain", gains);
    return (frame, random, out) -> {
      requireOneAntenna(out);
      copyCyclically(copy, frame * stride, out.response());
      out.setOffset(Double.NaN);
      out.averageResponse();
    };
  }

  /**
   * Measured responses, one for each frame, starting again after the last.
   *
   * @param gains I,Q pairs: one response after another, each over subcarriers 0 to width − 1
   * @param width the subcarriers in one response
   * @param subcarriers each symbol's subcarrier
   * @since 0.2.0
   */
  public static Fading replayResponses(float[] gains, int width, int[] subcarriers) {
    float[] copy = checked("Gain", gains);
    require(
        width > 0 && copy.length / 2 % width == 0,
        "A response's width",
        width,
        "a divisor of the " + copy.length / 2 + " gains");
    int[] places = subcarriers.clone();
    for (int place : places) {
      require(
          place >= 0 && place < width,
          "A subcarrier",
          place,
          "0 to " + (width - 1) + ", where the responses lie");
    }
    return (frame, random, out) -> {
      requireOneAntenna(out);
      require(
          places.length == out.symbols(),
          "The number of subcarriers listed",
          places.length,
          "one for each of the frame's symbols");
      int first = width * Math.floorMod(frame, copy.length / 2 / width);
      for (int i = 0; i < 2 * places.length; i++) {
        out.response()[i] = copy[2 * (first + places[i / 2]) + i % 2];
      }
      out.setOffset(Double.NaN);
      out.averageResponse();
    };
  }

  /**
   * Adds a carrier offset, uniform within ± the given cycles a symbol.
   *
   * @param fading the fading that it is added to
   * @param maxOffset the largest offset either way: its frequency over the symbol rate
   */
  public static Fading withOffset(Fading fading, double maxOffset) {
    require(maxOffset >= 0 && maxOffset <= 0.5, "The largest offset", maxOffset, "0 to 0.5");
    return (frame, random, out) -> {
      double offset = maxOffset * (2 * random.nextDouble() - 1);
      out.setOffset(Double.NaN);
      fading.draw(frame, random, out);
      int symbols = out.symbols();
      for (int first = 0; first < symbols * out.antennas(); first += symbols) {
        ChannelState.turn(out.response(), first, first + symbols, offset, out.response());
      }
      for (int b = 0; b < out.blocks(); b++) {
        int own = b % (out.blocks() / out.antennas());
        rotate(out.gains(), b, Math.PI * offset * (out.start(own) + out.start(own + 1) - symbols));
      }
      out.setOffset(offsetOf(out) + offset);
    };
  }

  /**
   * Adds Wiener phase noise whose step has the given standard deviation in radians a symbol.
   *
   * @param fading the fading that it is added to
   * @param deviation in radians a symbol, from 0
   */
  public static Fading withPhaseNoise(Fading fading, double deviation) {
    require(deviation >= 0 && deviation <= Math.PI, "The phase noise", deviation, "0 to 3.14");
    return (frame, random, out) -> {
      fading.draw(frame, random, out);
      ZigguratSampler gaussian = ZigguratSampler.NormalizedGaussian.of(random);
      double phase = 0;
      for (int i = 0; i < out.symbols(); i++) {
        for (int antenna = 0; antenna < out.antennas(); antenna++) {
          rotate(out.response(), antenna * out.symbols() + i, phase);
        }
        phase += deviation * gaussian.sample();
      }
      out.averageResponse(offsetOf(out));
    };
  }

  static void requireOneAntenna(ChannelState state) {
    require(
        state.antennas() == 1,
        "The number of antennas",
        state.antennas(),
        "1 on a channel that varies; several need flat fading, such as rayleigh");
  }

  private static double offsetOf(ChannelState state) {
    return Double.isNaN(state.offset()) ? 0 : state.offset();
  }

  private static Fading blockFading(double directPower, double scatteredPower) {
    double direct = Math.sqrt(directPower);
    double scattered = Math.sqrt(scatteredPower / 2);
    return (frame, random, out) -> {
      ZigguratSampler gaussian = ZigguratSampler.NormalizedGaussian.of(random);
      for (int b = 0; b < out.blocks(); b++) {
        double phase = 2 * Math.PI * random.nextDouble();
        out.gains()[2 * b] = direct * Math.cos(phase) + scattered * gaussian.sample();
        out.gains()[2 * b + 1] = direct * Math.sin(phase) + scattered * gaussian.sample();
      }
      out.setOffset(Double.NaN);
      out.spreadGains();
    };
  }

  static void rotate(double[] values, int index, double angle) {
    double re = values[2 * index];
    double im = values[2 * index + 1];
    values[2 * index] = re * Math.cos(angle) - im * Math.sin(angle);
    values[2 * index + 1] = re * Math.sin(angle) + im * Math.cos(angle);
  }

  private static void copyCyclically(float[] pairs, long first, double[] out) {
    int at = (int) (2 * first % pairs.length);
    for (int i = 0; i < out.length; i++) {
      out[i] = pairs[at];
      at = at + 1 == pairs.length ? 0 : at + 1;
    }
  }

  static float[] checked(String what, float[] values) {
    require(
        values.length > 0 && values.length % 2 == 0,
        "The count of numbers to replay",
        values.length,
        "one or more I,Q pairs");
    for (int i = 0; i < values.length; i++) {
      if (!Float.isFinite(values[i])) {
        throw new IllegalArgumentException(what + " " + i / 2 + " is " + values[i] + "; remove it");
      }
    }
    return values.clone();
  }

  static void require(boolean condition, String what, Number value, String valid) {
    if (!condition) {
      throw new IllegalArgumentException(what + " is " + value + "; use " + valid);
    }
  }
}
