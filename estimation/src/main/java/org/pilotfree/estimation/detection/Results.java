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
    /** The first start that it stands for, and the one after the last. */
    long from;

    long to;

    /** The time from which a burst that starts there cannot have disturbed it. */
    long clear;

    double frequency;
    boolean failed;

    /** Whether it looked just like a burst, and was none of ours. */
    boolean stray;

    @Nullable Finding word;
    @Nullable Sighting sighting;
    @Nullable Trial trial;

    double time() {
      return word == null ? from : word.start();
    }
  }

  /** The start of the last burst that was handed over, before which no other is looked for. */
  long handed;

  private final BurstShape shape;
  private final StrayOdds strays;
  private final List<Entry> entries = new ArrayList<>();

  /** Sightings that the next may continue. */
  private final List<Sighting> sightings = new ArrayList<>();

  Results(BurstShape shape, StrayOdds strays) {
    this.shape = shape;
    this.strays = strays;
  }

  void reset() {
    entries.clear();
    sightings.clear();
    handed = -shape.symbols();
  }

  void accept(Finding burst) {
    Entry entry = new Entry();
    entry.from = (long) Math.floor(burst.start());
    entry.word = burst;
    add(entry);
  }

  void fail(
      Zone zone,
      boolean stray,
      @Nullable Finding word,
      @Nullable Sighting seen,
      @Nullable Trial trial) {
    Entry entry = new Entry();
    entry.failed = true;
    entry.from = zone.first;
    entry.to = zone.first + zone.starts;
    entry.clear = entry.to + shape.symbols() + shape.margin();
    entry.clear =
        seen == null ? entry.clear : Math.max(entry.clear, seen.end() + 2L * shape.span());
    entry.frequency = zone.frequency;
    entry.stray = stray;
    entry.word = word;
    entry.sighting = seen;
    entry.trial = trial;
    add(entry);
  }

  boolean hasTried(Zone zone) {
    long peak = zone.first + zone.peak;
    for (Entry entry : entries) {
      boolean near = Math.abs(entry.frequency - zone.frequency) < SAME_FREQUENCY;
      if (entry.failed && near && entry.from <= peak && peak < entry.to) {
        return true;
      }
    }
    return false;
  }

  /** Forgets the failures that a burst lay on, and returns the first start of those. */
  long forgetUnder(long start, double frequency) {
    long first = start;
    for (int e = entries.size() - 1; e >= 0; e--) {
      Entry entry = entries.get(e);
      boolean under = start < entry.clear && entry.from < start + shape.symbols() + shape.margin();
      if (entry.failed && under && shape.overlap(0, entry.frequency - frequency)) {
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
      if (trial != null && entry.to + shape.symbols() <= next) {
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
        listener.found(entry.word);
      }
    }
    flush(bound, listener);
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
      strays.count(false);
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
