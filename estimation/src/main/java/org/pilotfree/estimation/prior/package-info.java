/**
 * What a receiver may assume of the channel before it has seen a sample.
 *
 * <p>{@code Covariance} gives a {@code Basis}, {@code LinearPrior} mixes several, and {@code
 * GainPrior} is that of one gain. A wide range of offsets is cut into up to 32 cells, each with its
 * own basis. A cell spans at most 1.5 cycles a frame, and 0.025 a unit of time.
 *
 * <p>Under OFDM with no Doppler shift given, each OFDM symbol also has a phase of its own. The mean
 * power of a channel that varies is unknown: it is 1, 4, 16 or 64 times the frame's, with the
 * priors 0.4, 0.3, 0.2 and 0.1. An unknown noise power has the prior 1/N0.
 *
 * <p>{@code multipath} does not know the delay profile, so it mixes several bases: equal taps, and
 * up to two narrower profiles. From 9 taps it adds profiles about every third tap, as a timing
 * error leaves them; their tails reach beyond the taps.
 */
@NullMarked
package org.pilotfree.estimation.prior;

import org.jspecify.annotations.NullMarked;
