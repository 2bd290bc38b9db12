package org.pilotfree.simulation.run;

import java.io.Serializable;
import java.util.function.Predicate;

/** Whatever runs batches of frames: threads, or a cluster. */
public interface Workers extends AutoCloseable {
  /**
   * Runs a job's batches, and hands over their tallies in order for as long as that returns true.
   */
  void run(Job job, Predicate<Tally> consumer);

  @Override
  void close();

  /**
   * The frames of a point from one number up to another, in batches.
   *
   * @param rowsBelow frames with lower numbers each get a row
   */
  record Job(Point point, long from, long to, int batchFrames, long rowsBelow)
      implements Serializable {
    public long batches() {
      return (to - from + batchFrames - 1) / batchFrames;
    }

    public Tally run(Link link, long batch) {
      long first = from + batch * batchFrames;
      return link.run(first, Math.min(to, first + batchFrames), rowsBelow);
    }
  }
}
