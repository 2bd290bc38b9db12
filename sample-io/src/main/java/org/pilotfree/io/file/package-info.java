/**
 * Opens, unpacks and safely replaces files. Exported to our own modules alone: it may change in any
 * release.
 */
@NullMarked
package org.pilotfree.io.file;

import org.jspecify.annotations.NullMarked;
