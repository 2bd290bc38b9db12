/** Sums, special functions and small linear algebra that know no channel. */
@NullMarked
package org.pilotfree.estimation.numerics;

import org.jspecify.annotations.NullMarked;
