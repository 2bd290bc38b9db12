package org.pilotfree.receiver;

import java.nio.FloatBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Holds one frame's samples in double precision, one antenna after another, and checks them on the
 * way in.
 */
final class FrameBuffer {
  final double[] samples;
  private final float[] staging;
  private final int antennas;

  FrameBuffer(int symbols, int antennas) {
    this.antennas = antennas;
    samples = new double[2 * symbols * antennas];
    staging = new float[samples.length];
  }

  static double checkedNoise(double noisePower) {
    if (!(noisePower > 0 && noisePower < 1e100)) {
      throw new IllegalArgumentException(
          "The noise power is " + noisePower + "; give a positive N0, not in dB, or leave it out");
    }
    return noisePower;
  }

  /** Takes the next frame from a buffer. */
  float[] take(FloatBuffer buffer) {
    if (buffer.remaining() < samples.length) {
      throw wrongLength(buffer.remaining());
    }
    buffer.get(staging);
    return staging;
  }

  /** Copies a frame in, and returns why it cannot be decoded, or null. */
  @Nullable String load(float[] frame) {
    if (frame.length != samples.length) {
      throw wrongLength(frame.length);
    }
    int largest = 0;
    for (int i = 0; i < frame.length; i++) {
      samples[i] = frame[i];
      largest = Math.max(largest, Float.floatToRawIntBits(frame[i]) & Integer.MAX_VALUE);
    }
    for (int i = 0; antennas > 1 && i < frame.length; i++) {
      samples[i / 2 % antennas * frame.length / antennas + i / 2 / antennas * 2 + i % 2] = frame[i];
    }
    for (int i = 0; !Float.isFinite(Float.intBitsToFloat(largest)); i++) {
      if (!Float.isFinite(frame[i])) {
        return "sample "
            + i / 2 / antennas
            + (antennas > 1 ? " of antenna " + i / 2 % antennas : "")
            + " is "
            + frame[i];
      }
    }
    return largest == 0 ? "all samples are zero" : null;
  }

  private IllegalArgumentException wrongLength(int floats) {
    return new IllegalArgumentException(
        "Got "
            + floats
            + " floats, but a frame has "
            + samples.length
            + ": I and Q for each symbol"
            + (antennas > 1 ? " and antenna" : ""));
  }
}
