package org.pilotfree.estimation.model;

import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.acquisition.Evidence;
import org.pilotfree.estimation.acquisition.SampleRun;
import org.pilotfree.estimation.numerics.Samples;

/** A gain known to be 1, so that at most the noise power is unknown. */
public final class UnitGainInference implements ChannelInference {
  private static final int NOISE_STEPS = 12;

  private final Evidence evidence;
  private final SampleRun run;
  private final int length;
  private double[] samples = {};
  private double givenNoise;
  private double floor;
  private double blindNoise;
  private double logMass;

  public UnitGainInference(Alphabet alphabet, int symbols) {
    evidence = new Evidence(alphabet);
    run = new SampleRun(0, symbols);
    length = symbols;
  }

  @Override
  public void load(double[] frame, double noisePower) {
    samples = frame;
    run.load(frame);
    floor = Samples.noiseFloor(Samples.power(frame));
    givenNoise = Math.max(noisePower, floor);
  }

  @Override
  public int survey() {
    blindNoise = Double.isNaN(givenNoise) ? 0.1 : givenNoise;
    for (int step = 0; Double.isNaN(givenNoise) && step < NOISE_STEPS; step++) {
      evidence.at(run, 1, 0, blindNoise);
      blindNoise = Math.max(floor, evidence.residual / length);
    }
    logMass = evidence.at(run, 1, 0, blindNoise);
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
    double noise = Double.isNaN(givenNoise) ? Math.max(floor, residual) : givenNoise;
    return -length * (residual / noise + Math.log(Math.PI * noise));
  }

  @Override
  public void estimate(double[] symbols, ChannelState out) {
    write(Double.isNaN(givenNoise) ? Math.max(floor, meanResidual(symbols)) : givenNoise, out);
  }

  private double meanResidual(double[] x) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < x.length; i += 2) {
      if (x[i] != 0 || x[i + 1] != 0) {
        double re = samples[i] - x[i];
        double im = samples[i + 1] - x[i + 1];
        sum += re * re + im * im;
        count++;
      }
    }
    return sum / count;
  }

  private static void write(double noisePower, ChannelState out) {
    for (int b = 0; b < out.blocks(); b++) {
      out.gains()[2 * b] = 1;
      out.gains()[2 * b + 1] = 0;
      out.variances()[b] = 0;
    }
    out.setOffset(Double.NaN);
    out.setNoisePower(noisePower);
    out.spreadGains();
  }
}
