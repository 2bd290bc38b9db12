package org.pilotfree.estimation.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.ChannelHypotheses;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Samples;

/** The model in which the channel is one of those that a user's function proposes. */
public final class ProposedInference implements ChannelInference {
  private static final int MOST = 4096;

  private final ChannelHypotheses function;
  private final ChannelInference blind;
  private final Supplier<ChannelState> newState;
  private final SampleFit fit;
  private final List<ChannelState> channels = new ArrayList<>();
  private double[] logMasses = {};
  private double[] samples = {};
  private double noisePower;
  private int count;

  /** The blind model finds a noise power that is not given. */
  public ProposedInference(
      ChannelHypotheses function,
      ChannelInference blind,
      Alphabet alphabet,
      Supplier<ChannelState> newState) {
    this.function = function;
    this.blind = blind;
    this.newState = newState;
    fit = new SampleFit(alphabet);
    channels.add(newState.get());
  }

  @Override
  public void load(double[] frame, double noise) {
    samples = frame;
    noisePower = Math.max(noise, Samples.noiseFloor(Samples.power(frame)));
    if (Double.isNaN(noise)) {
      blind.load(frame, noise);
      blind.probe(Modes.heaviest(blind, blind.survey()), 0, channels.get(0));
      noisePower = channels.get(0).noisePower();
    }
  }

  @Override
  public int survey() {
    List<double[]> proposed = function.propose(samples, noisePower);
    count = proposed.size();
    if (count < 1 || count > MOST) {
      throw new IllegalArgumentException(
          "The estimator proposed " + count + " channels; it must give 1 to " + MOST);
    }
    logMasses = logMasses.length < count ? new double[count] : logMasses;
    for (int mode = 0; mode < count; mode++) {
      if (mode == channels.size()) {
        channels.add(newState.get());
      }
      ChannelState channel = channels.get(mode);
      take(proposed.get(mode), channel);
      logMasses[mode] = 0;
      for (int i = 0; i < channel.symbols(); i++) {
        fit.load(samples, channel, i);
        logMasses[mode] += fit.logEvidence();
      }
    }
    return count;
  }

  @Override
  public boolean isSignUnknown() {
    return false;
  }

  @Override
  public double logMass(int mode) {
    return logMasses[mode];
  }

  @Override
  public void probe(int mode, int cell, ChannelState out) {
    ChannelState channel = channels.get(mode);
    System.arraycopy(channel.response(), 0, out.response(), 0, out.response().length);
    System.arraycopy(channel.gains(), 0, out.gains(), 0, out.gains().length);
    Arrays.fill(out.variances(), 0);
    out.setNoisePower(noisePower);
  }

  @Override
  public double logLikelihood(double[] symbols) {
    double log = Double.NEGATIVE_INFINITY;
    for (int mode = 0; mode < count; mode++) {
      log = Samples.logSum(log, logLikelihood(symbols, mode));
    }
    return log;
  }

  /** The likeliest stands for the mean, so that the estimate is one that the user proposed. */
  @Override
  public void estimate(double[] symbols, ChannelState out) {
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int mode = 0; mode < count; mode++) {
      double log = logLikelihood(symbols, mode);
      best = log > most ? mode : best;
      most = Math.max(most, log);
    }
    probe(best, 0, out);
  }

  private double logLikelihood(double[] symbols, int mode) {
    double log = 0;
    for (int i = 0; i < symbols.length / 2; i++) {
      if (Samples.isKnown(symbols, i)) {
        fit.load(samples, channels.get(mode), i);
        log -= fit.distance(symbols[2 * i], symbols[2 * i + 1]);
      }
    }
    return log;
  }

  private void take(double[] values, ChannelState channel) {
    boolean gains = values.length == channel.gains().length;
    if (!gains && values.length != channel.response().length) {
      throw new IllegalArgumentException(
          "The estimator proposed a channel of "
              + values.length
              + " numbers; give "
              + channel.gains().length
              + ", which is I and Q for each block and antenna, or "
              + channel.response().length
              + " for each symbol");
    }
    if (!Double.isFinite(Samples.power(values))) {
      throw new IllegalArgumentException(
          "The estimator proposed a channel with a NaN or an infinity; give finite gains");
    }
    System.arraycopy(values, 0, gains ? channel.gains() : channel.response(), 0, values.length);
    Arrays.fill(channel.responseVariances(), 0);
    channel.setOffset(Double.NaN);
    channel.setNoisePower(noisePower);
    if (gains) {
      channel.spreadGains();
    } else {
      channel.averageResponse();
    }
  }
}
