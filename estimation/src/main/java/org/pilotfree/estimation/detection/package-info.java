/** Finds where in a filtered stream a burst may be. */
@NullMarked
package org.pilotfree.estimation.detection;

import org.jspecify.annotations.NullMarked;
