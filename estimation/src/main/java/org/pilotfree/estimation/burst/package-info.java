/** Finds bursts in a filtered stream by their code, and decodes them. */
@NullMarked
package org.pilotfree.estimation.burst;

import org.jspecify.annotations.NullMarked;
