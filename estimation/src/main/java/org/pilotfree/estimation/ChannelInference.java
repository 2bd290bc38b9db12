package org.pilotfree.estimation;

import org.pilotfree.channel.ChannelState;

/**
 * A {@link ChannelModel} at work on one frame at a time. It knows the constellation but no code.
 *
 * <p>Write θ for the channel's unknowns, y for the samples and x for the symbols. The model divides
 * the values of θ into <em>modes</em>, each small enough for a decoder to work from one θ in it.
 * The receiver decodes at the heavier modes and has the model score the words that it finds. Logs
 * are natural, and {@link #logMass} and {@link #logLikelihood} may leave out the same constant.
 * Complex arrays hold I and Q in turn.
 */
public interface ChannelInference {
  /**
   * Starts a frame. The samples are finite, not all zero, and stay as they are until the next call.
   *
   * @param samples I and Q of each sample, one antenna after another
   * @param noisePower N0, or NaN if it is one of the unknowns
   */
  void load(double[] samples, double noisePower);

  /** Finds the modes with no knowledge of the symbols, and returns their number, at least 1. */
  int survey();

  /**
   * A model whose survey is costly may make that a quick one. If the first lists then leave the
   * frame in doubt, the receiver calls this, once, for modes that replace the earlier ones.
   *
   * @return their number, or 0 if the earlier ones stand
   * @since 0.2.0
   */
  default int surveyFurther() {
    return 0;
  }

  /**
   * After that, the receiver calls this again and again while no word explains the frame. The model
   * may then look for modes that it has missed. The earlier ones keep their numbers and their
   * masses.
   *
   * @return the number of modes in all, or 0 if there is nowhere left to look
   * @since 0.3.0
   */
  default int surveyAgain() {
    return 0;
  }

  /**
   * Whether −h is as likely as h. If so, list only one of each such pair of modes: the receiver
   * adds the other.
   */
  boolean isSignUnknown();

  /**
   * The log of the integral over a mode of p(θ)·Π_i Σ_x p(y_i | x, θ).
   *
   * @param mode its number in the last survey, from 0
   */
  double logMass(int mode);

  /**
   * The log of the mass that lies in none of the modes, with both signs counted. It gets no list,
   * but counts in the error probability.
   *
   * @since 0.2.0
   */
  default double logUnlistedMass() {
    return Double.NEGATIVE_INFINITY;
  }

  /**
   * Offers the model the pilots, once, before the first frame: a frame's symbols, with 0 for each
   * unknown one. If it takes them, its masses must sum over the unknown symbols alone. If not, the
   * receiver weighs the modes by the pilots itself.
   *
   * @param pilots I and Q of each symbol of the frame
   * @since 0.2.0
   */
  default boolean usePilots(double[] pilots) {
    return false;
  }

  /**
   * A mode may be divided into cells, heaviest first, which get lists one by one on a hard frame.
   * This is a cell's share of its mode's mass, or 0 past the last. By default a mode is one cell.
   *
   * @param mode its number in the last survey, from 0
   * @param cell its number within the mode, from 0
   */
  default double share(int mode, int cell) {
    return cell == 0 ? 1 : 0;
  }

  /**
   * Writes the θ at the centre of a cell: response, gains and noise power.
   *
   * @param mode its number in the last survey, from 0
   * @param cell its number within the mode, from 0
   * @param out receives the channel
   */
  void probe(int mode, int cell, ChannelState out);

  /**
   * The log of p(y | x), with θ integrated out.
   *
   * @param symbols I and Q of each symbol of the frame
   */
  double logLikelihood(double[] symbols);

  /**
   * Writes the posterior mean of θ given the symbols, with the variance of each gain. A symbol of 0
   * stands for an unknown one, whose sample is to be ignored; that is how pilots are used.
   *
   * @param symbols I and Q of each symbol of the frame
   * @param out receives the channel
   */
  void estimate(double[] symbols, ChannelState out);

  /**
   * Writes a θ at which to decode again, near the given symbols' own. A model with many unknowns
   * should leave each sample out of its own gain, or a wrong word will seem to confirm itself.
   *
   * @param symbols I and Q of each symbol of the frame
   * @param out receives the channel
   */
  default void probeNear(double[] symbols, ChannelState out) {
    estimate(symbols, out);
  }
}
