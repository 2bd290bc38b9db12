package org.pilotfree.estimation.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.equaliser.ChannelFit;
import org.pilotfree.estimation.equaliser.Equaliser;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.Basis;
import org.pilotfree.estimation.search.StreamInference;

/**
 * A zone of the stream as a channel model with echoes, a changing gain and a noise power for each
 * symbol. A mode is a channel from the {@link EchoAcquisition} with a start and a rotation, and its
 * samples are the equaliser's. Masses are over the likelihood of the window as noise alone.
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

  /** An equalised channel, with what a word's fit starts from. */
  private static final class Equalised {
    final double[] samples;
    final double[] matched;
    final double[] gains;
    final double[] carrier;
    final double[] precisions;
    final double[] variances;
    double timing;
    double offset;

    Equalised(ChannelFit fit) {
      samples = new double[fit.taps.samples.length];
      matched = new double[2 * fit.taps.longest];
      gains = new double[fit.taps.longest];
      carrier = new double[matched.length];
      precisions = new double[gains.length];
      variances = new double[fit.taps.variances.length];
    }
  }

  /** One of those with a start, which stands for a mode at each rotation. */
  private static final class Placing {
    int channel;
    int start;
    double logMass;

    /** From this sample on, the phase has slipped by so many of the constellation's rotations. */
    int slipAt;

    int slip;

    /** The offset is less by so many of those rotations a symbol, which the symbols cannot show. */
    int alias;
  }

  final ChannelFit fit;

  /** The counts of the fit's steps from which no further pass is made, and no word is weighed. */
  private long lastPass;

  private long lastWord;

  private final BurstShape shape;
  private final Zone zone;
  private final EchoAcquisition acquisition;
  private final Equaliser equaliser;
  private final int rotations;
  private final double logMessages;

  /** The log of the share of all words that one rotation's modes stand for. */
  private final double logShare;

  private final List<Equalised> channels = new ArrayList<>();
  private final List<Placing> placings = new ArrayList<>();
  private final double[] word;

  /** The symbols whose fit is at hand. */
  private final double[] fitted;

  private double logFitted;
  private int channelCount;
  private int placingCount;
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
    rotations = Math.max(1, symmetry / 2);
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
    channelCount = 0;
    placingCount = 0;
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
    return placings.get(mode / rotations).logMass;
  }

  @Override
  public void probe(int mode, int cell, ChannelState out) {
    Placing placing = placings.get(mode / rotations);
    Equalised channel = channels.get(placing.channel);
    write(channel.matched, channel.gains, placing.start, out);
    rotate(samples, 0, shape.symbols(), mode % rotations);
    rotate(samples, placing.slipAt - placing.start, shape.symbols(), placing.slip);
    ChannelState.turn(samples, 0, shape.symbols(), alias(placing), samples);
    rotate(samples, 0, shape.symbols(), placing.alias * (shape.symbols() - 1) / 2.0);
  }

  @Override
  public float largestLlr() {
    return SUREST;
  }

  @Override
  public void locate(int mode) {
    located = mode / rotations;
  }

  @Override
  public double logLikelihood(double[] symbols) {
    if (!Arrays.equals(symbols, fitted)) {
      System.arraycopy(symbols, 0, fitted, 0, fitted.length);
      Placing placing = placings.get(located);
      Equalised channel = channels.get(placing.channel);
      copy(channel.samples, fit.taps.samples);
      fit.load(fit.taps.size);
      copy(channel.carrier, fit.taps.carrier);
      rotate(fit.taps.carrier, placing.slipAt, fit.taps.size, -placing.slip);
      copy(channel.precisions, fit.taps.precisions);
      copy(channel.variances, fit.taps.variances);
      ChannelState.turn(fit.taps.carrier, 0, fit.taps.size, -alias(placing), fit.taps.carrier);
      fit.offset = channel.offset - alias(placing);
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
    write(equaliser.matched, equaliser.gains, start(), out);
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
    double logMissed = zone.logStrayOdds + Math.log(placingCount);
    double logOdds = Samples.logSum(logMissed, LOG_BACKGROUND_SYMBOLS - zone.logOdds);
    return logMessages + Samples.logSum(0, logOdds + Math.max(logTotal, logNear) + logShare);
  }

  /** Fits the word last located, and returns the time at which its tap of delay 0 starts. */
  double place(double[] symbols) {
    logLikelihood(symbols);
    return acquisition.base + channels.get(placings.get(located).channel).timing + start();
  }

  private double alias(Placing placing) {
    return (double) placing.alias / shape.alphabet().symmetry();
  }

  private int start() {
    return placings.get(located).start;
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
    return placingCount * rotations;
  }

  private void keep(int first, int starts) {
    if (channelCount == channels.size()) {
      channels.add(new Equalised(fit));
    }
    Equalised channel = channels.get(channelCount++);
    copy(fit.taps.samples, channel.samples);
    copy(equaliser.matched, channel.matched);
    copy(equaliser.gains, channel.gains);
    copy(fit.taps.carrier, channel.carrier);
    copy(fit.taps.precisions, channel.precisions);
    copy(fit.taps.variances, channel.variances);
    channel.timing = acquisition.timing;
    channel.offset = fit.offset;
    int best = equaliser.bestStart();
    equaliser.decide(best, word);
    fit.setWord(word, best);
    double logMass =
        LOG_START + fit.improve(1) + equaliser.surprise(best, word, Double.POSITIVE_INFINITY);
    double logOwn = Double.NEGATIVE_INFINITY;
    for (int s = first; s < first + starts; s++) {
      double lag = equaliser.logStarts[best] - equaliser.logStarts[s];
      if (lag < DEPTH || Math.abs(s - best) == 1) {
        add(s, logMass - Math.min(DEPTH, lag), s, 0);
        logOwn = Samples.logSum(logOwn, logMass - lag);
      }
    }
    int fade = deepestFade(best);
    for (int slip = 1; fade >= 0 && slip < shape.alphabet().symmetry(); slip++) {
      add(best, logMass + LOG_SLIP, fade, slip);
    }
    // Passes often find the same channel, which must not count twice.
    logTotal = Math.max(logTotal, logOwn);
  }

  /** Adds the last channel at a start, with each offset in the range that it may stand for. */
  private void add(int start, double logMass, int slipAt, int slip) {
    int symmetry = shape.hasPilots() ? 1 : shape.alphabet().symmetry();
    for (int alias = -symmetry / 2; alias <= symmetry / 2; alias++) {
      double offset = channels.get(channelCount - 1).offset - (double) alias / symmetry;
      if (alias == 0 || Math.abs(offset) < shape.fittedOffset()) {
        newPlacing(start, logMass, slipAt, slip).alias = alias;
      }
    }
  }

  private Placing newPlacing(int start, double logMass, int slipAt, int slip) {
    if (placingCount == placings.size()) {
      placings.add(new Placing());
    }
    Placing placing = placings.get(placingCount++);
    placing.channel = channelCount - 1;
    placing.start = start;
    placing.logMass = logMass;
    placing.slipAt = slipAt;
    placing.slip = slip;
    return placing;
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

  /** Writes each symbol's own channel as a sample at the first antenna, in noise of power 1. */
  private void write(double[] matched, double[] gains, int start, ChannelState out) {
    Arrays.fill(out.response(), 0);
    Arrays.fill(samples, 0);
    for (int i = 0; i < shape.symbols(); i++) {
      double size = Math.sqrt(gains[start + i]);
      out.response()[2 * i] = size;
      samples[2 * i] = matched[2 * (start + i)] / size;
      samples[2 * i + 1] = matched[2 * (start + i) + 1] / size;
    }
    out.setNoisePower(1);
  }

  private void rotate(double[] values, int from, int to, double steps) {
    double angle = 2 * Math.PI * steps / shape.alphabet().symmetry();
    Vectors.multiply(values, from, to, Math.cos(angle), Math.sin(angle));
  }

  private static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }
}
