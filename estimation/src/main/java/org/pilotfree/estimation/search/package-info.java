/**
 * The searches behind the receivers. Exported to the receiver module alone: it may change in any
 * release.
 *
 * <p>{@code PosteriorSearch} chooses each list decoding, {@code ListRunner} runs it, and {@code
 * Posterior} holds the masses. Lists grow by these rules:
 *
 * <ul>
 *   <li>A decoder that is told the channel, or takes it from pilots, goes on to L paths if the
 *       probability that the word is still unvisited passes L·10^−4. It also goes on if that passes
 *       ε, since the frame would otherwise be rejected.
 *   <li>A posterior asks for six times that doubt, because it may need several list decodings of
 *       each size. Each starts from the cells with the most unvisited mass. The budget covers all
 *       sizes: of 16 list decodings, 2, 8, 4 and 2 go to the four in turn.
 *   <li>A frame in a deep fade gets no longer list. It is given up if the entropy of its LLRs is
 *       two standard deviations above the N − K bits that the code can correct.
 * </ul>
 */
@NullMarked
package org.pilotfree.estimation.search;

import org.jspecify.annotations.NullMarked;
