/** The geometry of a modulation, for the receivers. It may change in any release. */
@NullMarked
package org.pilotfree.channel.points;

import org.jspecify.annotations.NullMarked;
