/**
 * Reads and writes the files that radio tools use. Start with {@link org.pilotfree.io.FrameReader},
 * or for a plain stream of samples {@link org.pilotfree.io.SampleReader}. A file that is missing,
 * damaged or ambiguous is refused with an {@link IllegalArgumentException} that names the cause and
 * the fix.
 */
@NullMarked
package org.pilotfree.io;

import org.jspecify.annotations.NullMarked;
