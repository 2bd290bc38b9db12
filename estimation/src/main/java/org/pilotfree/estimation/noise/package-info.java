/** Noise with outliers, over any channel model. */
@NullMarked
package org.pilotfree.estimation.noise;

import org.jspecify.annotations.NullMarked;
