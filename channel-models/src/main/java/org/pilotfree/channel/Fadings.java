package org.pilotfree.channel;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The fading channels. Each has E|h|² = 1, unless it is replayed. Fading is independent at each of
 * up to 8 antennas, and an offset or phase noise is common to them.
 */
public final class Fadings {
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
   * The same under Doppler. The scattered power has Jakes's spectrum, and the line of sight has the
   * shift of one uniform angle of arrival for the frame. Blocks stay independent of each other.
   *
   * @param k the Rician factor, as a ratio; 0 is Rayleigh fading, and infinity has |h| = 1
   * @param doppler the largest Doppler shift in cycles a symbol
   * @since 0.3.0
   */
  public static Fading rician(double k, double doppler) {
    Fading still = k == Double.POSITIVE_INFINITY ? phase() : rician(k);
    Jakes.requireDoppler(doppler, false);
    if (doppler == 0) {
      return still;
    }
    double scattered = 1 / (k + 1);
    return (frame, random, out) -> {
      double shift = Jakes.shift(doppler, random);
      double[] response = out.response();
      Arrays.fill(response, 0);
      for (int b = 0; b < out.blocks(); b++) {
        Jakes.addLineOfSight(
            1 - scattered, shift, random, response, out.start(b), out.start(b + 1));
        if (scattered > 0) {
          Jakes.addScatter(scattered, doppler, random, response, out.start(b), out.start(b + 1));
        }
      }
      out.setOffset(Double.NaN);
      out.averageResponse();
    };
  }

  /**
   * Rayleigh fading that changes within the frame, with Jakes's spectrum: a sum of 32 Gaussian
   * scatterers at uniform angles. Frames are independent.
   *
   * @param doppler the largest Doppler shift in cycles a symbol
   */
  public static Fading jakes(double doppler) {
    Jakes.requireDoppler(doppler, false);
    return (frame, random, out) -> {
      Arrays.fill(out.response(), 0);
      int symbols = out.symbols();
      for (int first = 0; first < symbols * out.antennas(); first += symbols) {
        Jakes.addScatter(1, doppler, random, out.response(), first, first + symbols);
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
      copyCyclically(copy, frame * out.blocks(), out.gains(), 0, out.gains().length);
      out.setOffset(Double.NaN);
      out.spreadGains();
    };
  }

  /**
   * Gains taken in turn from I,Q pairs, one for each symbol, starting again after the last.
   * Antennas start whole strides apart, evenly spread over the gains.
   *
   * @param gains I and Q of each gain h, for y = h·x + n
   * @param stride the symbols from the start of one frame to the start of the next
   */
  public static Fading replaySymbols(float[] gains, int stride) {
    require(stride > 0, "The stride", stride, "1 or more");
    float[] copy = checked("Gain", gains);
    return (frame, random, out) -> {
      int length = 2 * out.symbols();
      for (int antenna = 0; antenna < out.antennas(); antenna++) {
        long run = frame + antenna * spacing(copy.length / 2 / stride, out);
        copyCyclically(copy, run * stride, out.response(), antenna * length, length);
      }
      out.setOffset(Double.NaN);
      out.averageResponse();
    };
  }

  /**
   * Measured responses, one for each frame, starting again after the last. Antennas start evenly
   * spread over the responses.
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
    int count = copy.length / 2 / width;
    Fading replay =
        (frame, random, out) -> {
          require(
              places.length == out.symbols(),
              "The number of subcarriers listed",
              places.length,
              "one for each of the frame's symbols");
          for (int antenna = 0, to = 0; antenna < out.antennas(); antenna++) {
            int first = width * Math.floorMod(frame + antenna * spacing(count, out), count);
            for (int i = 0; i < 2 * places.length; i++) {
              out.response()[to++] = copy[2 * (first + places[i / 2]) + i % 2];
            }
          }
          out.setOffset(Double.NaN);
          out.averageResponse();
        };
    return onSubcarriers(replay);
  }

  /**
   * The same draws, said to lie {@linkplain Fading#isOnSubcarriers on subcarriers}.
   *
   * @param fading one whose blocks are OFDM symbols
   * @since 0.3.0
   */
  public static Fading onSubcarriers(Fading fading) {
    return new Fading() {
      @Override
      public void draw(long frame, UniformRandomProvider random, ChannelState out) {
        fading.draw(frame, random, out);
      }

      @Override
      public boolean isOnSubcarriers() {
        return true;
      }
    };
  }

  /**
   * Adds a carrier offset, uniform within ± the given cycles a symbol. On subcarriers it is in
   * cycles a block, and rotates each OFDM symbol as a whole. The frame's centre is not rotated.
   *
   * @param fading the fading that it is added to
   * @param maxOffset the largest offset either way: its frequency over the rate of symbols, or of
   *     OFDM symbols. Over 0.5 it aliases in the response, but {@link ChannelState#offset} has all
   *     of it, to shift a waveform by.
   */
  public static Fading withOffset(Fading fading, double maxOffset) {
    double most = fading.isOnSubcarriers() ? 0.5 : Pulse.MAX_SAMPLES_PER_SYMBOL / 2.0;
    require(maxOffset >= 0 && maxOffset <= most, "The largest offset", maxOffset, "0 to " + most);
    if (fading.isOnSubcarriers()) {
      return onSubcarriers(withBlockOffset(fading, maxOffset));
    }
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
    Fading noisy =
        (frame, random, out) -> {
          fading.draw(frame, random, out);
          ZigguratSampler gaussian = ZigguratSampler.NormalizedGaussian.of(random);
          double phase = 0;
          for (int i = 0; i < out.symbols(); i++) {
            for (int antenna = 0; antenna < out.antennas(); antenna++) {
              rotate(out.response(), antenna * out.symbols() + i, phase);
            }
            phase += deviation * gaussian.sample();
          }
          out.averageResponse(fading.isOnSubcarriers() ? 0 : offsetOf(out));
        };
    return fading.isOnSubcarriers() ? onSubcarriers(noisy) : noisy;
  }

  private static Fading withBlockOffset(Fading fading, double maxOffset) {
    return (frame, random, out) -> {
      double offset = maxOffset * (2 * random.nextDouble() - 1);
      out.setOffset(Double.NaN);
      fading.draw(frame, random, out);
      int blocks = out.blocks() / out.antennas();
      for (int b = 0; b < blocks; b++) {
        rotateBlock(out, b, Math.PI * offset * (2 * b + 1 - blocks));
      }
      out.setOffset(offsetOf(out) + offset);
      out.averageResponse();
    };
  }

  /** The runs of a recording from one antenna's to the next's. Neighbouring runs fade together. */
  private static long spacing(int runs, ChannelState state) {
    return Math.max(1, runs / state.antennas());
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

  /** Rotates the response of one block at every antenna. */
  static void rotateBlock(ChannelState state, int block, double angle) {
    for (int b = block; b < state.blocks(); b += state.blocks() / state.antennas()) {
      for (int i = state.start(b); i < state.start(b + 1); i++) {
        rotate(state.response(), i, angle);
      }
    }
  }

  static void rotate(double[] values, int index, double angle) {
    double re = values[2 * index];
    double im = values[2 * index + 1];
    values[2 * index] = re * Math.cos(angle) - im * Math.sin(angle);
    values[2 * index + 1] = re * Math.sin(angle) + im * Math.cos(angle);
  }

  private static void copyCyclically(
      float[] pairs, long first, double[] out, int from, int length) {
    int at = (int) (2 * first % pairs.length);
    for (int i = from; i < from + length; i++) {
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
