/** The probability of the samples, and the channel, when the symbols are given. */
@NullMarked
package org.pilotfree.estimation.likelihood;

import org.jspecify.annotations.NullMarked;
