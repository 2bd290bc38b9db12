package org.pilotfree.estimation.detection;

import java.util.ArrayList;
import java.util.List;
import org.pilotfree.estimation.frontend.Intake;
import org.pilotfree.estimation.frontend.Tuning;
import org.pilotfree.estimation.search.FrameEstimate;

/**
 * Walks along a stream in fixed steps, with a {@link FormatScanner} for each format. It subtracts
 * each burst that one of them accepts, and then has them all look again at what it overlapped.
 */
public final class BurstScanner {
  /** Hears of what is found, in the order of the starts. Formats are numbered from 0. */
  public interface Listener {
    /** Whether a word that was just found is accepted. */
    boolean accepts(int format, FrameEstimate estimate);

    /** A word, accepted or not. */
    void found(int format, Finding finding);

    void saw(Sighting sighting);
  }

  private final FormatScanner[] formats;
  private final Listener listener;
  private final Subtraction subtraction;
  private final Results results;
  private final int lookback;
  private final int step;

  /** The time up to which the stream has been looked at. */
  private long now;

  /** The shapes and the decodings are those of each format in turn. */
  public BurstScanner(
      List<BurstShape> shapes, Tuning tuning, List<Decoding> decodings, Listener listener) {
    this.listener = listener;
    lookback = shapes.get(0).lookback();
    step = shapes.stream().mapToInt(FormatScanner::stepOf).min().orElseThrow();
    results = new Results(shapes.get(0).longest());
    List<Band> bands = new ArrayList<>();
    subtraction = new Subtraction(bands);
    formats = new FormatScanner[shapes.size()];
    for (int f = 0; f < formats.length; f++) {
      formats[f] =
          new FormatScanner(
              f, shapes.get(f), tuning, decodings.get(f), listener, results, subtraction);
      bands.add(formats[f].band);
    }
    reset();
  }

  /** Takes up to so many instants, and returns how many. Call {@link #scan} after each write. */
  public int write(float[] samples, int from, int instants) {
    // The intakes are alike and go in step, so each has the same room.
    int count = instants;
    for (FormatScanner format : formats) {
      count = format.band.intake().write(samples, from, count);
    }
    return count;
  }

  /** The input samples taken, for each antenna. */
  public long samples() {
    return intake().samples();
  }

  /** The input samples that were NaN or infinite. */
  public long missing() {
    return intake().missing();
  }

  /** The most symbols after a burst's end that are written before it is handed over. */
  public int delay() {
    int lag = 0;
    int shortest = Integer.MAX_VALUE;
    for (FormatScanner format : formats) {
      lag = Math.max(lag, format.band.delay());
      shortest = Math.min(shortest, format.shape.symbols());
    }
    return lag + lookback - shortest + step + 1;
  }

  /** The list decodings so far, over all streams. */
  public long lists() {
    long sum = 0;
    for (FormatScanner format : formats) {
      sum += format.lists();
    }
    return sum;
  }

  /** The sum of their list sizes. */
  public long work() {
    long sum = 0;
    for (FormatScanner format : formats) {
      sum += format.work();
    }
    return sum;
  }

  /** Catches up with what was written. */
  public void scan() {
    for (boolean more = true; more; ) {
      more = false;
      long end = Long.MAX_VALUE;
      for (FormatScanner format : formats) {
        more |= format.band.advance();
        end = Math.min(end, format.band.end());
      }
      while (more && now + step <= end) {
        step();
      }
    }
  }

  /** Ends the stream at a time, hands over all that is left, and starts a new one. */
  public void finish(long time) {
    long last = 0;
    for (FormatScanner format : formats) {
      last = Math.max(last, format.endAt(time));
    }
    while (time > 0 && now < last) {
      for (FormatScanner format : formats) {
        format.band.intake().pad();
      }
      scan();
    }
    results.release(Long.MAX_VALUE, Long.MAX_VALUE, listener);
    reset();
  }

  private Intake intake() {
    return formats[0].band.intake();
  }

  private void reset() {
    for (FormatScanner format : formats) {
      format.reset();
    }
    results.reset();
    subtraction.forget(Long.MAX_VALUE);
    now = 0;
  }

  private void step() {
    now += step;
    for (FormatScanner format : formats) {
      format.moveTo(now);
    }
    subtraction.forget(now - lookback);
    searchZones();
    for (FormatScanner format : formats) {
      long first = results.forgetPutOff(format, passedByOthers(format));
      if (first < Long.MAX_VALUE) {
        format.reopen(first);
        searchZones();
      }
    }
    for (Trial trial = results.nextTrial(next());
        trial != null;
        trial = results.nextTrial(next())) {
      if (trial.format().affords(trial)) {
        subtraction.beginTrial(trial);
        for (FormatScanner format : formats) {
          format.reopen((long) trial.start() - format.shape.symbols());
        }
        searchZones();
        subtraction.endTrial();
      }
    }
    results.release(next(), now - lookback, listener);
  }

  /** Searches until no format has a zone left. */
  private void searchZones() {
    for (int f = 0; f < formats.length; ) {
      Subtraction.Fitted burst = formats[f].nextBurst(passedByOthers(formats[f]));
      if (burst == null) {
        f++;
      } else {
        subtraction.subtract();
        for (FormatScanner format : formats) {
          format.lookUnder(burst);
        }
        f = 0;
      }
    }
  }

  /** The first start that is still open for any format. */
  private long next() {
    long first = Long.MAX_VALUE;
    for (FormatScanner format : formats) {
      first = Math.min(first, format.band.next());
    }
    return first;
  }

  /** The time up to which all formats but one have looked at the starts. */
  private long passedByOthers(FormatScanner one) {
    long first = Long.MAX_VALUE;
    for (FormatScanner format : formats) {
      first = format == one ? first : Math.min(first, format.passed());
    }
    return first;
  }
}
