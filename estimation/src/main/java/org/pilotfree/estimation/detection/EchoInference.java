package org.pilotfree.estimation.detection;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.equaliser.ChannelFit;
import org.pilotfree.estimation.equaliser.Equaliser;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.prior.Basis;
import org.pilotfree.estimation.search.StreamInference;

/**
 * A zone of the stream as a channel model with echoes, a changing gain and a noise power for each
 * symbol. Its {@link EchoModes} come from the {@link EchoAcquisition}, and their samples are the
 * equaliser's. Masses are over the likelihood of the window as noise alone.
 *
 * <p>A mode's mass, the sum of p(y | x) over all symbols x near it, is p(y | x)/P(x | y) for the
 * likeliest x (Chib's identity).
 */
final class EchoInference implements StreamInference {
  /** The log prior of a start, against noise that may step as freely as the fit's. */
  private static final double LOG_START = -10;

  /** The share of the background that is symbols of our constellation, as its log. */
  private static final double LOG_BACKGROUND_SYMBOLS = Math.log(0.1);

  /** Survivors and starts this far under the best, in log likelihood, are left out. */
  private static final double DEPTH = 10;

  private static final int MOST_SURVIVORS = 3;

  /** The rounds of fitting and equalising for a survivor, and the passes in each. */
  private static final int ROUNDS = 3;

  private static final int PASSES = 3;

  /** The rounds of a word's fit. */
  private static final int WORD_ROUNDS = 2;

  /**
   * The modes' masses are rough, so a list goes even to one that is this far under the heaviest.
   */
  private static final double LOG_BENEFIT = -40;

  /** In a fade to under this share of the mean SNR, the phase may slip, with these log odds. */
  private static final double FADE = 0.25;

  private static final double LOG_SLIP = -3;

  private static final float SUREST = 12;

  final ChannelFit fit;

  /** The counts of the fit's steps from which no further pass is made, and no word is weighed. */
  private long lastPass;

  private long lastWord;

  private final BurstShape shape;
  private final Zone zone;
  private final EchoAcquisition acquisition;
  private final Equaliser equaliser;
  private final EchoModes modes;
  private final double logMessages;

  /** The log of the share of all words that one rotation's modes stand for. */
  private final double logShare;

  private final double[] word;

  /** The symbols whose fit is at hand. */
  private final double[] fitted;

  private double logFitted;
  private int located;
  private double logTotal;
  private double[] samples = {};

  EchoInference(BurstShape shape, SymbolStream stream, Zone zone, Basis basis) {
    this.shape = shape;
    this.zone = zone;
    fit = new ChannelFit(shape.antennas(), basis, shape.reach(), shape.fittedOffset());
    acquisition = new EchoAcquisition(shape, stream, zone, fit);
    equaliser = new Equaliser(fit, shape.alphabet(), shape.pilots());
    int symmetry = shape.hasPilots() ? 1 : shape.alphabet().symmetry();
    modes = new EchoModes(shape, fit, symmetry);
    logMessages = shape.code().messageLength() * Samples.LOG_2;
    logShare = Math.log(symmetry) - shape.code().length() * Samples.LOG_2;
    word = new double[2 * shape.symbols()];
    fitted = new double[word.length];
  }

  /** Gives the next search so many steps, and half as many again for the last pass's words. */
  void allow(long steps) {
    lastPass = fit.steps + steps;
    lastWord = lastPass + steps / 2;
  }

  @Override
  public boolean isSpent() {
    return fit.steps >= lastWord;
  }

  @Override
  public void load(double[] buffer, double noisePower) {
    samples = buffer;
    modes.clear();
    logTotal = Double.NEGATIVE_INFINITY;
    acquisition.begin();
  }

  @Override
  public int survey() {
    acquisition.pass();
    return equaliseSurvivors();
  }

  @Override
  public int surveyAgain() {
    return fit.steps < lastPass && acquisition.pass() ? equaliseSurvivors() : 0;
  }

  @Override
  public boolean isSignUnknown() {
    return !shape.hasPilots() && shape.alphabet().symmetry() > 1;
  }

  @Override
  public double logMass(int mode) {
    return modes.logMass(mode);
  }

  @Override
  public void probe(int mode, int cell, ChannelState out) {
    modes.probe(mode, samples, out);
  }

  @Override
  public float largestLlr() {
    return SUREST;
  }

  @Override
  public void locate(int mode) {
    located = mode;
  }

  @Override
  public double logLikelihood(double[] symbols) {
    if (!Arrays.equals(symbols, fitted)) {
      System.arraycopy(symbols, 0, fitted, 0, fitted.length);
      modes.restore(located);
      fit.setWord(symbols, start());
      logFitted = LOG_START + fit.improve(WORD_ROUNDS);
    }
    return logFitted;
  }

  /** The search needs no more than a power here. The burst's channel is its waveform's to tell. */
  @Override
  public void estimate(double[] symbols, ChannelState out) {
    Arrays.fill(out.gains(), 1);
    Arrays.fill(out.variances(), 1);
  }

  @Override
  public void probeNear(double[] symbols, ChannelState out) {
    equaliseAt(symbols);
    modes.write(equaliser.matched, equaliser.gains, start(), samples, out);
  }

  @Override
  public double logNoFrame() {
    return logMessages + Samples.logSum(0, LOG_BENEFIT + logTotal + logShare);
  }

  @Override
  public double logNoFrame(double[] symbols, double logLikelihood) {
    equaliseAt(symbols);
    double largest = SUREST * shape.alphabet().bitsPerSymbol();
    double logNear = logLikelihood + equaliser.surprise(start(), symbols, largest);
    // The true channel may be in no mode, and then each mode is one more chance of a false word.
    double logMissed = zone.logStrayOdds + Math.log(modes.placed);
    double logOdds = Samples.logSum(logMissed, LOG_BACKGROUND_SYMBOLS - zone.logOdds);
    return logMessages + Samples.logSum(0, logOdds + Math.max(logTotal, logNear) + logShare);
  }

  /** Fits the word last located, and returns the time at which its tap of delay 0 starts. */
  double place(double[] symbols) {
    logLikelihood(symbols);
    return acquisition.base + modes.timing(located) + start();
  }

  private int start() {
    return modes.start(located);
  }

  private void equaliseAt(double[] symbols) {
    logLikelihood(symbols);
    equaliser.start(start(), 1);
    equaliser.equalise(2 * PASSES);
  }

  /** Adds the modes of the last pass's survivors, and returns the number of all modes. */
  private int equaliseSurvivors() {
    Arrays.fill(fitted, 0);
    int count = Math.min(MOST_SURVIVORS, acquisition.search.count);
    for (int s = 0; s < count && acquisition.search.lag(s) < DEPTH; s++) {
      int start = acquisition.hand(s);
      int first = shape.hasPilots() ? start : acquisition.firstStart;
      int starts = shape.hasPilots() ? 1 : acquisition.starts;
      equaliser.start(first, starts);
      for (int round = 0; round < ROUNDS; round++) {
        fit.improve(round == 0 ? 2 : 1);
        equaliser.equalise(PASSES);
      }
      keep(first, starts);
    }
    return modes.count();
  }

  private void keep(int first, int starts) {
    modes.addChannel(equaliser, acquisition.timing);
    int best = equaliser.bestStart();
    equaliser.decide(best, word);
    fit.setWord(word, best);
    double logMass =
        LOG_START + fit.improve(1) + equaliser.surprise(best, word, Double.POSITIVE_INFINITY);
    double logOwn = Double.NEGATIVE_INFINITY;
    for (int s = first; s < first + starts; s++) {
      double lag = equaliser.logStarts[best] - equaliser.logStarts[s];
      if (lag < DEPTH || Math.abs(s - best) == 1) {
        modes.add(s, logMass - Math.min(DEPTH, lag), s, 0);
        logOwn = Samples.logSum(logOwn, logMass - lag);
      }
    }
    int fade = deepestFade(best);
    for (int slip = 1; fade >= 0 && slip < shape.alphabet().symmetry(); slip++) {
      modes.add(best, logMass + LOG_SLIP, fade, slip);
    }
    // Passes often find the same channel, which must not count twice.
    logTotal = Math.max(logTotal, logOwn);
  }

  /** The sample, well inside a burst, at which its SNR is least; or −1 if that is no fade. */
  private int deepestFade(int start) {
    double[] gains = equaliser.gains;
    int edge = shape.symbols() / 16 + 1;
    int deepest = start + edge;
    double mean = 0;
    for (int t = start + edge; t < start + shape.symbols() - edge; t++) {
      deepest = gains[t] < gains[deepest] ? t : deepest;
      mean += gains[t] / (shape.symbols() - 2 * edge);
    }
    boolean inside =
        Math.min(gains[start], gains[start + shape.symbols() - 1]) > 1.5 * gains[deepest];
    return inside && gains[deepest] < FADE * mean ? deepest : -1;
  }
}
