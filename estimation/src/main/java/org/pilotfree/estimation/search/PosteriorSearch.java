package org.pilotfree.estimation.search;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.HypothesisDecoder;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.model.Samples;
import org.pilotfree.estimation.noise.MixtureDemapper;

/**
 * Pilot-free reception with the channel integrated out:
 *
 * <pre>P(c | y) = p(y | c) / (Σ found p(y | c') + ∫ p(h)·evidence(h)·unvisited(h) dh)</pre>
 *
 * <p>The modes of the channel are the first level of the decoding tree. Each list goes to whatever
 * holds the most unvisited mass: modes not yet tried share one, and a mode that stays in doubt gets
 * lists of its own. The search stops when nothing is left that could matter, or at its budget.
 */
public final class PosteriorSearch implements ReceptionStrategy {
  /** A list is run if it can hope to settle this much mass, as a share of that found. */
  private static final double WORTH_A_LIST = 1e-3;

  /**
   * Static frozen bits may understate the unvisited mass by up to this, so their search goes on
   * longer.
   */
  private static final double STATIC_UNDERSTATEMENT = 50;

  /** The prior probability that a frame holds random symbols rather than a codeword. */
  private static final double STRAY_FRAME = 1e-3;

  /** A code with fewer checks than this could not tell such a frame, so it assumes none. */
  private static final int CHECKS_TO_TELL = 32;

  /** After this many lists, a frame that is in doubt gets a further survey. */
  private static final int QUICK_LISTS = 2;

  /** Modes share a list only if their log weights are this close. */
  private static final double SHARING_GAP = 1;

  /**
   * A word that seems this far below what is worth a list counts as it seems, and is not scored.
   */
  private static final double LOG_SLIGHT = -2;

  /** The part of the doubt near the best word that a list at its own channel can hope to settle. */
  private static final double LOG_LOCAL_PROMISE = Math.log(0.3);

  /**
   * A word that gains more than this log over its probe was found far from its channel. Its
   * neighbours then gain very unevenly, so the rest counts twice.
   */
  private static final double POOR_PROBE = 16;

  private final ChannelInference inference;
  private final Demapper demapper;
  private final Symmetries symmetries;
  private final Twins twins;
  private final HypothesisDecoder decoder;
  private final Pool pool;
  private final Moments moments;
  private final ChannelState probe;
  private final Hypothesis[] batch;
  private final double[] batchWeights;
  private final float[] llrs;
  private final byte[] message;
  private final byte[] word;
  private final int budget;
  private final double logWorth;
  private final double logChance;
  private final double logStrayShare;
  private final Hypotheses hypotheses = new Hypotheses();

  /** The masses that no list can settle: of random symbols, and of channels in no mode. */
  private double logStray;

  private double logUnlisted;

  /** The mass of the words that were found but not scored. */
  private double logSlight;

  /** The best word whose neighbourhood has had a list, or −1. */
  private int settled;

  /** The unvisited mass near the best word's own channel that its hypothesis leaves out. */
  private double logLocal;

  /** Stands for a hypothesis of an earlier survey, of which nothing is counted any more. */
  private final Hypothesis unlisted = new Hypothesis();

  private Hypothesis bestHypothesis = unlisted;

  /** The probe is scratch. */
  public PosteriorSearch(
      SymbolMapping mapping,
      ChannelInference inference,
      MixtureDemapper mixture,
      ChannelState probe,
      Symmetries symmetries,
      int listSize,
      int budget,
      double epsilon) {

    this.inference = inference;
    this.symmetries = symmetries;
    this.budget = budget;
    unlisted.reset(0, false, 0, Double.NEGATIVE_INFINITY);
    int checks = mapping.code.length() - mapping.code.messageLength();
    decoder =
        inference.isSignUnknown() && mapping.constellation.bitsPerSymbol() <= 2
            ? HypothesisDecoder.withNegations(mapping.code, listSize)
            : HypothesisDecoder.of(mapping.code, listSize);
    twins = new Twins(mapping, symmetries, inference.isSignUnknown() || mapping.hasPilots());
    pool = new Pool(mapping, inference);
    moments = new Moments(probe.blocks());
    this.probe = probe;
    demapper = new Demapper(mapping, mixture);
    batch = new Hypothesis[listSize];
    batchWeights = new double[listSize];
    llrs = new float[listSize * mapping.code.length()];
    message = new byte[mapping.code.messageLength()];
    word = new byte[mapping.code.length()];
    logWorth =
        Math.log(
            Math.min(WORTH_A_LIST, epsilon / 2)
                / (mapping.code.isMostlyStatic() ? STATIC_UNDERSTATEMENT : 1));
    logChance = ((decoder.coversNegations() ? 1 : 0) - checks) * Samples.LOG_2;
    logStrayShare = Math.log(checks >= CHECKS_TO_TELL ? STRAY_FRAME : 0);
  }

  @Override
  public int maxLists() {
    return budget;
  }

  @Override
  public void receive(double[] samples, double noisePower, Verdict out) {
    survey(samples, noisePower);
    decode(samples, budget, out);
  }

  void survey(double[] samples, double noisePower) {
    inference.load(samples, noisePower);
    listHypotheses(inference.survey());
  }

  /** Receives the frame that was last surveyed, with at most so many lists. */
  void decode(double[] samples, int most, Verdict out) {
    pool.clear();
    logSlight = Double.NEGATIVE_INFINITY;
    settled = -1;
    logLocal = Double.NEGATIVE_INFINITY;
    out.lists = 0;
    search(samples, Math.min(most, QUICK_LISTS), out);
    int modes = out.lists < most && isInDoubt() ? inference.surveyFurther() : 0;
    if (modes > 0) {
      listHypotheses(modes);
      bestHypothesis = unlisted;
    }
    search(samples, most, out);
    twins.addTo(pool);
    conclude(out);
  }

  private boolean isInDoubt() {
    return !(logUnvisited() < pool.logTotal() + logWorth);
  }

  /** Runs lists while any is worth it, until so many have been run in all. */
  private void search(double[] samples, int most, Verdict out) {
    // Doubt that is spread over many modes has to be settled in smaller pieces.
    double logLeast = logWorth - Math.log(Math.max(1, hypotheses.count() / 4.0));
    while (out.lists < most) {
      Hypothesis next = hypotheses.mostPromising();
      double local =
          settled == pool.best() ? Double.NEGATIVE_INFINITY : logLocal + LOG_LOCAL_PROMISE;
      if (out.lists > 0
          && !(Math.max(next.logPriority, local)
              > Samples.logSum(pool.logTotal(), logStray) + logLeast)) {
        break;
      }
      if (local > next.logPriority) {
        decodeAtBestWord(samples);
      } else {
        decodeAt(samples, next);
      }
      out.lists++;
    }
  }

  private void listHypotheses(int modes) {
    int copies = inference.isSignUnknown() && !decoder.coversNegations() ? 2 : 1;
    hypotheses.list(inference, modes, copies, logChance);
    logUnlisted =
        inference.logUnlistedMass() + logChance - (decoder.coversNegations() ? Samples.LOG_2 : 0);
    logStray = Samples.logSum(hypotheses.logUnvisited(), logUnlisted) + logStrayShare;
  }

  /** Runs a list for a hypothesis, shared with others like it if it is new. */
  private void decodeAt(double[] samples, Hypothesis first) {
    int size = 0;
    load(samples, first, size++);
    for (int h = 0; !first.tried && h < hypotheses.count() && size < batch.length; h++) {
      Hypothesis other = hypotheses.get(h);
      if (other != first && !other.tried && other.logWeight > first.logWeight - SHARING_GAP) {
        load(samples, other, size++);
      }
    }
    int found = decoder.decode(llrs, batchWeights, size);
    int before = pool.best();
    int rankOfBest = collect(found);
    for (int h = 0; h < size; h++) {
      if (size == 1) {
        int cell = first.cells;
        first.ownList(
            decoder.logUnvisited(h),
            inference.share(first.mode, cell),
            inference.share(first.mode, cell + 1));
      } else {
        batch[h].sharedList(decoder.logUnvisited(h));
      }
    }
    if (rankOfBest >= 0 && settled != pool.best()) {
      double local = logNeighbours(rankOfBest);
      logLocal = before == pool.best() ? Math.min(logLocal, local) : local;
      bestHypothesis = batch[decoder.hypothesis(rankOfBest)];
    }
  }

  private void load(double[] samples, Hypothesis hypothesis, int slot) {
    inference.probe(hypothesis.mode, hypothesis.cells, probe);
    if (hypothesis.negated) {
      Samples.negate(probe.response());
    }
    demapper.demap(samples, probe, probe.noisePower(), llrs, slot * word.length);
    if (!decoder.coversNegations()) {
      hypothesis.lean = hypothesis.negated ? -1 : 1;
    } else if (symmetries.fixedBit >= 0) {
      double llr = llrs[slot * word.length + symmetries.fixedBit];
      hypothesis.lean = (2 / (1 + Math.exp(-llr)) - 1) * (1 - 2 * symmetries.fixedValue);
    }
    batch[slot] = hypothesis;
    batchWeights[slot] = hypothesis.logWeight;
  }

  /**
   * Decodes at the channel that the best word's own symbols give, as one more cell of the integral.
   */
  private void decodeAtBestWord(double[] samples) {
    int best = pool.best();
    inference.probeNear(pool.symbols(best), probe);
    demapper.demap(samples, probe, probe.noisePower(), llrs, 0);
    batchWeights[0] =
        pool.logLikelihood(best) - SymbolMapping.logProbability(pool.word(best), llrs);
    int rankOfBest = collect(decoder.decode(llrs, batchWeights, 1));
    double counted =
        bestHypothesis.logUnvisited + Math.min(0, batchWeights[0] - bestHypothesis.logWeight);
    logLocal =
        counted == Double.NEGATIVE_INFINITY
            ? decoder.logUnvisited(0)
            : counted + logExpm1(decoder.logUnvisited(0) - counted);
    settled = best;
    if (pool.best() != best) {
      logLocal = Samples.logSum(logLocal, logNeighbours(rankOfBest));
    }
  }

  /**
   * If the best word is likelier than its probe makes it, so are its unvisited neighbours. This is
   * the mass that they gain; until a list at the word's own channel says more, up to the word's
   * own.
   */
  private double logNeighbours(int rankOfBest) {
    double logBest = pool.logLikelihood(pool.best());
    double excess = logBest - decoder.logMass(rankOfBest);
    excess += Math.max(0, excess - POOR_PROBE);
    return Math.min(
        logBest, decoder.logUnvisited(decoder.hypothesis(rankOfBest)) + logExpm1(excess));
  }

  /** Pools the list's words that can matter, and returns the rank of the pool's best, or −1. */
  private int collect(int found) {
    int rankOfBest = -1;
    double excess = 0;
    for (int rank = 0; rank < found; rank++) {
      double seeming = decoder.logMass(rank) + excess;
      if (seeming < pool.logTotal() + logWorth + LOG_SLIGHT) {
        logSlight = Samples.logSum(logSlight, seeming);
        continue;
      }
      decoder.read(rank, message, word);
      int before = pool.best();
      int index = pool.add(message, word);
      excess = Math.max(excess, pool.logLikelihood(index) - decoder.logMass(rank));
      rankOfBest = index == pool.best() && (rankOfBest < 0 || index != before) ? rank : rankOfBest;
    }
    return rankOfBest;
  }

  private void conclude(Verdict out) {
    int best = pool.best();
    double logUnvisited = logUnvisited();
    if (best < 0) {
      Arrays.fill(out.message, (byte) 0);
      inference.probe(0, 0, out.channel);
      moments.start(out.channel);
      moments.add(1, out.channel, 0);
      moments.finish(out.channel);
      out.errorProbability = 1;
      return;
    }
    double logTotal = Samples.logSum(pool.logTotal(), logUnvisited);
    System.arraycopy(pool.message(best), 0, out.message, 0, message.length);
    inference.estimate(pool.symbols(best), out.channel);
    moments.start(out.channel);
    double error = Math.exp(logUnvisited - logTotal);
    // Parts too small to move the mean or the variance count as the best word's channel.
    double least = 1e-3 * out.channel.variances()[0] / Samples.power(out.channel.gains());
    double rest = 1;
    for (int i = 0; i < pool.size(); i++) {
      double share = i == best ? 0 : Math.exp(pool.logLikelihood(i) - logTotal);
      error += share;
      if (share > least) {
        inference.estimate(pool.symbols(i), probe);
        moments.add(share, probe, 1);
        rest -= share;
      }
    }
    for (int h = 0; error > least && h < hypotheses.count(); h++) {
      Hypothesis hypothesis = hypotheses.get(h);
      double share = Math.exp(hypothesis.logUnvisited - logTotal);
      if (share > least) {
        inference.probe(hypothesis.mode, 0, probe);
        moments.add(share, probe, hypothesis.lean);
        rest -= share;
      }
    }
    moments.add(Math.max(0, rest), out.channel, 1);
    moments.finish(out.channel);
    out.errorProbability = Math.min(1, error);
  }

  private double logUnvisited() {
    return Samples.logSum(
        Samples.logSum(hypotheses.logUnvisited(), logLocal),
        Samples.logSum(Samples.logSum(logStray, logUnlisted), logSlight));
  }

  /** log(e^x − 1), or minus infinity where that is not positive. */
  private static double logExpm1(double x) {
    return x > 0 ? x + Math.log(-Math.expm1(-x)) : Double.NEGATIVE_INFINITY;
  }
}
