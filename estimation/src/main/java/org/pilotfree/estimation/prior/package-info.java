/** What a receiver may assume of the channel before it has seen a sample. */
@NullMarked
package org.pilotfree.estimation.prior;

import org.jspecify.annotations.NullMarked;
