package org.pilotfree.estimation.search;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.HypothesisDecoder;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.numerics.Samples;

/**
 * One frame's posterior as far as the search has come. The likeliest word c has
 *
 * <pre>P(c | y) = p(y | c) / (found + slight + unvisited + local + unlisted + none)</pre>
 *
 * <p>Each term is a sum of p(y | c') over words, and is kept as its natural log. They are "found"
 * in the {@link CandidateWords}, "unvisited" in the {@link Hypotheses}, and the fields below. See
 * docs/method.md.
 */
final class Posterior {
  /**
   * A list is run if it can hope to settle this much mass, as a share of that found. That is a
   * hundredth of the default ε, so what is left seldom changes a decision. A smaller ε lowers it to
   * ε/2.
   */
  private static final double WORTH_A_LIST = 1e-3;

  /**
   * With static frozen bits, Q* was measured to understate the unvisited mass by up to this, so
   * their search goes on longer.
   */
  private static final double STATIC_UNDERSTATEMENT = 50;

  /**
   * The prior probability that a frame holds random symbols. Without it, a bare carrier with no
   * noise would pass for the nearest codeword. It adds a thousandth to the mass that chance gives
   * the unvisited words.
   */
  private static final double STRAY_FRAME = 1e-3;

  /**
   * With fewer checks, that term would put a floor above 10^−13 under every error probability, so
   * it is left out.
   */
  private static final int CHECKS_TO_TELL = 32;

  /**
   * A part moves the gain's mean square by its share times |h|². Below this share of the variance,
   * it is not worked out.
   */
  private static final double NEGLIGIBLE = 1e-3;

  final CandidateWords words;
  final Hypotheses hypotheses = new Hypotheses();

  /** The log of that share which is worth a list. */
  final double logWorth;

  /** "Slight": the words that were found but not scored, at their mass in the list. */
  double logSlight;

  /**
   * "Local": the unvisited mass near the best word's own channel that its hypothesis leaves out.
   */
  double logLocal;

  private final ChannelInference inference;
  private final Moments moments;
  private final ChannelState probe;
  private final boolean negations;

  /**
   * The log of 2^−(N−K), the share of all words that are codewords; twice that where a list covers
   * both signs.
   */
  private final double logChance;

  private final double logStrayShare;

  /** "None": no frame, but random symbols or whatever else a stream holds. No list settles it. */
  private double logNone;

  /** The probe is scratch. With negations, a list covers a mode and its opposite. */
  Posterior(
      SymbolMapping mapping,
      ChannelInference inference,
      ChannelState probe,
      boolean negations,
      double epsilon) {
    this.inference = inference;
    this.probe = probe;
    this.negations = negations;
    words = new CandidateWords(mapping, inference);
    moments = new Moments(probe.blocks());
    int checks = mapping.code.length() - mapping.code.messageLength();
    logWorth =
        Math.log(
            Math.min(WORTH_A_LIST, epsilon / 2)
                / (mapping.code.isMostlyStatic() ? STATIC_UNDERSTATEMENT : 1));
    logChance = ((negations ? 1 : 0) - checks) * Samples.LOG_2;
    logStrayShare = Math.log(checks >= CHECKS_TO_TELL ? STRAY_FRAME : 0);
  }

  /**
   * Takes the modes of an acquisition. Until a list says more, each holds its evidence times the
   * chance of a codeword.
   */
  void listHypotheses(int modes) {
    hypotheses.clear();
    addHypotheses(modes);
  }

  /** Takes the modes that the acquisition has gained, given their number in all. */
  void addHypotheses(int modes) {
    int copies = inference.isSignUnknown() && !negations ? 2 : 1;
    hypotheses.extend(inference, modes, copies, logChance);

    logNone =
        inference instanceof StreamInference stream
            ? stream.logNoFrame()
            : Samples.logSum(hypotheses.logWeight() + logChance, logUnlisted()) + logStrayShare;
  }

  void forgetWords() {
    words.clear();
    logSlight = Double.NEGATIVE_INFINITY;
    logLocal = Double.NEGATIVE_INFINITY;
  }

  /** The unvisited mass that lists could still settle. */
  double logOpen() {
    return Samples.logSum(hypotheses.logUnvisited(), logLocal);
  }

  /** The mass that doubt is measured against. */
  double logSettled() {
    return Samples.logSum(words.logTotal(), logNone);
  }

  /**
   * The mass beside which a list or a word may be passed over. A frame that is known to be there
   * needs some word, however light; a stream need not yield any.
   */
  double logExplained() {
    return inference instanceof StreamInference ? logSettled() : words.logTotal();
  }

  /** The log of the mass that is not found, over that which is. */
  double logOddsAgainst() {
    return logUnvisited() - words.logTotal();
  }

  /** Whether "no frame" is slight beside the best word, by what that word's own channel shows. */
  boolean rulesOutNoFrame(StreamInference stream) {
    double logBest = words.logLikelihood(words.best());
    return stream.logNoFrame(words.locate(words.best()), logBest) < logBest + logWorth;
  }

  /** A quick acquisition may have missed a channel as heavy as all that it found. */
  boolean isInDoubt() {
    double logMissed = hypotheses.logWeight() + logChance;
    return !(Samples.logSum(logUnvisited(), logMissed) < words.logTotal() + logWorth);
  }

  /**
   * Writes the best word, its error probability, and the gains' posterior mean and variance. The
   * decoder is the last one used.
   */
  void conclude(HypothesisDecoder decoder, FrameEstimate out) {
    int best = words.best();
    if (best < 0) {
      Arrays.fill(out.message, (byte) 0);
      inference.probe(0, 0, out.channel);
      moments.start(out.channel);
      moments.add(1, out.channel, 0);
      moments.finish(out.channel);
      out.errorProbability = 1;
      return;
    }
    if (inference instanceof StreamInference stream) {
      logNone = stream.logNoFrame(words.locate(best), words.logLikelihood(best));
    }
    double logUnvisited = Samples.logSum(logUnvisited(), logCorrection(decoder));
    double logTotal = Samples.logSum(words.logTotal(), logUnvisited);
    System.arraycopy(words.message(best), 0, out.message, 0, out.message.length);
    inference.estimate(words.locate(best), out.channel);
    moments.start(out.channel);
    double error = Math.exp(logUnvisited - logTotal);
    // Parts too small to move the mean or the variance count as the best word's channel.
    double least = NEGLIGIBLE * out.channel.variances()[0] / Samples.power(out.channel.gains());
    double rest = 1;
    for (int i = 0; i < words.size(); i++) {
      double share = i == best ? 0 : Math.exp(words.logLikelihood(i) - logTotal);
      error += share;
      if (share > least) {
        inference.estimate(words.locate(i), probe);
        moments.add(share, probe, 1);
        rest -= share;
      }
    }
    for (int h = 0; error > least && h < hypotheses.count(); h++) {
      Hypothesis hypothesis = hypotheses.get(h);
      double share = Math.exp(hypothesis.logUnvisited - logTotal);
      if (share > least) {
        inference.probe(hypothesis.mode, 0, probe);
        moments.add(share, probe, hypothesis.meanSign);
        rest -= share;
      }
    }
    moments.add(Math.max(0, rest), out.channel, 1);
    moments.finish(out.channel);
    out.errorProbability = Math.min(1, error);
  }

  /** What the code's correction adds to the mass that the lists left unvisited. */
  private double logCorrection(HypothesisDecoder decoder) {
    double odds = Math.exp(logOpen() - words.logTotal());
    double added = decoder.corrected(odds) - odds;
    return added > 0 ? words.logTotal() + Math.log(added) : Double.NEGATIVE_INFINITY;
  }

  /** "Unlisted": the codewords under channels that are in no mode. No list can settle that. */
  private double logUnlisted() {
    return inference.logUnlistedMass() + logChance - (negations ? Samples.LOG_2 : 0);
  }

  private double logUnvisited() {
    return Samples.logSum(
        logOpen(), Samples.logSum(Samples.logSum(logNone, logUnlisted()), logSlight));
  }
}
