/**
 * Noise with outliers, over any channel model.
 *
 * <p>A sample is an outlier on its own with the probability 0.002. Bursts of outliers start with
 * 0.002 at each sample, and end with 0.1. An outlier has Student's density with two degrees of
 * freedom, on the scale of the block's samples. With 10^−5, a sample is another symbol plus
 * Gaussian noise.
 *
 * <p>This mixture gives the LLRs, scores the words, and weighs the chance of random symbols. The
 * channel model itself sees a cleaned frame, in which each outlier is moved close to a symbol; its
 * masses are then corrected to the true samples. N0 is the power of the Gaussian part, whether
 * given or estimated. By default a posterior uses the mixture where N0 is not given.
 *
 * <p>Where acquisition has slipped, good samples pass for outliers. So a cleaned frame that is
 * rejected spends the rest of its budget under Gaussian noise, whose word stands only with an error
 * probability below 10^−6. Strong subcarriers of a channel that is taken for flat can pass for a
 * burst, so by default a frame with a burst keeps a quarter of its budget for that.
 *
 * <p>Antennas' noise powers within a ratio of 1.5 count as equal.
 */
@NullMarked
package org.pilotfree.estimation.noise;

import org.jspecify.annotations.NullMarked;
