/** A burst through echoes, a changing gain and a changing noise power, one sample a symbol. */
@NullMarked
package org.pilotfree.estimation.equaliser;

import org.jspecify.annotations.NullMarked;
