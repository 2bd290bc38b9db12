package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.likelihood.Frame;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.likelihood.WordLikelihood;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.LinearPrior;

/**
 * More modes of block fading, for an alphabet whose evidence has several peaks. A short block of
 * QAM may be nearly all inner points, and then fits a smaller gain as well as the true one. The
 * filter finds such peaks. Each of its modes decides the symbols, and their own fit is the mode.
 */
public final class DecisionAcquisition implements Acquisition {
  /** With a block shorter than this, the first step has these modes too. */
  private static final int SHORT = 48;

  /** Each step tries so many of the filter's modes, and a frame keeps so many. */
  private static final int TRIED = 16;

  private static final int MOST = 48;
  private static final double DEPTH = 10;

  /** A response within this squared distance of another, over N0 and for each gain, is the same. */
  private static final double ALIKE = 2;

  private final Setup setup;
  private final Frame frame;
  private final WordLikelihood likelihood;
  private final Acquisition filter;
  private final ModeList filtered = new ModeList();
  private final SampleFit fit;
  private final boolean early;
  private final double[] decided;
  private final double[] overlap = new double[2];
  private final ChannelState[] states = new ChannelState[MOST + 1];
  private final double[] logMasses = new double[MOST + 1];
  private int count;
  private int filterStep;

  /** The likelihood is that of the true prior, for which the linear one stands in. */
  public DecisionAcquisition(Setup setup, LinearPrior prior, WordLikelihood likelihood) {
    this.setup = setup;
    this.likelihood = likelihood;
    frame = setup.frame();
    filter = new FilterAcquisition(setup, prior);
    fit = new SampleFit(setup.alphabet());
    int[] ends = setup.groups();
    early = IntStream.range(1, ends.length).anyMatch(b -> ends[b] - ends[b - 1] < SHORT);
    decided = new double[2 * frame.symbols];
    Arrays.setAll(states, m -> setup.newState());
  }

  @Override
  public boolean acquire(int step, ModeList modes) {
    if (step == QUICK) {
      filterStep = QUICK;
      count = 1;
      logMasses[0] = modes.logHeaviest;
      modes.probe(modes.heaviest(), 0, 0, states[0]);
    }
    if (step == QUICK && !early || filterStep > FURTHER + 1) {
      return false;
    }
    if (filterStep <= FURTHER) {
      filtered.clear();
    }
    int from = filtered.size();
    filter.acquire(filterStep++, filtered);
    for (int m = from; m < Math.min(filtered.size(), from + TRIED) && count <= MOST; m++) {
      filtered.probe(m, 0, 0, states[count]);
      decide(states[count]);
      decide(states[count]);
      logMasses[count] = logMass(states[count]);
      if (logMasses[count] > modes.logHeaviest - DEPTH && isNew()) {
        modes.add(this, count, logMasses[count]);
        count++;
      }
    }
    return true;
  }

  @Override
  public void probe(int number, int cell, int rotation, ChannelState out) {
    ChannelState state = states[number];
    System.arraycopy(state.gains(), 0, out.gains(), 0, out.gains().length);
    System.arraycopy(state.variances(), 0, out.variances(), 0, out.blocks());
    for (int b = 0; b < out.blocks(); b++) {
      double angle = setup.rotations().angle(rotation, b % (setup.groups().length - 1));
      Vectors.multiply(out.gains(), b, b + 1, Math.cos(angle), Math.sin(angle));
    }
    out.setOffset(state.offset());
    out.setNoisePower(state.noisePower());
    out.spreadGains();
  }

  /** Moves a channel to the fit of the nearest symbols. */
  private void decide(ChannelState state) {
    for (int i = 0; i < frame.symbols; i++) {
      fit.load(frame.samples, state, i);
      fit.slice();
      decided[2 * i] = fit.nearRe;
      decided[2 * i + 1] = fit.nearIm;
    }
    likelihood.estimate(decided, state);
    Arrays.fill(state.responseVariances(), 0);
  }

  /** The mass of the decided symbols and their rivals, all at those symbols' own fit. */
  private double logMass(ChannelState state) {
    double log = setup.rotations().logAll + likelihood.logLikelihood(decided);
    for (int i = 0; i < frame.symbols; i++) {
      fit.load(frame.samples, state, i);
      log += fit.distance(decided[2 * i], decided[2 * i + 1]) + fit.logEvidence();
    }
    return log;
  }

  /**
   * Whether the newest differs from each earlier one that is about as heavy, under every rotation.
   */
  private boolean isNew() {
    int[] ends = setup.groups();
    double[] h = states[count].response();
    double period = 2 * Math.PI / setup.alphabet().symmetry();
    for (int m = 0; m < count; m++) {
      double[] other = states[m].response();
      double distance = Samples.energy(h, 0, h.length / 2) + Samples.energy(other, 0, h.length / 2);
      for (int b = 1; b < ends.length; b++) {
        double re = 0;
        double im = 0;
        for (int at = 2 * ends[b - 1]; at < h.length; at += 2 * frame.symbols) {
          Vectors.inner(h, at, other, at, ends[b] - ends[b - 1], overlap);
          re += overlap[0];
          im += overlap[1];
        }
        distance -=
            2 * Math.hypot(re, im) * Math.cos(Math.IEEEremainder(Math.atan2(im, re), period));
      }
      if (distance < ALIKE * states[m].blocks() * states[count].noisePower()
          && logMasses[m] > logMasses[count] - 3) {
        return false;
      }
    }
    return true;
  }
}
