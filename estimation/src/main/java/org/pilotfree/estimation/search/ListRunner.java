package org.pilotfree.estimation.search;

import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.HypothesisDecoder;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.numerics.Samples;

/**
 * Runs one list decoding at a time for the search, and enters what it shows in the {@link
 * Posterior}.
 *
 * <p>A list has one or more channels h as its roots, each with the weight p(h)·evidence(h). A
 * word's mass in the list is then its root's weight times its probability under that root's LLRs.
 * That only stands in for p(y | c), with the channel integrated out, so each word that matters is
 * scored again.
 */
final class ListRunner {
  /**
   * Cells share a longer list if their log unvisited masses are this close. Neighbouring cells hold
   * the same words, and so waste paths: of the gaps from 0.5 to 4, this lost the fewest frames.
   */
  private static final double OPEN_GAP = 0.5;

  /**
   * A longer list keeps this many paths for each cell that shares it, so that each can fork twice.
   */
  private static final int PATHS_PER_ROOT = 4;

  /**
   * Scoring costs a pass over the frame. A word that seems this log below what is worth a list
   * counts as it seems.
   */
  private static final double LOG_SLIGHT = -2;

  /**
   * So does one after a list's first that seems this log below both the found and the unvisited.
   */
  private static final double LOG_ALSO_RAN = -1;

  /**
   * The part of the doubt near the best word that a list at its own channel can hope to settle. It
   * is a tuned value, which orders that list among the others and enters no probability.
   */
  private static final double LOG_LOCAL_PROMISE = Math.log(0.3);

  /**
   * A word that gains more than this log over its root was found far from its channel. Its
   * neighbours then gain very unevenly, so the rest counts twice.
   */
  private static final double POOR_PROBE = 16;

  private final ChannelInference inference;
  private final Posterior posterior;
  private final CandidateWords words;
  private final Hypotheses hypotheses;
  private final Demapper demapper;
  private final Symmetries symmetries;
  private final ListSizeSchedule schedule;
  private final ChannelState probe;
  private final Hypothesis[] batch;
  private final int[] roots;
  private final int[] modes;
  private final double[] batchWeights;
  private final float[] llrs;
  private final byte[] message;
  private final byte[] word;

  /** Stands for a hypothesis of an earlier acquisition, of which nothing is counted any more. */
  private final Hypothesis unlisted = new Hypothesis(0);

  /** The hypothesis under which the best word was last found. */
  private Hypothesis bestHypothesis = unlisted;

  /** The best word whose own channel has had a list, or −1. */
  private int settled;

  /** The step of the list size that the frame has reached. */
  int step;

  HypothesisDecoder decoder;

  /** The probe is scratch. */
  ListRunner(
      SymbolMapping mapping,
      ChannelInference inference,
      Demapper demapper,
      Symmetries symmetries,
      ListSizeSchedule schedule,
      Posterior posterior,
      ChannelState probe) {
    this.inference = inference;
    this.demapper = demapper;
    this.symmetries = symmetries;
    this.schedule = schedule;
    this.posterior = posterior;
    this.probe = probe;
    words = posterior.words;
    hypotheses = posterior.hypotheses;
    decoder = schedule.decoder(0);
    unlisted.reset(0, false, 0, Double.NEGATIVE_INFINITY);
    batch = new Hypothesis[schedule.size(schedule.steps() - 1)];
    roots = new int[batch.length];
    modes = new int[batch.length];
    batchWeights = new double[batch.length];
    llrs = new float[batch.length * mapping.code.length()];
    message = new byte[mapping.code.messageLength()];
    word = new byte[mapping.code.length()];
  }

  void startFrame() {
    settled = -1;
    step = 0;
    decoder = schedule.decoder(0);
  }

  void startAcquisition() {
    bestHypothesis = unlisted;
  }

  void lengthen() {
    decoder = schedule.decoder(++step);
  }

  /** Whether the frame is too weak for any list, even at its heaviest mode. */
  boolean isHopeless(double[] samples) {
    inference.probe(hypotheses.heaviest().mode, 0, probe);
    demap(samples, 0);
    return schedule.isHopeless(llrs);
  }

  /** The log mass that a list at the best word's own channel can hope to settle. */
  double logLocalPromise() {
    return settled == words.best()
        ? Double.NEGATIVE_INFINITY
        : posterior.logLocal + LOG_LOCAL_PROMISE;
  }

  /** Runs a list for the most promising hypothesis, shared with others like it if it is new. */
  void decodeHypotheses(double[] samples) {
    int size = hypotheses.take(batch, schedule.size(step));
    for (int h = 0; h < size; h++) {
      load(samples, batch[h], batch[h].cells, h);
    }
    int before = words.best();
    int rankOfBest = collect(decoder.decode(llrs, batchWeights, size));
    for (int h = 0; h < size; h++) {
      Hypothesis root = batch[h];
      double share = inference.share(root.mode, root.cells);
      if (size == 1) {
        root.ownList(decoder.logUnvisited(h), share, inference.share(root.mode, root.cells + 1));
      } else {
        root.sharedList(decoder.logUnvisited(h), share);
      }
      hypotheses.putBack(root);
    }
    if (rankOfBest >= 0) {
      noteBest(rankOfBest, before, 0);
    }
  }

  /** Runs a longer list for the most unvisited cells. */
  void decodeOpenCells(double[] samples, OpenCells open) {
    int size = 0;
    int next = open.heaviest(step);
    double least = open.logUnvisited(next) - OPEN_GAP;
    for (;
        next >= 0
            && size < Math.max(1, schedule.size(step) / PATHS_PER_ROOT)
            && open.logUnvisited(next) >= least;
        next = open.heaviest(step)) {
      open.take(next, step);
      roots[size] = next;
      load(samples, open.owner(next), open.cell(next), size);
      batchWeights[size++] += open.logShare(next);
    }
    int before = words.best();
    int rankOfBest = collect(decoder.decode(llrs, batchWeights, size));
    for (int h = 0; h < size; h++) {
      open.update(roots[h], decoder.logUnvisited(h));
    }
    if (rankOfBest >= 0) {
      noteBest(rankOfBest, before, open.logShare(roots[decoder.hypothesis(rankOfBest)]));
    }
  }

  /**
   * Decodes at the channel that the best word's own symbols give, as one more cell of the integral.
   */
  void decodeAtBestWord(double[] samples) {
    int best = words.best();
    inference.probeNear(words.locate(best), probe);
    demap(samples, 0);
    modes[0] = words.origin(best);
    batchWeights[0] =
        words.logLikelihood(best) - SymbolMapping.logProbability(words.word(best), llrs);
    int rankOfBest = collect(decoder.decode(llrs, batchWeights, 1));
    double counted =
        bestHypothesis.logUnvisited + Math.min(0, batchWeights[0] - bestHypothesis.logWeight);
    posterior.logLocal =
        counted == Double.NEGATIVE_INFINITY
            ? decoder.logUnvisited(0)
            : counted + logExpm1(decoder.logUnvisited(0) - counted);
    settled = best;
    if (words.best() != best) {
      posterior.logLocal = Samples.logSum(posterior.logLocal, logNeighbours(rankOfBest, 0));
    }
  }

  private void load(double[] samples, Hypothesis hypothesis, int cell, int slot) {
    inference.probe(hypothesis.mode, cell, probe);
    if (hypothesis.negated) {
      Samples.negate(probe.response());
    }
    demap(samples, slot);
    if (!decoder.coversNegations()) {
      hypothesis.meanSign = hypothesis.negated ? -1 : 1;
    } else if (symmetries.fixedBit >= 0) {
      double llr = llrs[slot * word.length + symmetries.fixedBit];
      hypothesis.meanSign = (2 / (1 + Math.exp(-llr)) - 1) * (1 - 2 * symmetries.fixedValue);
    }
    batch[slot] = hypothesis;
    modes[slot] = hypothesis.mode;
    batchWeights[slot] = hypothesis.logWeight;
  }

  private void demap(double[] samples, int slot) {
    demapper.demap(samples, probe, probe.noisePower(), llrs, slot * word.length);
    if (inference instanceof StreamInference stream) {
      float largest = stream.largestLlr();
      for (int i = slot * word.length; i < (slot + 1) * word.length; i++) {
        llrs[i] = Math.max(-largest, Math.min(largest, llrs[i]));
      }
    }
  }

  /**
   * Takes note that the last list held the best word, under a root that had a share of its mode's
   * weight.
   */
  private void noteBest(int rankOfBest, int before, double logShare) {
    if (settled != words.best()) {
      double local = logNeighbours(rankOfBest, logShare);
      posterior.logLocal = before == words.best() ? Math.min(posterior.logLocal, local) : local;
      bestHypothesis = batch[decoder.hypothesis(rankOfBest)];
    }
  }

  /**
   * If the best word is likelier than its probe makes it, so are its unvisited neighbours. This is
   * the mass that they gain; until a list at the word's own channel says more, up to the word's
   * own.
   */
  private double logNeighbours(int rankOfBest, double logShare) {
    double logBest = words.logLikelihood(words.best());
    double excess = logBest - decoder.logMass(rankOfBest) + logShare;
    excess += Math.max(0, excess - POOR_PROBE);
    return Math.min(
        logBest,
        decoder.logUnvisited(decoder.hypothesis(rankOfBest)) - logShare + logExpm1(excess));
  }

  /** Scores the list's words that can matter, and returns the rank of the best so far, or −1. */
  private int collect(int found) {
    int rankOfBest = -1;
    double excess = 0;
    for (int rank = 0; rank < found; rank++) {
      double seeming = decoder.logMass(rank) + excess;
      boolean alsoRan =
          rank > 0
              && seeming
                  < Math.min(
                          posterior.logExplained(), decoder.logUnvisited(decoder.hypothesis(rank)))
                      + LOG_ALSO_RAN;
      if (alsoRan || seeming < posterior.logExplained() + posterior.logWorth + LOG_SLIGHT) {
        posterior.logSlight = Samples.logSum(posterior.logSlight, seeming);
        continue;
      }
      decoder.read(rank, message, word);
      int before = words.best();
      int index = words.add(message, word, modes[decoder.hypothesis(rank)]);
      excess = Math.max(excess, words.logLikelihood(index) - decoder.logMass(rank));
      rankOfBest = index == words.best() && (rankOfBest < 0 || index != before) ? rank : rankOfBest;
    }
    return rankOfBest;
  }

  /** log(e^x − 1), or minus infinity where that is not positive. */
  private static double logExpm1(double x) {
    return x > 0 ? x + Math.log(-Math.expm1(-x)) : Double.NEGATIVE_INFINITY;
  }
}
