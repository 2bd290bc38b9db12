package org.pilotfree.estimation.detection;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the searches have yielded, held until it can be handed over in order. A zone that failed
 * stays open while a burst that overlaps it may still be found and subtracted, and holds back all
 * that starts after it.
 */
final class Results {
  /** A zone was tried if one that failed has its peak, at a frequency this near. */
  private static final double SAME_FREQUENCY = 0.05;

  /** A zone's outcome. */
  private static final class Entry {
    final FormatScanner format;

    /** The first start that it stands for, and the one after the last. */
    long from;

    long to;

    /** The time from which a burst that starts there cannot have disturbed it. */
    long clear;

    double frequency;
    boolean failed;

    /** Whether it was searched in haste, and is to be searched again. */
    boolean putOff;

    /** What its search took from the ration. */
    double work;

    /** Whether it looked just like a burst, and was none of ours. */
    boolean stray;

    @Nullable Finding word;
    @Nullable Sighting sighting;
    @Nullable Trial trial;

    Entry(FormatScanner format) {
      this.format = format;
    }

    /** Whether it failed for a format, and a burst lay on it. */
    boolean isUnder(FormatScanner own, Subtraction.Fitted burst) {
      long start = (long) Math.floor(burst.start);
      BurstShape shape = burst.format.shape;
      return failed
          && format == own
          && start < clear
          && from < start + shape.symbols() + shape.margin()
          && shape.overlap(0, frequency - burst.frequency);
    }

    double time() {
      return word == null ? from : word.start();
    }
  }

  /** The start of the last burst that was handed over, before which no other is looked for. */
  long handed;

  private final int longest;
  private final List<Entry> entries = new ArrayList<>();

  /** Sightings that the next may continue. */
  private final List<Sighting> sightings = new ArrayList<>();

  /** No burst has more than so many symbols. */
  Results(int longest) {
    this.longest = longest;
  }

  void reset() {
    entries.clear();
    sightings.clear();
    handed = -longest;
  }

  void accept(FormatScanner format, Finding burst) {
    Entry entry = new Entry(format);
    entry.from = (long) Math.floor(burst.start());
    entry.word = burst;
    add(entry);
  }

  void fail(
      FormatScanner format,
      Zone zone,
      boolean stray,
      @Nullable Finding word,
      @Nullable Sighting seen,
      @Nullable Trial trial) {
    Entry entry = failure(format, zone);
    entry.clear =
        seen == null ? entry.clear : Math.max(entry.clear, seen.end() + 2L * format.shape.span());
    entry.stray = stray;
    entry.word = word;
    entry.sighting = seen;
    entry.trial = trial;
    add(entry);
  }

  /** Notes a zone that must wait until the other formats have seen it. */
  void putOff(FormatScanner format, Zone zone) {
    Entry entry = failure(format, zone);
    entry.putOff = true;
    add(entry);
  }

  /**
   * Forgets a format's zones that were put off and lie before a time. Returns the first start of
   * those, or {@code Long.MAX_VALUE}.
   */
  long forgetPutOff(FormatScanner format, long time) {
    long first = Long.MAX_VALUE;
    for (int e = entries.size() - 1; e >= 0; e--) {
      Entry entry = entries.get(e);
      if (entry.putOff && entry.format == format && entry.to <= time) {
        first = Math.min(first, entries.remove(e).from);
      }
    }
    return first;
  }

  boolean hasTried(FormatScanner format, Zone zone) {
    long peak = zone.first + zone.peak;
    for (Entry entry : entries) {
      boolean near = Math.abs(entry.frequency - zone.frequency) < SAME_FREQUENCY;
      if (entry.failed && entry.format == format && near && entry.from <= peak && peak < entry.to) {
        return true;
      }
    }
    return false;
  }

  /** The work of a format's failures that a burst lay on. */
  double workUnder(FormatScanner format, Subtraction.Fitted burst) {
    double sum = 0;
    for (Entry entry : entries) {
      sum += entry.isUnder(format, burst) ? entry.work : 0;
    }
    return sum;
  }

  /** Forgets those failures, and returns their first start, or {@code Long.MAX_VALUE}. */
  long forgetUnder(FormatScanner format, Subtraction.Fitted burst) {
    long first = Long.MAX_VALUE;
    for (int e = entries.size() - 1; e >= 0; e--) {
      if (entries.get(e).isUnder(format, burst)) {
        first = Math.min(first, entries.remove(e).from);
      }
    }
    return first;
  }

  /** Takes out a trial whose neighbours have all been searched, given the first open start. */
  @Nullable Trial nextTrial(long next) {
    for (int e = 0; e < entries.size(); e++) {
      Entry entry = entries.get(e);
      Trial trial = entry.trial;
      if (trial != null && entry.to + entry.format.shape.symbols() <= next) {
        entry.trial = null;
        return trial;
      }
    }
    return null;
  }

  /** The first start that is held, or a time if that is earlier. */
  long first(long time) {
    return entries.isEmpty() ? time : Math.min(time, entries.get(0).from);
  }

  /**
   * Hands over what can no longer change.
   *
   * @param next the first start that is still open
   * @param overdue all before this goes, whatever may yet be found
   */
  void release(long next, long overdue, BurstScanner.Listener listener) {
    // A burst that is yet to be found reaches back to a failure through those that overlap.
    long open = next;
    for (int e = entries.size() - 1; e >= 0; e--) {
      Entry entry = entries.get(e);
      open = entry.failed && entry.clear > open ? Math.min(open, entry.from) : open;
    }
    long bound = Math.max(open, overdue);
    while (!entries.isEmpty() && entries.get(0).time() < bound) {
      Entry entry = entries.remove(0);
      note(entry);
      if (!entry.failed) {
        flush(Long.MAX_VALUE, listener);
        handed = entry.from;
      }
      if (entry.word != null) {
        listener.found(entry.format.number, entry.word);
      }
    }
    flush(bound, listener);
  }

  private static Entry failure(FormatScanner format, Zone zone) {
    Entry entry = new Entry(format);
    entry.failed = true;
    entry.from = zone.first;
    entry.to = zone.first + zone.starts;
    entry.clear = entry.to + format.shape.symbols() + format.shape.margin();
    entry.frequency = zone.frequency;
    entry.work = format.ration.spent();
    return entry;
  }

  private void add(Entry entry) {
    int at = entries.size();
    while (at > 0 && entries.get(at - 1).time() > entry.time()) {
      at--;
    }
    entries.add(at, entry);
  }

  private void note(Entry entry) {
    if (entry.stray) {
      entry.format.strays.count(false);
    }
    Sighting seen = entry.sighting;
    for (int s = 0; seen != null && s < sightings.size(); s++) {
      if (sightings.get(s).touches(seen)) {
        sightings.set(s, sightings.get(s).with(seen));
        return;
      }
    }
    if (seen != null) {
      sightings.add(seen);
    }
  }

  /** Hands over the sightings that have ended by a time. */
  private void flush(long time, BurstScanner.Listener listener) {
    for (int s = 0; s < sightings.size(); s++) {
      if (sightings.get(s).end() < time) {
        listener.saw(sightings.remove(s--));
      }
    }
  }
}
