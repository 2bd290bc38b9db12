package org.pilotfree.estimation.detection;

import org.jspecify.annotations.Nullable;
import org.pilotfree.estimation.detection.ZoneSearch.Effort;
import org.pilotfree.estimation.equaliser.TapFit;
import org.pilotfree.estimation.frontend.Tuning;
import org.pilotfree.estimation.prior.Basis;

/**
 * Searches each zone that a stream's energy marks for the bursts of one format. It has a band, a
 * ration and stray odds of its own, and shares its results and subtractions with any other formats.
 *
 * <p>A search for the wrong format is long, and one for the right format mostly short. So a zone
 * that another format has yet to see is searched in haste. Unless that is sure, the zone is put off
 * until all have seen it, by when it has likely been subtracted.
 */
final class FormatScanner {
  /** A steady ray whose noise is within this multiple of the floor leaves nothing more to fit. */
  private static final double CLEAN = 1.5;

  /** From these log odds on, a zone's power has the shape of a burst's. */
  private static final double LOG_BURST_LIKE = -5;

  /** A burst under this error probability is surely ours. */
  private static final double SURE = 1e-4;

  /** A hasty search's word needs this, since a longer search might find a better one. */
  private static final double SURE_IN_HASTE = 1e-3;

  /** From these log odds on, a zone shows both edges of this length. One edge gives about −3. */
  private static final double LOG_OWN_LENGTH = -1;

  /** A hasty search of such a zone has this share of the most work, and of any other the least. */
  private static final double HASTY_SHARE = 1.0 / 16;

  /** No right word has a fitted SNR under this share of that at which its rate is the capacity. */
  private static final double LEAST_SNR = 0.7;

  final int number;
  final BurstShape shape;
  final Band band;
  final Canceller canceller;
  final Ration ration;
  final StrayOdds strays;

  private final BurstScanner.Listener listener;
  private final Results results;
  private final Subtraction subtraction;
  private final Zone zone;
  private final ZoneSearch search;
  private final Screen screen;
  private final Report report;
  private final int step;

  /** The scanner's time, and the last whole step of this format's, to which its band has moved. */
  private long clock;

  private long now;

  /** The furthest that the first open start has been. */
  private long passed;

  /** The time by which it has seen all of a stream that has ended. */
  private long done;

  /** Whether the band has moved or been opened again since it last had no zone. */
  private boolean fresh;

  FormatScanner(
      int number,
      BurstShape shape,
      Tuning tuning,
      Decoding decoding,
      BurstScanner.Listener listener,
      Results results,
      Subtraction subtraction) {
    this.number = number;
    this.shape = shape;
    this.listener = listener;
    this.results = results;
    this.subtraction = subtraction;
    step = stepOf(shape);
    strays = new StrayOdds(decoding.strayOdds());
    ration = new Ration(shape, ZoneSearch.dearest(shape, decoding));
    band =
        shape.wide() ? new WideBand(shape, tuning, ration) : new NarrowBand(shape, tuning, ration);
    zone = new Zone(shape.symbols());
    Basis basis = TapFit.jakes(shape.doppler(), shape.longestFit());
    search = new ZoneSearch(shape, decoding, band.stream(), zone, basis, ration);
    screen = new Screen(shape, band.stream());
    canceller = new Canceller(shape, band.stream(), basis);
    report = new Report(shape, zone, search, canceller);
  }

  /** The symbols by which a band moves on. */
  static int stepOf(BurstShape shape) {
    return shape.symbols() / 4;
  }

  long lists() {
    return search.lists;
  }

  long work() {
    return search.work;
  }

  void reset() {
    band.reset();
    ration.reset();
    strays.reset();
    clock = 0;
    now = 0;
    passed = band.next();
    done = Long.MAX_VALUE;
    fresh = false;
  }

  /** Says at what time the stream ends, and returns that which the scanner must reach. */
  long endAt(long time) {
    band.endAt(time);
    done = time + 2L * shape.symbols() + shape.flank();
    return Math.floorDiv(done + step - 1, step) * step;
  }

  /** Follows the scanner's time, which moves by no more than a step. */
  void moveTo(long time) {
    clock = time;
    if (now + step <= time) {
      now += step;
      ration.earn(step);
      band.moveTo(now, results.first(band.next()));
      fresh = true;
    }
  }

  /** The time before which it has looked at every start. */
  long passed() {
    return now >= done && !fresh ? Long.MAX_VALUE : passed;
  }

  /**
   * Searches zones until one yields a burst, which is then fitted and must be subtracted.
   *
   * @param seenByOthers the time before which the other formats have looked at every start
   */
  Subtraction.@Nullable Fitted nextBurst(long seenByOthers) {
    while (fresh && band.find(zone)) {
      boolean underTrial = subtraction.isUnderTrial(shape, zone);
      if (underTrial || !results.hasTried(this, zone)) {
        boolean early = !underTrial && zone.first + zone.peak >= seenByOthers;
        Subtraction.Fitted burst = searchZone(underTrial, early);
        if (burst != null) {
          return burst;
        }
      }
    }
    fresh = false;
    passed = Math.max(passed, band.next());
    return null;
  }

  /**
   * Opens the starts about a burst again, now that it is subtracted. Another format's burst costs
   * this one nothing, and counts as one of its own would.
   */
  void lookUnder(Subtraction.Fitted burst) {
    long start = (long) Math.floor(burst.start);
    if (burst.isNew && burst.format != this) {
      ration.refund(results.workUnder(this, burst));
    }
    if (burst.isSure) {
      strays.count(true);
    }
    reopen(Math.min(start - shape.symbols(), results.forgetUnder(this, burst)));
  }

  void reopen(long time) {
    band.reopen(Math.max(time, Math.max(results.handed, clock - shape.lookback())));
    fresh = true;
  }

  /** Whether there is still time for one of its trials, and work. */
  boolean affords(Trial trial) {
    return isInTime(trial.start()) && ration.spare(trial.logPromise()) > 0;
  }

  private Subtraction.@Nullable Fitted searchZone(boolean underTrial, boolean early) {
    Sighting seen = Sighting.near(zone, shape, band.stream());
    Effort effort = subtraction.effort(shape, zone, seen);
    ration.beginSearch();
    zone.logPromise = zone.logOdds + (effort == Effort.GLANCE ? 0 : screen.logPromise(zone));
    zone.logPromise -= effort == Effort.FULL ? 0 : Screen.MOST / 2;
    boolean searched = ration.allows(zone.logPromise);
    boolean hasty = early && effort != Effort.GLANCE;
    if (hasty) {
      ration.limit(zone.logOdds > LOG_OWN_LENGTH ? HASTY_SHARE : 0);
    }
    // Until the other formats have had their look, it is as likely to be theirs.
    double[] word = searched ? search.search(strays.odds() + (hasty ? 1 : 0), effort) : null;
    ration.lift();
    int repeats = word == null ? 0 : subtraction.repeats(this, word, search.start, zone);
    boolean accepted =
        word != null
            && listener.accepts(number, search.estimate)
            && !(hasty && search.estimate.errorProbability >= SURE_IN_HASTE);
    if (word != null
        && accepted
        && Subtraction.isWorthRepeating(repeats)
        && isInTime(search.start)) {
      Subtraction.Fitted burst = fit(word);
      if (repeats > 0 || isCarried(burst)) {
        return accept(burst, repeats == 0);
      }
      subtraction.drop();
    }
    if (hasty) {
      results.putOff(this, zone);
    } else if (!underTrial) {
      boolean itself = repeats == 0 && effort == Effort.FULL && !zone.secondGuess;
      fail(accepted || repeats > 0 ? null : word, itself ? seen : null, searched);
    }
    return null;
  }

  /** Notes a zone that yields no burst, and the signal there unless that is what others left. */
  private void fail(double @Nullable [] word, @Nullable Sighting seen, boolean searched) {
    boolean stray = seen != null && searched && !zone.uneven && zone.logOdds > LOG_BURST_LIKE;
    Trial trial =
        word != null && seen != null && search.isClear()
            ? new Trial(this, word.clone(), search.start, zone.frequency, zone.logPromise)
            : null;
    results.fail(this, zone, stray, word == null ? null : report.rejected(), seen, trial);
  }

  /** Whether a burst would not come out of order, and all of it is still kept. */
  private boolean isInTime(double start) {
    return start >= Math.max(results.handed + 1, clock - shape.lookback() - step);
  }

  private Subtraction.Fitted fit(double[] word) {
    boolean clean = search.estimate.channel.noisePower() < CLEAN * zone.noisePower;
    boolean steady = search.steady && clean && !shape.isRich();
    return subtraction.fit(
        this, word, search.start, zone.frequency, steady ? search.offset : Double.NaN);
  }

  /**
   * Whether the channel just fitted could carry the word. Through the equaliser, a word that
   * explains next to nothing of someone else's burst may beat the noise by its noise powers alone.
   */
  private boolean isCarried(Subtraction.Fitted burst) {
    double snr = shape.antennas() * burst.power / canceller.noisePower;
    return search.steady || !(snr < LEAST_SNR * shape.capacitySnr());
  }

  private Subtraction.Fitted accept(Subtraction.Fitted burst, boolean isNew) {
    burst.isNew = isNew;
    burst.isSure = isNew && search.estimate.errorProbability < SURE * (1 + strays.odds());
    if (isNew) {
      results.accept(this, report.accepted());
      ration.reward();
    }
    return burst;
  }
}
