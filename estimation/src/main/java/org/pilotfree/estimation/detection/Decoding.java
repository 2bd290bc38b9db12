package org.pilotfree.estimation.detection;

import org.pilotfree.coding.ListSize;
import org.pilotfree.estimation.search.SymbolMapping;
import org.pilotfree.estimation.search.Symmetries;

/**
 * How a stream's bursts are decoded.
 *
 * @param budget the most list decodings for a zone
 * @param epsilon the error probability under which a word is accepted
 * @param strayOdds that a signal is someone else's, until the stream shows otherwise
 */
public record Decoding(
    SymbolMapping mapping,
    Symmetries symmetries,
    ListSize listSize,
    int budget,
    double epsilon,
    double strayOdds) {}
