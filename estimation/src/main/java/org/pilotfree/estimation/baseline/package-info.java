/** The receivers to compare with: from pilots, from an argmax, or told the channel. */
@NullMarked
package org.pilotfree.estimation.baseline;

import org.jspecify.annotations.NullMarked;
