package org.pilotfree.estimation.search;

import org.jspecify.annotations.Nullable;

/**
 * The codewords that a phase rotation of the channel makes of another. No list need find them, yet
 * they must count.
 */
public final class RotatedWords {
  private final SymbolMapping mapping;
  private final Symmetries symmetries;
  private final Symmetries.Rotation[] ambiguous;

  /** Where the phase is known, there are none. */
  public RotatedWords(SymbolMapping mapping, Symmetries symmetries, boolean phaseUnknown) {
    this.mapping = mapping;
    this.symmetries = symmetries;
    double chance = Math.scalb(2.0, mapping.code.messageLength() - mapping.code.length());
    // A rotation that is ambiguous no more often than chance is in the unvisited mass already.
    ambiguous =
        symmetries.rotations().stream()
            .filter(rotation -> phaseUnknown && rotation.share() > chance)
            .toArray(Symmetries.Rotation[]::new);
  }

  /** The rotations that may give one. */
  public int count() {
    return ambiguous.length;
  }

  /** The message of a word's twin under one of those rotations, or null if it has none. */
  public byte @Nullable [] message(int rotation, byte[] word) {
    return symmetries.messageAfter(ambiguous[rotation], word, mapping);
  }

  /** Adds those of the pool's best word. */
  void addTo(CandidateWords words) {
    int best = words.best();
    for (int t = 0; best >= 0 && t < ambiguous.length; t++) {
      byte[] twin = message(t, words.word(best));
      if (twin != null) {
        words.add(twin, mapping.code.encode(twin), words.origin(best));
      }
    }
  }
}
