package org.pilotfree.estimation.detection;

import org.pilotfree.estimation.frontend.Intake;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.frontend.Waveform;

/**
 * The part of the air that is searched: its front end, and a detector that gives zones in time and
 * frequency. Times are in symbol periods, and frequencies in cycles a symbol from its centre.
 */
interface Band {
  Intake intake();

  /** The stream that holds the last zone, at that zone's frequency. */
  SymbolStream stream();

  /** Starts a new stream. */
  void reset();

  /** Processes some of what was written, and returns whether there was any. */
  boolean advance();

  /** The time up to which it can be looked at. */
  long end();

  /** The most symbols by which that lags the input. */
  int delay();

  /** Says at what time the stream ends. */
  void endAt(long time);

  /**
   * Moves on to a time. Nothing later is read, though the stream may hold it, or results would
   * depend on how the input was cut.
   *
   * @param settled before which nothing more is likely to be subtracted
   */
  void moveTo(long now, long settled);

  /** If a zone is complete, writes it and closes its starts. */
  boolean find(Zone zone);

  /** The first start that is still open. */
  long next();

  /** Opens the starts from a time on again. */
  void reopen(long time);

  /** Makes the stream hold a burst that starts at a time, on a frequency. */
  void tune(long start, double frequency);

  /** Adds a waveform on a frequency, times a sign. The stream must then be tuned again. */
  void add(Waveform waveform, double frequency, int sign);
}
