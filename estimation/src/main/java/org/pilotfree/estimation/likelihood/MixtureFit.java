package org.pilotfree.estimation.likelihood;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.prior.LinearPrior;

/** The {@link LinearFit} of each of a prior's bases, weighed together. */
public final class MixtureFit implements WordLikelihood {
  /** A basis with less than this share of the likelihood has no part in the estimate. */
  private static final double SLIGHT = 0.1;

  private final LinearPrior prior;
  private final Frame frame;
  private final LinearFit[] fits;
  private final double[] logs;

  /** The symbols of the present fits, which are often asked for twice. */
  private final double[] fitted;

  private boolean isFitted;
  private double logLikelihood;
  private int best;

  public MixtureFit(LinearPrior prior, Frame frame) {
    this.prior = prior;
    this.frame = frame;
    int[] groups = prior.hasPhases() ? prior.groups : new int[] {0, frame.symbols};
    fits = prior.bases.stream().map(b -> new LinearFit(b, groups, frame)).toArray(LinearFit[]::new);
    logs = new double[fits.length];
    fitted = new double[2 * frame.symbols];
  }

  @Override
  public void load(Frame loaded) {
    isFitted = false;
  }

  @Override
  public double logLikelihood(double[] symbols) {
    if (isFitted && Arrays.equals(symbols, fitted)) {
      return logLikelihood;
    }
    System.arraycopy(symbols, 0, fitted, 0, fitted.length);
    isFitted = true;
    logLikelihood = Double.NEGATIVE_INFINITY;
    best = 0;
    for (int f = 0; f < fits.length; f++) {
      logs[f] = prior.logWeights[f] + fits[f].logLikelihood(symbols);
      logLikelihood = Samples.logSum(logLikelihood, logs[f]);
      best = logs[f] > logs[best] ? f : best;
    }
    return logLikelihood;
  }

  @Override
  public void estimate(double[] symbols, ChannelState out) {
    logLikelihood(symbols);
    Arrays.fill(out.response(), 0);
    double rest = 1;
    for (int f = 0; f < fits.length; f++) {
      double share = f == best ? 0 : SampleFit.decay(logLikelihood - logs[f]);
      if (share > SLIGHT) {
        fits[f].addResponse(share, out.response());
        rest -= share;
      }
    }
    fits[best].addResponse(rest, out.response());
    out.averageResponse();
    double noise = fits[best].noisePower;
    for (int b = 0, each = out.blocks() / out.antennas(); b < out.blocks(); b++) {
      int from = out.start(b);
      int to = out.start(b + 1);
      out.variances()[b] =
          b >= each
              ? out.variances()[b - each]
              : noise * Math.max(1.0 / (to - from), fits[best].variance(from, to));
    }
    for (int i = 0; i < out.symbols(); i++) {
      out.responseVariances()[i] =
          Samples.isKnown(symbols, i) ? 0 : noise * fits[best].variance(i, i + 1);
    }
    out.setOffset(prior.offsetOf(out.response()));
    out.setNoisePower(noise);
  }

  @Override
  public void probeNear(double[] x, ChannelState out) {
    estimate(x, out);
    for (int i = 0; i < out.symbols(); i++) {
      frame.leaveOut(
          i,
          x[2 * i],
          x[2 * i + 1],
          Samples.energy(x, i, i + 1),
          fits[best].variance(i, i + 1),
          out);
    }
  }
}
