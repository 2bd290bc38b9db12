package org.pilotfree.estimation.detection;

/**
 * Learns from the stream the odds that a signal which looks like a burst is someone else's. It
 * counts those that no word explained against those that one surely did.
 */
final class StrayOdds {
  /** The odds before any was seen. */
  private static final double PRIOR = 3e-3;

  /** So many failures for each sure burst are taken for our own, lost in the noise. */
  private static final double OWN_FAILURES = 0.05;

  /** The odds are taken for this multiple of those counted, since the counts are few. */
  private static final double CAUTION = 4;

  /** The counts are over about this many bursts. */
  private static final int MEMORY = 64;

  private final double firstOdds;
  private double failed;
  private double sure;

  /** It starts each stream as if it had counted some odds already. */
  StrayOdds(double firstOdds) {
    this.firstOdds = firstOdds;
  }

  void reset() {
    failed = firstOdds / CAUTION;
    sure = 0;
  }

  void count(boolean ours) {
    failed += (ours ? 0 : 1) - failed / MEMORY;
    sure += (ours ? 1 : 0) - sure / MEMORY;
  }

  double odds() {
    return PRIOR + CAUTION * Math.max(0, failed - OWN_FAILURES * sure) / (1 + sure);
  }
}
