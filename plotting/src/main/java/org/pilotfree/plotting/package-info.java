/** Draws figures. Exported to our own modules alone: it may change in any release. */
@NullMarked
package org.pilotfree.plotting;

import org.jspecify.annotations.NullMarked;
