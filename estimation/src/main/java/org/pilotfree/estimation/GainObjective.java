package org.pilotfree.estimation;

/**
 * An objective of your own for the {@link Search}es: a function of the gain h, whose maximum is
 * taken for the channel.
 *
 * @since 0.3.0
 */
@FunctionalInterface
public interface GainObjective {
  /**
   * Its value, which may be minus infinity but not NaN.
   *
   * @param trial a gain, and what is known of the frame there; it holds for this call alone
   */
  double at(Trial trial);

  /** One gain that a search tries. The first of its two probabilities costs a list decoding. */
  interface Trial {
    /** The real part of h, for y = h·x + n. */
    double re();

    /** Its imaginary part. */
    double im();

    /** I and Q of each sample; leave them as they are. */
    double[] samples();

    /** N0 as the receiver was given it, or else its own estimate. */
    double noisePower();

    /** log Π_i Σ_x p(y_i | x, h), which knows no code. */
    double logEvidence();

    /** log Q*(y, h). */
    double logCodebookProbability();

    /** The log of the part of Q* that the list holds. */
    double logListProbability();
  }
}
