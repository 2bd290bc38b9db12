package org.pilotfree.estimation.search;

/**
 * The codewords that a phase rotation of the channel makes of another. No list need find them, yet
 * they must count.
 */
final class RotatedWords {
  private final SymbolMapping mapping;
  private final Symmetries symmetries;
  private final Symmetries.Rotation[] ambiguous;

  /** Where the phase is known, there are none. */
  RotatedWords(SymbolMapping mapping, Symmetries symmetries, boolean phaseUnknown) {
    this.mapping = mapping;
    this.symmetries = symmetries;
    double chance = Math.scalb(2.0, mapping.code.messageLength() - mapping.code.length());
    // A rotation that is ambiguous no more often than chance is in the unvisited mass already.
    ambiguous =
        symmetries.rotations().stream()
            .filter(rotation -> phaseUnknown && rotation.share() > chance)
            .toArray(Symmetries.Rotation[]::new);
  }

  /** Adds those of the best word. */
  void addTo(CandidateWords words) {
    int best = words.best();
    for (int t = 0; best >= 0 && t < ambiguous.length; t++) {
      byte[] message = symmetries.messageAfter(ambiguous[t], words.word(best), mapping);
      if (message != null) {
        words.add(message, mapping.code.encode(message), words.origin(best));
      }
    }
  }
}
