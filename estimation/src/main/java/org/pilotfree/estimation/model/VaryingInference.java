package org.pilotfree.estimation.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.acquisition.SymbolOrder;
import org.pilotfree.estimation.acquisition.VaryingSurvey;
import org.pilotfree.estimation.likelihood.LinearFit;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.prior.Basis;

/**
 * A channel that varies within the frame: h = B·g on any scale, for one of several bases, and
 * perhaps with an unknown phase for each block.
 */
public final class VaryingInference implements ChannelInference {
  /** The bases leave out a little of the channel, which must stay under the noise. */
  private static final double NOISE_FLOOR = 1e-10;

  /**
   * With 16-QAM the filter runs at a noise power of at least this share of the frame's. At less,
   * the first symbols have more sequences that it can tell apart than it has survivors.
   */
  private static final double QAM_FILTER_FLOOR = 1e-3;

  private final Alphabet alphabet;
  private final List<Basis> bases;
  private final double[] logPriors;
  private final int[] groups;
  private final SampleFit fit;
  private final ChannelState state;
  private final double[] decided;
  private final LinearFit[] fits;
  private final double[] logs;

  /** The symbols of the present fits, which are often asked for twice. */
  private final double[] fitted;

  private double[] pilots;
  private @Nullable VaryingSurvey survey;
  private double[] samples = {};
  private double power;
  private double floor;

  /** What the masses gain at the true noise power, over that at which the filter ran. */
  private double logShift;

  private double givenNoise;
  private boolean isFitted;
  private double logLikelihood;
  private int best;

  /**
   * The first basis is the broadest.
   *
   * @param groups the boundaries of the runs of symbols that share a phase
   */
  public VaryingInference(Alphabet alphabet, List<Basis> bases, double[] priors, int[] groups) {
    this.alphabet = alphabet;
    this.bases = bases;
    this.groups = groups;
    logPriors = Arrays.stream(priors).map(Math::log).toArray();
    fits = bases.stream().map(basis -> new LinearFit(basis, groups)).toArray(LinearFit[]::new);
    logs = new double[fits.length];
    fitted = new double[2 * bases.get(0).symbols];
    pilots = new double[fitted.length];
    decided = new double[fitted.length];
    fit = new SampleFit(alphabet);
    state = new ChannelState(Blocks.equal(1), fitted.length / 2);
  }

  @Override
  public boolean usePilots(double[] known) {
    pilots = known;
    survey = null;
    return true;
  }

  @Override
  public void load(double[] frame, double noise) {
    samples = frame;
    power = Samples.power(frame);
    floor = NOISE_FLOOR * power;
    givenNoise = Math.max(noise, floor);
    isFitted = false;
  }

  @Override
  public int survey() {
    double least = alphabet.signBits == 0 ? QAM_FILTER_FLOOR * power : floor;
    return sharpen(modes().survey(samples, power, Math.max(givenNoise, least), least));
  }

  @Override
  public int surveyFurther() {
    return sharpen(modes().surveyFurther());
  }

  @Override
  public boolean isSignUnknown() {
    return Samples.power(pilots) == 0;
  }

  @Override
  public double logMass(int mode) {
    return modes().logMass(mode) + logShift;
  }

  @Override
  public double logUnlistedMass() {
    return modes().logUnlisted + logShift;
  }

  @Override
  public void probe(int mode, int cell, ChannelState out) {
    modes().probe(mode, out);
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
      logs[f] = logPriors[f] + fits[f].logLikelihood(samples, symbols, power, givenNoise, floor);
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
      double share = f == best ? 0 : Math.exp(logs[f] - logLikelihood);
      if (share > 0.1) {
        fits[f].addResponse(share, out.response());
        rest -= share;
      }
    }
    fits[best].addResponse(rest, out.response());
    out.averageResponse();
    double noise = fits[best].noisePower;
    for (int b = 0; b < out.blocks(); b++) {
      out.variances()[b] =
          noise
              * Math.max(
                  1.0 / (out.start(b + 1) - out.start(b)),
                  fits[best].doubt(out.start(b), out.start(b + 1)));
    }
    for (int i = 0; i < out.symbols(); i++) {
      out.responseVariances()[i] =
          Samples.isKnown(symbols, i) ? 0 : noise * fits[best].doubt(i, i + 1);
    }
    out.setOffset(Double.NaN);
    out.setNoisePower(noise);
  }

  @Override
  public void probeNear(double[] symbols, ChannelState out) {
    estimate(symbols, out);
    for (int i = 0; i < out.symbols(); i++) {
      VaryingSurvey.leaveOut(
          samples,
          i,
          symbols[2 * i],
          symbols[2 * i + 1],
          Samples.energy(symbols, i, i + 1),
          fits[best].doubt(i, i + 1),
          out.noisePower(),
          out);
    }
  }

  /** Where the filter ran at its floor, the heaviest mode's mass is that of its decided symbols. */
  private int sharpen(int count) {
    logShift = 0;
    if (alphabet.signBits > 0 || powerOverNoise() < 0.5 / QAM_FILTER_FLOOR) {
      return count;
    }
    modes().probe(0, state);
    for (int round = 0; round < 2; round++) {
      for (int i = 0; i < state.symbols(); i++) {
        fit.load(samples, state, i);
        fit.slice();
        boolean pilot = Samples.isKnown(pilots, i);
        decided[2 * i] = pilot ? pilots[2 * i] : fit.nearRe;
        decided[2 * i + 1] = pilot ? pilots[2 * i + 1] : fit.nearIm;
      }
      probeNear(decided, state);
      logShift = Math.max(logShift, logLikelihood - modes().logMass(0));
    }
    return count;
  }

  /** After a survey, the received power over the noise power. */
  double powerOverNoise() {
    return power / modes().noisePower;
  }

  /** It is built on first use, since the baselines with pilots never survey. */
  private VaryingSurvey modes() {
    if (survey == null) {
      survey =
          new VaryingSurvey(
              alphabet, bases, logPriors, new SymbolOrder(bases.get(0), groups, pilots));
    }
    return survey;
  }
}
