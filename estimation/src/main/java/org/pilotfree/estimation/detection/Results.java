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
  /**
   * A zone's outcome.
   *
   * @param from the first start that it stands for
   * @param to the one after the last
   * @param stray whether it looked just like a burst, and was none of ours
   */
  record Entry(
      long from,
      long to,
      double frequency,
      boolean accepted,
      boolean stray,
      @Nullable Finding word,
      @Nullable Sighting sighting) {
    /** The time from which a burst that starts there cannot have disturbed it. */
    long clearFrom(BurstShape shape) {
      long window = to + shape.symbols() + shape.margin();
      return sighting == null ? window : Math.max(window, sighting.end() + 2L * shape.span());
    }
  }

  /** A zone was tried if one that failed has its peak, at a frequency this near. */
  private static final double SAME_FREQUENCY = 0.05;

  private final BurstShape shape;
  private final StrayOdds strays;
  private final List<Entry> entries = new ArrayList<>();

  /** The start of the last burst that was handed over, before which no other is looked for. */
  long handed;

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

  void add(Entry entry) {
    int at = entries.size();
    while (at > 0 && time(entries.get(at - 1)) > time(entry)) {
      at--;
    }
    entries.add(at, entry);
  }

  boolean hasTried(Zone zone) {
    long peak = zone.first + zone.peak;
    for (Entry entry : entries) {
      if (!entry.accepted
          && entry.from <= peak
          && peak < entry.to
          && Math.abs(entry.frequency - zone.frequency) < SAME_FREQUENCY) {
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
      boolean under =
          start < entry.clearFrom(shape) && entry.from < start + shape.symbols() + shape.margin();
      if (!entry.accepted && under && shape.overlap(0, entry.frequency - frequency)) {
        first = Math.min(first, entries.remove(e).from);
      }
    }
    return first;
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
      open = !entry.accepted && entry.clearFrom(shape) > open ? Math.min(open, entry.from) : open;
    }
    long bound = Math.max(open, overdue);
    while (!entries.isEmpty() && time(entries.get(0)) < bound) {
      Entry entry = entries.remove(0);
      note(entry);
      if (entry.word != null) {
        flush(entry.accepted ? Long.MAX_VALUE : Long.MIN_VALUE, listener);
        listener.found(entry.word);
      }
      handed = entry.accepted ? entry.from : handed;
    }
    flush(bound, listener);
  }

  private static double time(Entry entry) {
    return entry.word == null ? entry.from : entry.word.start();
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
