package org.pilotfree.estimation.detection;

import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.ListSize;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.search.FrameEstimate;
import org.pilotfree.estimation.search.PosteriorSearch;
import org.pilotfree.estimation.search.SymbolMapping;
import org.pilotfree.estimation.search.Symmetries;

/** Walks along a stream in fixed steps, and searches each zone that its energy marks. */
public final class BurstScanner {
  /**
   * Zones with lower log odds than this, of which level background has many more, are passed over.
   */
  private static final double LOG_LEAST_ODDS = Background.LOG_EVENT - 12;

  /** A zone under these log odds shows no edges, as in someone else's endless signal. */
  private static final double LOG_LEVEL_ODDS = Background.LOG_EVENT + 7;

  /** After this many zones in a row with no burst, only one such zone in as many is searched. */
  private static final int PATIENCE = 8;

  /** Hears of each word that is found. */
  @FunctionalInterface
  public interface Listener {
    /**
     * Returns whether the word is accepted, which rules out any burst that overlaps it.
     *
     * @param start the time of the first symbol's peak, in symbols
     */
    boolean found(double start, FrameEstimate estimate);
  }

  private final SymbolStream stream;
  private final NoiseFloor floor;
  private final EnergyDetector detector;
  private final ZoneInference model;
  private final PosteriorSearch search;
  private final double[] samples;

  /** The noise power that the last word left at each antenna. */
  private final double[] noise;

  private final Zone zone;
  private final FrameEstimate estimate;
  private final int symbols;
  private final int step;

  /** The time up to which the stream has been looked at. */
  private long now;

  /** The time up to which the noise floor has taken it in. */
  private long observed;

  private long lists;
  private long work;

  /** The zones in a row that held no burst, and where the last one was. */
  private long fruitless;

  private long lastZone;

  public BurstScanner(
      BurstShape shape,
      SymbolStream stream,
      SymbolMapping mapping,
      Symmetries symmetries,
      ListSize listSize,
      int budget,
      double epsilon) {
    this.stream = stream;
    symbols = shape.symbols();
    step = symbols / 4;
    floor = new NoiseFloor(shape, stream);
    detector = new EnergyDetector(shape, stream, floor);
    zone = new Zone(symbols);
    model = new ZoneInference(shape, stream, zone, budget * Math.min(8, listSize.first()));
    ChannelState probe = new ChannelState(Blocks.equal(1), symbols, shape.antennas());
    search =
        new PosteriorSearch(mapping, model, null, probe, symmetries, listSize, budget, epsilon);
    noise = new double[shape.antennas()];
    samples = new double[probe.response().length];
    estimate =
        new FrameEstimate(shape.code().messageLength(), Blocks.equal(1), symbols, shape.antennas());
    reset();
  }

  /** The symbols of its past that the stream must keep. */
  public static int history(int symbols) {
    return EnergyDetector.history(symbols) + symbols;
  }

  /** Starts on a new stream. */
  public void reset() {
    floor.reset();
    detector.reset();
    now = 0;
    lastZone = 0;
    observed = 0;
    fruitless = 0;
  }

  /** The most symbols after a burst's end that are read before it is found. */
  public int delay() {
    return 2 * symbols + detector.flank + step;
  }

  /** The list decodings so far, over all streams. */
  public long lists() {
    return lists;
  }

  /** The sum of their list sizes. */
  public long work() {
    return work;
  }

  /** Says at what time the stream ends, and returns the time to which it must be padded. */
  public long endAt(long time) {
    detector.endAt(time);
    return time + delay();
  }

  /** Catches up with the stream. */
  public void scan(Listener listener) {

    while (now + step <= stream.end()) {
      now += step;
      while (detector.find(now, zone)) {
        if (zone.logOdds > LOG_LEAST_ODDS) {
          searchZone(listener);
        }
      }
      observe(Math.min(detector.next, now));
    }
  }

  private void searchZone(Listener listener) {
    fruitless = zone.first > lastZone + PATIENCE * symbols ? 0 : fruitless + 1;
    lastZone = zone.first;
    if (zone.logOdds < LOG_LEVEL_ODDS && fruitless > PATIENCE && fruitless % PATIENCE != 0) {
      return;
    }
    search.receive(samples, Double.NaN, estimate);
    lists += estimate.lists;
    work += estimate.work;
    double[] word = search.bestSymbols();
    if (word == null) {
      return;
    }
    TimingFit fit = model.place(word);
    unscale(fit, word, estimate.channel);
    if (listener.found(zone.first + fit.delay, estimate)) {
      long start = zone.first + Math.round(fit.delay);
      observe(start - EnergyDetector.OVERLAP);
      floor.observe(noise);
      observed = start + symbols + EnergyDetector.OVERLAP;
      detector.skipBurst(start + symbols);
      fruitless = 0;
    }
  }

  /** Takes a word's channel from the zone's scale to the input's, and measures its noise. */
  private void unscale(TimingFit fit, double[] word, ChannelState channel) {
    double mean = 0;
    for (int r = 0; r < noise.length; r++) {
      double scale = 1 / (zone.scale * Math.sqrt(stream.weights[r]));
      Vectors.multiply(channel.gains(), r, r + 1, scale, 0);
      channel.variances()[r] *= scale * scale;
      noise[r] = Math.max(fit.noisePower(word, r), Samples.noiseFloor(1)) * scale * scale;
      mean += stream.weights[r] * noise[r] / noise.length;
    }
    channel.setNoisePower(mean);
  }

  private void observe(long to) {
    for (; observed + symbols <= to; observed += symbols) {
      floor.observe(observed);
    }
  }
}
