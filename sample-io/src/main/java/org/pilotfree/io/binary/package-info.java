/** Samples stored back to back, bare or in WAV. Not exported: it may change in any release. */
@NullMarked
package org.pilotfree.io.binary;

import org.jspecify.annotations.NullMarked;
