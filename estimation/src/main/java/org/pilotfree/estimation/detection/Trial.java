package org.pilotfree.estimation.detection;

/**
 * A rejected word that is worth subtracting on trial. Where the noise is low, it may have failed
 * only for a burst on top of it, and be right or nearly so. That burst then shows, and once it is
 * accepted and subtracted, the first can be decoded with nothing on top.
 *
 * @param start the time of its first symbol's peak
 * @param frequency its zone's
 * @param logPromise its zone's
 */
record Trial(
    FormatScanner format, double[] symbols, double start, double frequency, double logPromise) {}
