/**
 * Reads the text that users and their programs write. Exported to our own modules alone: it may
 * change in any release.
 *
 * <p>{@code TextLines} decodes text, {@code Cells} splits a line, {@code Heading} finds where the
 * data starts, and {@code Table} picks the columns.
 */
@NullMarked
package org.pilotfree.io.text;

import org.jspecify.annotations.NullMarked;
