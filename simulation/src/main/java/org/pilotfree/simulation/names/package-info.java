/**
 * Codes, channels and receivers by the names that users give them. Exported to the command line
 * alone: it may change in any release.
 */
@NullMarked
package org.pilotfree.simulation.names;

import org.jspecify.annotations.NullMarked;
