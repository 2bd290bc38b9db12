/** Proposes channels from the samples alone, with no code. */
@NullMarked
package org.pilotfree.estimation.acquisition;

import org.jspecify.annotations.NullMarked;
