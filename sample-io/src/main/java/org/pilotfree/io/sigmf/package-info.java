/** SigMF recordings. Not exported: it may change in any release. */
@NullMarked
package org.pilotfree.io.sigmf;

import org.jspecify.annotations.NullMarked;
