package org.pilotfree.estimation.detection;

/**
 * Bounds the work that yields no burst, by counting it. The stream earns work as it goes by, and
 * what is saved is capped. The less a zone promises, the more must be left after it, so that an
 * endless interferer leaves work for the bursts beside it.
 *
 * <p>The unit is one code bit through one path of a list, and other steps count by their measured
 * time against that.
 */
final class Ration {
  /** A step of the equaliser's parts, a symbol at a level of the background, and at a cell. */
  static final double FIT_STEP = 4;

  static final double LEVEL_STEP = 2;
  static final double CELL_STEP = 0.5;

  /** What a symbol period of the stream earns, and one of an accepted burst besides its cost. */
  private static final double INCOME = 130;

  private static final double REWARD = 3000;

  /** The savings are capped at this many searches of the greatest cost. */
  private static final int SEARCHES = 8;

  /** A zone has this promise if it shows a burst's two edges, or one and our symbols. */
  private static final double LOG_PROMISING = 5;

  /** With both it may use all savings, and with neither about half. */
  private static final double LOG_SURE = 24;

  private static final double LOG_RANGE = 70;

  private final double income;
  private final double reward;
  private final double capacity;
  private double saved;

  /** The work of glances that the savings did not cover. It wears off at half the income. */
  private double overdraft;

  /** The work of the present search. */
  private double spent;

  /** The most work that the present search may be spared. */
  private double allowance;

  /** A receiver that is told of echoes or of a wide band has more to search, and earns more. */
  Ration(BurstShape shape, double dearestSearch) {
    capacity = SEARCHES * dearestSearch;
    double width = shape.wide() ? 2 + shape.bandOffset() : 1;
    income = INCOME * (shape.isRich() ? 2 : 1) * width;
    reward = REWARD * shape.margin() * shape.symbols();
  }

  void reset() {
    saved = capacity;
    overdraft = 0;
    lift();
  }

  void earn(int symbols) {
    saved = Math.min(capacity, saved + income * symbols);
    overdraft = Math.max(0, overdraft - income * symbols / 2);
  }

  void spend(double work) {
    overdraft = Math.min(capacity / SEARCHES, overdraft + Math.max(0, work - saved));
    saved = Math.max(0, saved - work);
    spent += work;
  }

  void beginSearch() {
    spent = 0;
  }

  /** Spares the present search no more than a share of the dearest one's work. */
  void limit(double share) {
    allowance = share * capacity / SEARCHES;
  }

  /** Ends any such limit. */
  void lift() {
    allowance = Double.POSITIVE_INFINITY;
  }

  /** The work since the search began. */
  double spent() {
    return spent;
  }

  /** The search has yielded a burst. */
  void reward() {
    refund(spent);
  }

  /** Some work went into a burst that has been accepted, in this format or another. */
  void refund(double work) {
    saved = Math.min(capacity, saved + work + reward);
  }

  /**
   * Whether a zone is searched at all. A promising one gets a glance even with no savings, but must
   * promise more as the overdraft grows.
   */
  boolean allows(double logPromise) {
    double owed = overdraft * SEARCHES / capacity;
    return logPromise > LOG_PROMISING + owed * (LOG_SURE - LOG_PROMISING) || spare(logPromise) > 0;
  }

  /** The work that a zone may take; none if that is negative. */
  double spare(double logPromise) {
    double reserve = Math.max(0, Math.min(0.6, (LOG_SURE - logPromise) / LOG_RANGE));
    double spare = (saved - reserve * capacity) / 2;
    return Math.min(spare, allowance - spent);
  }
}
