/** From a radio's samples to the matched filter's output at four samples a symbol. */
@NullMarked
package org.pilotfree.estimation.frontend;

import org.jspecify.annotations.NullMarked;
