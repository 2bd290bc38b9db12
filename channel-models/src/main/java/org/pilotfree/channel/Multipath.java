package org.pilotfree.channel;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A frequency-selective channel under OFDM. Each block is an OFDM symbol with a phase θ of its own,
 * and the gain on subcarrier k is e^{jθ}·Σ_d g_d·e^{−j2πkd/F}, for an FFT of size F and delays d of
 * whole samples centred on 0. As a {@link Fading}, the taps g are Rayleigh and equally strong.
 * Immutable.
 */
public final class Multipath implements Fading {
  /** The most taps. */
  public static final int MAX_TAPS = 65;

  private final int taps;

  /** For each symbol and tap, e^{−j2πkd/F}. */
  private final double[] steering;

  private final CorrelatedFading fading;

  private Multipath(int[] subcarriers, int taps, int fftSize) {
    this.taps = taps;
    steering = new double[2 * subcarriers.length * taps];
    for (int i = 0; i < subcarriers.length; i++) {
      for (int t = 0; t < taps; t++) {
        double angle = -2 * Math.PI * subcarriers[i] * delay(t) / fftSize;
        steering[2 * (i * taps + t)] = Math.cos(angle);
        steering[2 * (i * taps + t) + 1] = Math.sin(angle);
      }
    }
    fading = CorrelatedFading.ofEchoes(subcarriers.length, steering.clone(), false);
  }

  private Multipath(Multipath layout, CorrelatedFading fading) {
    taps = layout.taps;
    steering = layout.steering;
    this.fading = fading;
  }

  /**
   * The channel of a frame whose symbols lie on the given subcarriers.
   *
   * @param subcarriers each symbol's subcarrier, as an index of the FFT
   * @param taps the channel's taps, one sample apart
   * @param fftSize the points of the FFT
   */
  public static Multipath of(int[] subcarriers, int taps, int fftSize) {
    if (taps < 1 || taps > MAX_TAPS || fftSize < taps) {
      throw new IllegalArgumentException(
          taps
              + " taps and an FFT of "
              + fftSize
              + " were asked for; use 1 to "
              + MAX_TAPS
              + " taps, and an FFT no shorter");
    }
    return new Multipath(subcarriers, taps, fftSize);
  }

  /**
   * The subcarriers of the 180, 72 and 180 data symbols of a 5G PBCH (TS 38.211 §7.4.3.1).
   *
   * @param cell the physical cell identity, from 0 to 1007
   */
  public static int[] broadcastSubcarriers(int cell) {
    return IntStream.range(0, 3 * 240)
        .filter(i -> i % 4 != cell % 4 && (i < 240 + 48 || i >= 240 + 192))
        .map(i -> i % 240)
        .toArray();
  }

  /**
   * The same with taps that fade from block to block, as {@link CorrelatedFading#withDoppler} has
   * it. The blocks then have no phases of their own.
   *
   * @param doppler the largest Doppler shift in cycles a block, from 0 to 0.5
   * @since 0.3.0
   */
  public Multipath withDoppler(double doppler) {
    return new Multipath(this, fading.withDoppler(doppler));
  }

  @Override
  public boolean isOnSubcarriers() {
    return true;
  }

  public int taps() {
    return taps;
  }

  /**
   * A tap's delay in samples.
   *
   * @param tap its number, from 0
   */
  public int delay(int tap) {
    return tap - (taps - 1) / 2;
  }

  /**
   * A copy of e^{−j2πkd/F} as I and Q, for each symbol and within that each tap.
   *
   * @param symbols the complex symbols in a frame, any pilots included
   */
  public double[] steering(int symbols) {
    requireLength(symbols);
    return steering.clone();
  }

  /**
   * The same channel by its covariance.
   *
   * @since 0.2.0
   */
  public CorrelatedFading covariance() {
    return fading;
  }

  @Override
  public void draw(long frame, UniformRandomProvider random, ChannelState out) {
    requireLength(out.symbols());
    fading.draw(frame, random, out);
  }

  private void requireLength(int symbols) {
    if (2 * symbols * taps != steering.length) {
      throw new IllegalArgumentException(
          steering.length / taps / 2
              + " subcarriers are listed; give one for each of the frame's "
              + symbols
              + " symbols");
    }
  }
}
