/**
 * Draws figures. Exported to our own modules alone: it may change in any release.
 *
 * <p>A {@code Figure} goes through {@code Charts} to an XChart chart, {@code Fitting} chooses its
 * size and legend, and {@code Picture} has XChart write it. Figures add to XChart only what it
 * lacks, such as intervals with unequal arms, a legend in several columns, and the search for a
 * free corner. It rounds ticks to whole pixels, so a chart is laid out at four pixels to the point
 * and then scaled.
 */
@NullMarked
package org.pilotfree.plotting;

import org.jspecify.annotations.NullMarked;
