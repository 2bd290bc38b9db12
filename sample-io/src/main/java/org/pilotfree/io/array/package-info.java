/** The arrays of NumPy and MATLAB. Not exported: it may change in any release. */
@NullMarked
package org.pilotfree.io.array;

import org.jspecify.annotations.NullMarked;
