package org.pilotfree.estimation.model;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.acquisition.Evidence;
import org.pilotfree.estimation.likelihood.Frame;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;

/** A gain known to be 1 at each antenna, so that at most the noise power is unknown. */
public final class UnitGainInference implements ChannelInference, ScaledAntennas {
  private static final int NOISE_STEPS = 12;

  private final Frame frame;
  private final Evidence evidence;

  /** The antennas' samples, added up by their gains. */
  private final double[] combined;

  private double[] gains;
  private double blindNoise;
  private double logMass;

  public UnitGainInference(Alphabet alphabet, int symbols, int antennas) {
    frame = new Frame(symbols, antennas, Samples.noiseFloor(1));
    evidence = new Evidence(alphabet, 0, symbols);
    combined = new double[2 * symbols];
    gains = new double[antennas];
    Arrays.fill(gains, 1);
  }

  @Override
  public void scaleAntennas(double[] factors) {
    gains = factors;
  }

  @Override
  public void load(double[] samples, double noisePower) {
    frame.load(samples, noisePower);
  }

  @Override
  public int survey() {
    int n = frame.symbols;
    double gain = 0;
    for (double each : gains) {
      gain = Math.hypot(gain, each);
    }
    Arrays.fill(combined, 0);
    for (int a = 0; a < gains.length; a++) {
      Vectors.addScaled(frame.samples, 2 * a * n, gains[a] / gain, 0, combined, 0, n);
    }
    double across =
        gains.length == 1
            ? 0
            : Math.max(0, n * gains.length * frame.power - Samples.energy(combined, 0, n));
    evidence.load(combined);
    blindNoise = frame.isNoiseUnknown() ? 0.1 : frame.noisePower;
    for (int step = 0; frame.isNoiseUnknown() && step < NOISE_STEPS; step++) {
      evidence.at(gain, 0, blindNoise);
      blindNoise = Math.max(frame.floor, (evidence.residual + across) / (n * gains.length));
    }
    logMass =
        evidence.at(gain, 0, blindNoise)
            - across / blindNoise
            - n * (gains.length - 1) * Math.log(Math.PI * blindNoise);
    return 1;
  }

  @Override
  public boolean isSignUnknown() {
    return false;
  }

  @Override
  public double logMass(int mode) {
    return logMass;
  }

  @Override
  public void probe(int mode, int cell, ChannelState out) {
    write(blindNoise, out);
  }

  @Override
  public double logLikelihood(double[] symbols) {
    double residual = meanResidual(symbols);
    double noise = noiseAt(residual);
    int known = 0;
    for (int i = 0; i < frame.symbols; i++) {
      known += Samples.isKnown(symbols, i) ? frame.antennas : 0;
    }
    return -known * (residual / noise + Math.log(Math.PI * noise));
  }

  @Override
  public void estimate(double[] symbols, ChannelState out) {
    write(noiseAt(meanResidual(symbols)), out);
  }

  private double noiseAt(double residual) {
    return frame.isNoiseUnknown() ? Math.max(frame.floor, residual) : frame.noisePower;
  }

  private double meanResidual(double[] x) {
    double sum = 0;
    int count = 0;
    for (int a = 0, at = 0; a < gains.length; a++) {
      for (int i = 0; i < x.length; i += 2, at += 2) {
        if (x[i] != 0 || x[i + 1] != 0) {
          double re = frame.samples[at] - gains[a] * x[i];
          double im = frame.samples[at + 1] - gains[a] * x[i + 1];
          sum += re * re + im * im;
          count++;
        }
      }
    }
    return sum / count;
  }

  private void write(double noisePower, ChannelState out) {
    for (int b = 0; b < out.blocks(); b++) {
      out.gains()[2 * b] = gains[b * gains.length / out.blocks()];
      out.gains()[2 * b + 1] = 0;
      out.variances()[b] = 0;
    }
    out.setOffset(Double.NaN);
    out.setNoisePower(noisePower);
    out.spreadGains();
  }
}
