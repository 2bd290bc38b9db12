package org.pilotfree.simulation.run;

/**
 * How far a point has come.
 *
 * @param whole the tally of its whole batches
 * @param tail that of a last, shorter batch. It is kept apart so that a longer run can do that
 *     batch in full, and add up exactly as if it had never stopped.
 * @param seconds the time spent on it under a time limit
 */
public record PointProgress(
    PointParameters parameters, CodeBounds bounds, Tally whole, Tally tail, double seconds) {
  static PointProgress fresh(PointParameters parameters, CodeBounds bounds) {
    return new PointProgress(parameters, bounds, new Tally(), new Tally(), 0);
  }

  public Tally total() {
    return whole.plus(tail);
  }

  public long frames() {
    return whole.get(Tally.Count.FRAMES) + tail.get(Tally.Count.FRAMES);
  }

  PointProgress after(Tally batch, double totalSeconds) {
    return batch.get(Tally.Count.FRAMES) == parameters.batchFrames()
        ? new PointProgress(parameters, bounds, whole.plus(batch), new Tally(), totalSeconds)
        : new PointProgress(parameters, bounds, whole, batch, totalSeconds);
  }
}
