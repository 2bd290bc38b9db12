package org.pilotfree.receiver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The ways in which a link departs from QPSK on flat Rayleigh fading, with one antenna, no pilots
 * and Gaussian noise of a known power. A new one joins every matrix, once {@link Scenario} has it.
 */
enum Impairment {
  BLOCKS,
  DOPPLER,
  MULTIPATH,
  TDL,
  ANTENNAS,
  UNEQUAL_ANTENNAS,
  OFFSET,
  IMPULSES,
  PILOTS,
  UNKNOWN_NOISE,
  QAM16,
  QAM64,
  TABLE;

  /** A link has at most one of each. */
  private static final List<Set<Impairment>> ALTERNATIVES =
      List.of(Set.of(MULTIPATH, TDL), Set.of(QAM16, QAM64, TABLE));

  /** Every set of up to so many impairments that one link can have, the empty one included. */
  static List<Set<Impairment>> upTo(int most) {
    List<Set<Impairment>> sets = new ArrayList<>(List.of(EnumSet.noneOf(Impairment.class)));
    for (Impairment next : values()) {
      for (Set<Impairment> set : List.copyOf(sets)) {
        if (set.size() < most && next.goesWith(set)) {
          Set<Impairment> larger = EnumSet.of(next);
          larger.addAll(set);
          sets.add(larger);
        }
      }
    }
    return sets;
  }

  static List<Set<Impairment>> pairs() {
    return upTo(2);
  }

  private boolean goesWith(Set<Impairment> others) {
    return ALTERNATIVES.stream()
        .allMatch(group -> !group.contains(this) || Collections.disjoint(group, others));
  }
}
