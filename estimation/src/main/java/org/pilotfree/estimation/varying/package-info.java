/** Channels that vary within a frame: multipath, Doppler and any other covariance. */
@NullMarked
package org.pilotfree.estimation.varying;

import org.jspecify.annotations.NullMarked;
