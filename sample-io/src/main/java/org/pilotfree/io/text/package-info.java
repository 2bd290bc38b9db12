/**
 * Reads the text that users and their programs write. Exported to our own modules alone: it may
 * change in any release.
 */
@NullMarked
package org.pilotfree.io.text;

import org.jspecify.annotations.NullMarked;
