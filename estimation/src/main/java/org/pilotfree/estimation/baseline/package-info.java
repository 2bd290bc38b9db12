/**
 * The receivers to compare with: from pilots, from an argmax, or told the channel.
 *
 * <p>The argmax searches go on until their step is half the Cramér-Rao bound's standard deviation,
 * so they add 2% of the bound to the MSE at most. Q* soon rounds to 1, so they compare the log of 1
 * − Q*.
 */
@NullMarked
package org.pilotfree.estimation.baseline;

import org.jspecify.annotations.NullMarked;
