package org.pilotfree.estimation.detection;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.Basis;
import org.pilotfree.estimation.search.FrameEstimate;
import org.pilotfree.estimation.search.PosteriorSearch;
import org.pilotfree.estimation.search.StreamInference;

/**
 * Searches a zone for its likeliest word: first as one steady ray, which is cheap and exact, and if
 * that leaves doubt, through the equaliser. Each of the two takes the other's bursts for strays.
 */
final class ZoneSearch {
  /** How hard a zone is searched. */
  enum Effort {
    FULL(0),
    /** It lies under a word on trial, or may be what a rough subtraction has left. */
    BRIEF(10),
    /** It is likely just what is left of a strong burst. */
    GLANCE(1e4);

    /** The odds that what looks like a burst there was made by the subtraction. */
    private final double strayOdds;

    Effort(double strayOdds) {
      this.strayOdds = strayOdds;
    }
  }

  /** A steady ray's word with a higher error probability than this goes on to the equaliser. */
  private static final double SURE = 1e-3;

  /** From this multiple of the code's threshold on, a steady burst all but never fails. */
  private static final double CLEAR = 1.5;

  /** It then gets one in so many of the lists, and fewer again where echoes are expected. */
  private static final int FEW = 4;

  /** No search that is begun has fewer lists. */
  private static final int FEWEST_LISTS = 8;

  /**
   * A zone under these log odds shows no edge, and does not go to the equaliser. If no noise floor
   * is known, it needs the second, which the stream's start alone does not give.
   */
  private static final double LOG_EDGE = Background.LOG_EVENT + 6;

  private static final double LOG_BLIND_EDGE = Background.LOG_EVENT + 9.5;

  /** About the equaliser's steps for a symbol: in all passes, for each squared tap, and in one. */
  private static final int MOST_STEPS = 2000;

  private static final int PASS_STEPS = 300;

  /** A budget of fewer lists than this has fewer steps too, down to an eighth. */
  private static final double USUAL_LISTS = 512;

  /** The odds of a stray off the frequency that the spectrum gives. */
  private static final double SECOND_GUESS = 10;

  /** In a wide band, the odds that a burst lies outside the offsets that are searched. */
  private static final double MISTUNED = 3e-3;

  /** The word, and on a steady ray its channel, on the input's scale. */
  FrameEstimate estimate;

  /** The time of its first symbol's peak, and its offset from the zone's frequency. */
  double start;

  double offset;

  /** Whether it was found as a steady ray. */
  boolean steady;

  long lists;
  long work;

  private final BurstShape shape;
  private final SymbolStream stream;
  private final Zone zone;
  private final Ration ration;
  private final Decoding decoding;
  private final ZoneInference ray;
  private final EchoInference echoes;
  private final PosteriorSearch raySearch;
  private final PosteriorSearch echoSearch;
  private final FrameEstimate rayEstimate;
  private final FrameEstimate echoEstimate;
  private final double[] samples;

  ZoneSearch(
      BurstShape shape,
      Decoding decoding,
      SymbolStream stream,
      Zone zone,
      Basis basis,
      Ration ration) {
    this.shape = shape;
    this.decoding = decoding;
    this.stream = stream;
    this.zone = zone;
    this.ration = ration;
    int capacity = decoding.budget() * Math.min(8, decoding.listSize().first());
    ray = new ZoneInference(shape, stream, zone, capacity);
    echoes = new EchoInference(shape, stream, zone, basis);
    raySearch = newSearch(ray);
    echoSearch = newSearch(echoes);
    samples = new double[2 * shape.symbols() * shape.antennas()];
    rayEstimate = shape.newEstimate();
    echoEstimate = shape.newEstimate();
    estimate = rayEstimate;
  }

  /** The work of the dearest search, in the {@link Ration}'s unit. */
  static double dearest(BurstShape shape, Decoding decoding) {
    double lists = (double) decoding.budget() * decoding.listSize().first() * shape.code().length();
    return lists + Ration.FIT_STEP * mostSteps(shape, decoding);
  }

  private static double mostSteps(BurstShape shape, Decoding decoding) {
    double share = Math.max(0.125, Math.min(1, decoding.budget() / USUAL_LISTS));
    double taps = shape.margin();
    return share
        * MOST_STEPS
        * (2 + taps * taps)
        * shape.richness(shape.margin())
        * shape.symbols();
  }

  /** Whether the zone stands so far above the noise that a steady burst there would not fail. */
  boolean isClear() {
    double signal = (zone.powers[zone.peak] - zone.noisePower) * shape.antennas();
    // Under the noise even a low rate may fail, since the burst's start hardly shows.
    return signal > CLEAR * Math.max(1, shape.thresholdSnr()) * zone.noisePower && hasEdge();
  }

  /**
   * Returns the symbols of the zone's likeliest word, valid until the next search, or null.
   *
   * @param strayOdds that a signal like a burst is someone else's
   */
  double @Nullable [] search(double strayOdds, Effort effort) {
    boolean rival = shape.isRich() || zone.uneven;
    boolean further = effort != Effort.GLANCE && (isClear() || rival && hasEdge());
    double odds = strayOdds + effort.strayOdds + (zone.secondGuess ? SECOND_GUESS : 0);
    zone.logStrayOdds = Math.log(odds + (rival ? 1 : shape.wide() ? MISTUNED : 0));
    int share = isClear() ? (shape.isRich() ? FEW * FEW : FEW) : 1;
    double[] word = searchRay(effort == Effort.GLANCE ? 0 : decoding.budget() / share);
    double steps =
        Math.min(ration.spare(zone.logPromise) / Ration.FIT_STEP, mostSteps(shape, decoding));
    if (further && steps > PASS_STEPS * shape.symbols() && estimate.errorProbability > SURE) {
      zone.logStrayOdds = Math.log(odds + 1);
      double[] other = searchEchoes(effort == Effort.FULL ? steps : steps / FEW / FEW);
      word = steady ? word : other;
    }
    return word;
  }

  private boolean hasEdge() {
    return zone.logOdds > (zone.noisePower > 0 ? LOG_EDGE : LOG_BLIND_EDGE);
  }

  private double @Nullable [] searchRay(int most) {
    long before = ray.steps();
    run(raySearch, most, rayEstimate);
    ration.spend(Ration.CELL_STEP * (ray.steps() - before));
    estimate = rayEstimate;
    steady = true;
    double[] word = raySearch.bestSymbols();
    if (word != null) {
      TimingFit fit = ray.place(word);
      unscale(fit, word, estimate.channel);
      start = zone.first + fit.delay;
      offset = Double.isNaN(estimate.channel.offset()) ? 0 : estimate.channel.offset();
    }
    return word;
  }

  private double @Nullable [] searchEchoes(double steps) {
    long before = echoes.fit.steps;
    echoes.allow((long) steps);
    run(echoSearch, decoding.budget() - rayEstimate.lists, echoEstimate);
    double[] word = echoSearch.bestSymbols();
    echoEstimate.lists += rayEstimate.lists;
    echoEstimate.work += rayEstimate.work;
    rayEstimate.lists = echoEstimate.lists;
    rayEstimate.work = echoEstimate.work;
    if (word != null && echoEstimate.errorProbability < rayEstimate.errorProbability) {
      estimate = echoEstimate;
      steady = false;
      start = echoes.place(word);
      offset = echoes.fit.offset;
    }
    ration.spend(Ration.FIT_STEP * (echoes.fit.steps - before));
    if (!Arrays.equals(rayEstimate.message, echoEstimate.message)) {
      // Two words are rivals, and the odds of the lesser count against the other.
      double own = estimate.errorProbability;
      double other = (steady ? echoEstimate : rayEstimate).errorProbability;
      estimate.errorProbability = own > 0 ? own / (own + other - own * other) : 0;
    }
    return word;
  }

  private void run(PosteriorSearch search, int most, FrameEstimate out) {
    double list = (double) decoding.listSize().first() * shape.code().length();
    int allowed =
        (int) Math.max(FEWEST_LISTS, Math.min(most, ration.spare(zone.logPromise) / list));
    int left = decoding.budget() - (out == echoEstimate ? rayEstimate.lists : 0);
    search.receive(samples, Math.min(allowed, left), out);
    lists += out.lists;
    work += out.work;
    ration.spend((double) out.work * shape.code().length());
  }

  private PosteriorSearch newSearch(StreamInference inference) {
    return new PosteriorSearch(
        decoding.mapping(),
        inference,
        null,
        new ChannelState(Blocks.equal(1), shape.symbols(), shape.antennas()),
        decoding.symmetries(),
        decoding.listSize(),
        decoding.budget(),
        decoding.epsilon());
  }

  /** Takes a word's channel from the zone's scale to the input's, and measures its noise. */
  private void unscale(TimingFit fit, double[] word, ChannelState channel) {
    double mean = 0;
    for (int r = 0; r < shape.antennas(); r++) {
      double scale = 1 / (zone.scale * Math.sqrt(stream.weights[r]));
      Vectors.multiply(channel.gains(), r, r + 1, scale, 0);
      channel.variances()[r] *= scale * scale;
      mean += Math.max(fit.noisePower(word, r), Samples.noiseFloor(1)) / shape.antennas();
    }
    channel.setNoisePower(mean / (zone.scale * zone.scale));
  }
}
