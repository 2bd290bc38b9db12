package org.pilotfree.estimation.search;

import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.ListSize;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.noise.MixtureDemapper;
import org.pilotfree.estimation.numerics.Samples;

/**
 * Pilot-free reception with the channel integrated out:
 *
 * <pre>P(c | y) = p(y | c) / (Σ found p(y | c') + ∫ p(h)·evidence(h)·unvisited(h) dh)</pre>
 *
 * <p>{@link Posterior} holds those terms, and {@link ListRunner} moves mass from the integral to
 * the sum. This class chooses each list decoding. It goes to whatever holds the most unvisited
 * mass: modes not yet tried share one, and a mode that stays in doubt gets lists of its own. Then,
 * if the list size may grow, longer lists follow. The search stops when nothing is left that could
 * matter, or at its budget.
 */
public final class PosteriorSearch implements ReceptionStrategy {
  /**
   * Most frames are settled by one shared list and one more. After those, one in doubt gets the
   * model's further acquisition.
   */
  private static final int QUICK_LISTS = 2;

  /**
   * Doubt that is spread over more modes than this is settled in smaller pieces, so that what is
   * left sums to no more.
   */
  private static final double FEW_MODES = 4;

  /**
   * A cell with less than this log share of the unvisited mass, about 10^−4, gets no longer list.
   */
  private static final double LOG_OPEN_DEPTH = -9;

  /**
   * A word explains the frame if the mass that is not found is no more than this log of its own.
   */
  private static final double LOG_EXPLAINED = -3;

  /**
   * Each start's modes get one in so many of the lists before the next start. A stream's model has
   * more starts, and its last are the strongest.
   */
  private static final int RESTART_TURNS = 10;

  private static final int STREAM_RESTART_TURNS = 24;

  /** A stream's model gets these however little work it has left. */
  private static final int LISTS_IN_ANY_CASE = 8;

  private final ChannelInference inference;
  private final ListSizeSchedule schedule;
  private final Posterior posterior;
  private final ListRunner runner;
  private final RotatedWords rotatedWords;
  private final OpenCells open = new OpenCells();

  private final int budget;
  private double givenNoise;

  /**
   * The probe is scratch. The budget is the most list decodings for a frame, and ε the limit for
   * accepting one. With no mixture, the noise is Gaussian.
   */
  public PosteriorSearch(
      SymbolMapping mapping,
      ChannelInference inference,
      @Nullable MixtureDemapper mixture,
      ChannelState probe,
      Symmetries symmetries,
      ListSize listSize,
      int budget,
      double epsilon) {
    this.inference = inference;
    this.budget = budget;
    // Where negating the symbols complements the word, one list can cover both signs.
    schedule =
        ListSizeSchedule.searching(
            mapping.code,
            listSize,
            epsilon,
            inference.isSignUnknown() && mapping.alphabet.negationComplements());
    posterior =
        new Posterior(mapping, inference, probe, schedule.decoder(0).coversNegations(), epsilon);
    runner =
        new ListRunner(
            mapping,
            inference,
            new Demapper(mapping, mixture),
            symmetries,
            schedule,
            posterior,
            probe);

    rotatedWords =
        new RotatedWords(mapping, symmetries, inference.isSignUnknown() || mapping.hasPilots());
  }

  @Override
  public int maxLists() {
    return budget;
  }

  @Override
  public void receive(double[] samples, double noisePower, FrameEstimate out) {
    acquire(samples, noisePower);
    decode(samples, budget, out);
  }

  /** Receives what a stream holds, with at most so many lists. The samples are scratch. */
  public void receive(double[] samples, int most, FrameEstimate out) {
    acquire(samples, Double.NaN);
    decode(samples, most, out);
  }

  /** The symbols of the last reception's word, or null if it found none, as in a stream it may. */
  public double @Nullable [] bestSymbols() {
    int best = posterior.words.best();
    return best < 0 ? null : posterior.words.locate(best);
  }

  void acquire(double[] samples, double noisePower) {
    givenNoise = noisePower;
    inference.load(samples, noisePower);
    posterior.listHypotheses(inference.survey());
  }

  /** Receives the frame that was last acquired, with at most so many lists. */
  void decode(double[] samples, int most, FrameEstimate out) {
    posterior.forgetWords();
    runner.startFrame();
    out.clearCounts();
    int atFirst = schedule.allowance(0, most);
    search(samples, Math.min(atFirst, QUICK_LISTS), out);
    int modes = out.lists < most && posterior.isInDoubt() ? inference.surveyFurther() : 0;
    if (modes > 0) {
      posterior.listHypotheses(modes);
      runner.startAcquisition();
    }
    int turns = inference instanceof StreamInference ? STREAM_RESTART_TURNS : RESTART_TURNS;
    do {
      search(samples, Math.min(atFirst, out.lists + Math.max(2, atFirst / turns)), out);
    } while (out.lists < atFirst && restart(samples));
    search(samples, atFirst, out);
    if (out.lists < most && isWorthGrowing() && !runner.isHopeless(samples)) {
      grow(samples, most, out);
    }
    rotatedWords.addTo(posterior.words);
    posterior.conclude(runner.decoder, out);
    if (out.channel.noisePower() > givenNoise) {
      // A model may have found more noise than it was told of, but the result has N0 as given.
      out.channel.setNoisePower(Math.max(givenNoise, Samples.noiseFloor(Samples.power(samples))));
    }
  }

  /** Runs lists of the first size while any is worth it, until so many have been run in all. */
  private void search(double[] samples, int most, FrameEstimate out) {
    double logLeast =
        posterior.logWorth - Math.log(Math.max(1, posterior.hypotheses.count() / FEW_MODES));
    for (; out.lists < most && !isSpent(out); out.count(schedule.size(0))) {
      double next = posterior.hypotheses.logPriority();
      double local = runner.logLocalPromise();
      boolean needed = out.lists == 0 && posterior.logExplained() == Double.NEGATIVE_INFINITY;
      if (!needed && !(Math.max(next, local) > posterior.logSettled() + logLeast)) {
        break;
      }
      if (local > next) {
        runner.decodeAtBestWord(samples);
      } else {
        runner.decodeHypotheses(samples);
      }
    }
  }

  private boolean isSpent(FrameEstimate out) {
    return out.lists >= LISTS_IN_ANY_CASE
        && inference instanceof StreamInference stream
        && stream.isSpent();
  }

  /** Asks for more modes, unless a word explains the frame. Returns whether the model looked. */
  private boolean restart(double[] samples) {
    // In a stream, what looks like a hopeless frame may be echoes that are not yet modelled.
    boolean needed =
        inference instanceof StreamInference stream
            ? !(posterior.logOddsAgainst() < LOG_EXPLAINED && posterior.rulesOutNoFrame(stream))
            : !(posterior.logOddsAgainst() < LOG_EXPLAINED || runner.isHopeless(samples));
    int modes = needed ? inference.surveyAgain() : 0;
    if (modes > 0) {
      posterior.addHypotheses(modes);
    }
    return modes > 0;
  }

  /** Runs longer and longer lists, while they are worth their work and the budget lasts. */
  private void grow(double[] samples, int most, FrameEstimate out) {
    open.list(posterior.hypotheses, inference, posterior.logOpen() + LOG_OPEN_DEPTH);
    do {
      runner.lengthen();
      int last = Math.min(most, out.lists + schedule.allowance(runner.step, most));
      double logLeast = Math.log(schedule.leastDoubt(runner.step));
      for (; out.lists < last; out.count(schedule.size(runner.step))) {
        double inCells = open.logOpen(runner.step);
        double local = runner.logLocalPromise();
        if (!(Math.max(inCells, local) > posterior.logSettled() + logLeast)) {
          break;
        }
        if (local > inCells) {
          runner.decodeAtBestWord(samples);
        } else {
          runner.decodeOpenCells(samples, open);
        }
      }
    } while (out.lists < most && isWorthGrowing());
  }

  private boolean isWorthGrowing() {
    return runner.step + 1 < schedule.steps()
        && schedule.isWorthGrowing(
            runner.step, Math.exp(posterior.logOpen() - posterior.logSettled()));
  }
}
