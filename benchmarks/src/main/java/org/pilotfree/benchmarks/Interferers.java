package org.pilotfree.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.pilotfree.channel.Pulse;

/**
 * Other people's signals, in the band of ours. While one is on, it has an energy of 1 in each of
 * our symbol periods.
 */
final class Interferers {
  /** A sweep's symbol periods, as LoRa has at a spreading factor of 7. */
  private static final int SWEEP = 128;

  private static final int SUBCARRIERS = 64;
  private static final int PREFIX = 16;

  private final Pulse pulse;
  private final double rate;
  private final Random random;
  private final float[] samples;

  private Interferers(Pulse pulse, Random random, float[] samples) {
    this.pulse = pulse;
    this.random = random;
    this.samples = samples;
    rate = pulse.samplesPerSymbol();
  }

  /**
   * Fills a silent stream.
   *
   * @param burst the symbols of one of our bursts
   */
  static void fill(String kind, int burst, Pulse pulse, Random random, float[] samples) {
    Interferers air = new Interferers(pulse, random, samples);
    switch (kind) {
      case "carrier" -> air.shaped(false);
      case "qpsk" -> air.shaped(true);
      case "chirp" -> air.swept(k -> k / air.rate / SWEEP % 1 - 0.5);
      case "fsk" -> air.fsk();
      case "fsk-packets" -> {
        air.fsk();
        air.gate(burst / 2, 4 * burst, 2 * burst);
      }
      case "ofdm" -> air.ofdm();
      case "pulses" -> {
        air.noise();
        air.gate(4, 2 * burst, burst);
      }
      case "burst-pulses" -> {
        air.noise();
        air.gate(burst, burst, 2 * burst);
      }
      default -> throw new IllegalArgumentException(kind + " is no stream; see BurstBenchmark");
    }
  }

  private void shaped(boolean modulated) {
    float[] symbols = new float[2 * (int) (samples.length / 2 / rate)];
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = (float) Math.sqrt(0.5) * (modulated && random.nextBoolean() ? -1 : 1);
    }
    pulse.add(symbols, 0, samples);
  }

  /** Gaussian symbols, so that all of its power is in the band. */
  private void noise() {
    float[] symbols = new float[2 * (int) (samples.length / 2 / rate)];
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = (float) (Math.sqrt(0.5) * random.nextGaussian());
    }
    pulse.add(symbols, 0, samples);
  }

  /** Two tones with a modulation index of 1, at 0.77 of our symbol rate. */
  private void fsk() {
    double baud = 0.77;
    int[] bits = random.ints((int) (samples.length / 2 / rate) + 1, 0, 2).toArray();
    swept(k -> baud * (bits[(int) (k * baud / rate)] - 0.5));
  }

  /** A constant envelope, with a frequency in cycles a symbol at each sample. */
  private void swept(IntToDoubleFunction frequency) {
    double phase = 0;
    for (int k = 0; k < samples.length / 2; k++) {
      phase += 2 * Math.PI * frequency.applyAsDouble(k) / rate;
      add(k, 1, phase);
    }
  }

  /** QPSK on subcarriers that span our symbol rate, with a cyclic prefix. */
  private void ofdm() {
    int length = (int) ((SUBCARRIERS + PREFIX) * rate);
    for (int first = 0; first < samples.length / 2; first += length) {
      for (int subcarrier = -SUBCARRIERS / 2; subcarrier < SUBCARRIERS / 2; subcarrier++) {
        double phase = Math.PI / 2 * random.nextInt(4);
        for (int k = 0; k < Math.min(length, samples.length / 2 - first); k++) {
          add(
              first + k,
              1.0 / SUBCARRIERS,
              phase + 2 * Math.PI * subcarrier * k / (SUBCARRIERS * rate));
        }
      }
    }
  }

  /** Leaves runs of a uniform length, with exponential gaps of a mean, all in symbol periods. */
  private void gate(int shortest, int longest, int meanGap) {
    for (int at = 0; at < samples.length; ) {
      int gap = 2 * (int) (rate * meanGap * random.nextExponential());
      Arrays.fill(samples, at, Math.min(samples.length, at + gap), 0);
      at += gap + 2 * (int) (rate * random.nextInt(shortest, longest + 1));
    }
  }

  private void add(int k, double energy, double phase) {
    samples[2 * k] += (float) (Math.sqrt(energy / rate) * Math.cos(phase));
    samples[2 * k + 1] += (float) (Math.sqrt(energy / rate) * Math.sin(phase));
  }
}
