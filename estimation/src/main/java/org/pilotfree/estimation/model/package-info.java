/** Joins a prior, its acquisition and its word likelihood into a channel model. */
@NullMarked
package org.pilotfree.estimation.model;

import org.jspecify.annotations.NullMarked;
