package org.pilotfree.estimation.detection;

import org.jspecify.annotations.Nullable;
import org.pilotfree.estimation.detection.ZoneSearch.Effort;
import org.pilotfree.estimation.equaliser.TapFit;
import org.pilotfree.estimation.frontend.Intake;
import org.pilotfree.estimation.frontend.Tuning;
import org.pilotfree.estimation.prior.Basis;
import org.pilotfree.estimation.search.FrameEstimate;

/**
 * Walks along a stream in fixed steps, and searches each zone that its energy marks. It subtracts
 * each burst that is accepted, and then looks again at all that the burst overlapped.
 */
public final class BurstScanner {
  /** A steady ray whose noise is within this multiple of the floor leaves nothing more to fit. */
  private static final double CLEAN = 1.5;

  /** From these log odds on, a zone's power has the shape of a burst's. */
  private static final double LOG_BURST_LIKE = -5;

  /** A burst under this error probability is surely ours. */
  private static final double SURE = 1e-4;

  /** Hears of what is found, in the order of the starts. */
  public interface Listener {
    /** Whether a word that was just found is accepted. */
    boolean accepts(FrameEstimate estimate);

    /** A word, accepted or not. */
    void found(Finding finding);

    void saw(Sighting sighting);
  }

  private final BurstShape shape;
  private final Listener listener;
  private final Ration ration;
  private final Band band;
  private final Zone zone;
  private final ZoneSearch search;
  private final Screen screen;
  private final Report report;
  private final Subtraction subtraction;
  private final StrayOdds strays = new StrayOdds();
  private final Results results;
  private final int step;

  /** The time up to which the stream has been looked at. */
  private long now;

  public BurstScanner(BurstShape shape, Tuning tuning, Decoding decoding, Listener listener) {
    this.shape = shape;
    this.listener = listener;
    step = shape.symbols() / 4;
    ration = new Ration(shape, ZoneSearch.dearest(shape, decoding));
    band =
        shape.wide() ? new WideBand(shape, tuning, ration) : new NarrowBand(shape, tuning, ration);
    zone = new Zone(shape.symbols());
    Basis basis = TapFit.jakes(shape.doppler(), shape.longestFit());
    search = new ZoneSearch(shape, decoding, band.stream(), zone, basis, ration);
    screen = new Screen(shape, band.stream());
    Canceller canceller = new Canceller(shape, band.stream(), basis);
    report = new Report(shape, zone, search, canceller);
    subtraction = new Subtraction(shape, band, canceller);
    results = new Results(shape, strays);
    reset();
  }

  /** Where the samples go. Call {@link #scan} after each write. */
  public Intake intake() {
    return band.intake();
  }

  /** The most symbols after a burst's end that are written before it is handed over. */
  public int delay() {
    return band.delay() + shape.lookback() - shape.symbols() + step + 1;
  }

  /** The list decodings so far, over all streams. */
  public long lists() {
    return search.lists;
  }

  /** The sum of their list sizes. */
  public long work() {
    return search.work;
  }

  /** Catches up with what was written. */
  public void scan() {
    while (band.advance()) {
      while (now + step <= band.end()) {
        step();
      }
    }
  }

  /** Ends the stream at a time, hands over all that is left, and starts a new one. */
  public void finish(long time) {
    band.endAt(time);
    while (time > 0 && now < time + 2L * shape.symbols() + shape.flank()) {
      band.intake().pad();
      scan();
    }
    results.release(Long.MAX_VALUE, Long.MAX_VALUE, listener);
    reset();
  }

  private void reset() {
    band.reset();
    ration.reset();
    strays.reset();
    results.reset();
    subtraction.forget(Long.MAX_VALUE);
    now = 0;
  }

  private void step() {
    now += step;
    ration.earn(step);
    band.moveTo(now, results.first(band.next()));
    subtraction.forget(now - shape.lookback());
    searchZones();
    for (Trial trial = results.nextTrial(band.next());
        trial != null;
        trial = results.nextTrial(band.next())) {
      if (isInTime(trial.start()) && ration.spare(trial.logPromise()) > 0) {
        subtraction.beginTrial(trial);
        reopen((long) trial.start() - shape.symbols());
        searchZones();
        subtraction.endTrial();
      }
    }
    results.release(band.next(), now - shape.lookback(), listener);
  }

  private void searchZones() {
    while (band.find(zone)) {
      boolean underTrial = subtraction.isUnderTrial(zone);
      if (underTrial || !results.hasTried(zone)) {
        searchZone(underTrial);
      }
    }
  }

  private void searchZone(boolean underTrial) {
    Sighting seen = Sighting.near(zone, shape, band.stream());
    Effort effort = subtraction.effort(zone, seen);
    ration.beginSearch();
    zone.logPromise = zone.logOdds + (effort == Effort.GLANCE ? 0 : screen.logPromise(zone));
    zone.logPromise -= effort == Effort.FULL ? 0 : Screen.MOST / 2;
    boolean searched = ration.allows(zone.logPromise);
    double[] word = searched ? search.search(strays.odds(), effort) : null;
    int repeats = word == null ? 0 : subtraction.repeats(word, search.start, zone);
    boolean accepted = word != null && listener.accepts(search.estimate);
    if (word != null
        && accepted
        && Subtraction.isWorthRepeating(repeats)
        && isInTime(search.start)) {
      accept(word, repeats == 0);
    } else if (!underTrial) {
      boolean itself = repeats == 0 && effort == Effort.FULL && !zone.secondGuess;
      fail(accepted || repeats > 0 ? null : word, itself ? seen : null, searched);
    }
  }

  /** Notes a zone that yields no burst, and the signal there unless that is what others left. */
  private void fail(double @Nullable [] word, @Nullable Sighting seen, boolean searched) {
    boolean stray = seen != null && searched && !zone.uneven && zone.logOdds > LOG_BURST_LIKE;
    Trial trial =
        word != null && seen != null && search.isClear()
            ? new Trial(word.clone(), search.start, zone.frequency, zone.logPromise)
            : null;
    results.fail(zone, stray, word == null ? null : report.rejected(), seen, trial);
  }

  /** Whether a burst would not come out of order, and all of it is still kept. */
  private boolean isInTime(double start) {
    return start >= Math.max(results.handed + 1, now - shape.lookback() - step);
  }

  private void accept(double[] word, boolean isNew) {
    boolean clean = search.estimate.channel.noisePower() < CLEAN * zone.noisePower;
    boolean steady = search.steady && clean && !shape.isRich();
    subtraction.fit(word, search.start, zone.frequency, steady ? search.offset : Double.NaN);
    long start = (long) Math.floor(search.start);
    if (isNew) {
      results.accept(report.accepted());
      ration.reward();
      if (search.estimate.errorProbability < SURE * (1 + strays.odds())) {
        strays.count(true);
      }
    }
    subtraction.subtract();
    reopen(Math.min(start - shape.symbols(), results.forgetUnder(start, zone.frequency)));
  }

  private void reopen(long time) {
    band.reopen(Math.max(time, Math.max(results.handed, now - shape.lookback())));
  }
}
