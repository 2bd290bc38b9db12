package org.pilotfree.simulation;

import java.io.Serializable;
import org.pilotfree.channel.Blocks;
import org.pilotfree.estimation.Search;

/**
 * Makes a fading, a channel model or an estimator of your own for an {@link Experiment}. It is
 * called again for each point and thread, so what it makes may have state. To travel to a cluster,
 * a lambda may capture only what is serializable.
 *
 * @param <T> what it makes
 * @since 0.3.0
 */
@FunctionalInterface
public interface Part<T> extends Serializable {
  /**
   * Makes one. An {@link IllegalArgumentException} refuses the experiment before it runs.
   *
   * @param setup the point that it is for
   */
  T make(Setup setup);

  /** What a part is told of its point. That is never the SNR, the message or the true channel. */
  interface Setup {
    /** The frame's symbols, any pilots included. */
    int symbols();

    /** The frame's blocks. */
    Blocks blocks();

    /**
     * A number after the part's name, so that {@code nakagami:2} has the argument 2.
     *
     * @param index from 0
     * @param fallback the value if the name has none there
     */
    double argument(int index, double fallback);

    /**
     * A setting as results.csv has it, which is empty if it is not given and has no default.
     *
     * @param key such as {@code doppler}
     */
    String setting(String key);

    /** The setting {@code search}. */
    Search search();
  }
}
