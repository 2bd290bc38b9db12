package org.pilotfree.receiver;

/**
 * The estimate of a block's complex gain, on the scale of the samples. Under a carrier offset it is
 * the gain at the block's centre.
 *
 * @param re the real part of h, for y = h·x + n
 * @param im its imaginary part
 * @param variance the expected |estimate − gain|²
 */
public record Gain(double re, double im, double variance) {
  /** |gain|². */
  public double power() {
    return re * re + im * im;
  }
}
