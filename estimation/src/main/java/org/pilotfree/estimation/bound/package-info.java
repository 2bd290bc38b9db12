/** The numerics of the finite-length bounds on the error rate. */
@org.jspecify.annotations.NullMarked
package org.pilotfree.estimation.bound;
