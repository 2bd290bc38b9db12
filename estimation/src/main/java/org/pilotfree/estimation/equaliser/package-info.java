/**
 * A burst through echoes, a changing gain and a changing noise power, one sample a symbol.
 *
 * <p>{@code SurvivorSearch} proposes channels, {@code ChannelFit} fits them, and {@code Equaliser}
 * undoes them. The model is y[t] = c[t]·Σ h[d][t]·x[t − d] + n[t] at each antenna:
 *
 * <ul>
 *   <li>The taps h: Gaussian, each with a variance that is learnt. They fade with Jakes's spectrum
 *       under {@code --doppler}. This covers echoes, and the pulse's tails at any timing.
 *   <li>The common gain c: A carrier offset times a random walk with at most one jump. The walk's
 *       pace and the jump are chosen by their evidence. This covers phase noise, tilts, flat
 *       fading, a step of the AGC.
 *   <li>The noise n: Gaussian, with a power that steps now and then. This covers another burst on
 *       top, a squelch, energy beyond the taps.
 * </ul>
 *
 * <p>Per-survivor processing proposes channels with no code: each survivor is a guess at the
 * symbols so far, with a Kalman filter for a few taps and the offset. Passes run forwards and
 * backwards, at several timings, the cheapest first. Under a collision, some first part the two
 * bursts by their timings, in the room that the roll-off leaves. Expectation propagation then
 * equalises, in turns with a fit of the whole model, and gives the decoder its LLRs. Each word
 * found is weighed by the same fit with its symbols known.
 */
@NullMarked
package org.pilotfree.estimation.equaliser;

import org.jspecify.annotations.NullMarked;
