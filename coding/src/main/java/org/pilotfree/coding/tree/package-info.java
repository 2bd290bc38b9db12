/** Decoders of the successive-cancellation tree. Not exported: it may change in any release. */
@NullMarked
package org.pilotfree.coding.tree;

import org.jspecify.annotations.NullMarked;
