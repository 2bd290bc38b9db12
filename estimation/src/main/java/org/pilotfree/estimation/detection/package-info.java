/** Finds where in a filtered stream a burst may be, and models that zone for the search. */
@NullMarked
package org.pilotfree.estimation.detection;

import org.jspecify.annotations.NullMarked;
