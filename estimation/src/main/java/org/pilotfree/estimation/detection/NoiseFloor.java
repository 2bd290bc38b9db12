package org.pilotfree.estimation.detection;

/** Tracks the power of what lies between bursts, and whether that is noise at all. */
final class NoiseFloor {
  /** The floor is the mean over up to this many burst lengths. */
  private static final int MEMORY = 16;

  /**
   * After this many burst lengths of higher power that no burst explains, that power is the floor.
   */
  private static final int PATIENCE = 3;

  /** The kurtosis is the mean over about this many symbols. */
  private static final int KURTOSIS_MEMORY = 384;

  /** Four standard deviations under that of Gaussian noise. PSK at 3 dB has 1.64. */
  private static final double LEAST_KURTOSIS = 1.72;

  /** An impulse counts for no more than this. */
  private static final double MOST_KURTOSIS = 2.5;

  private final int symbols;
  private final double contrast;
  private double power;
  private double kurtosis;
  private int count;
  private int loud;

  NoiseFloor(BurstShape shape) {
    symbols = shape.symbols();
    contrast = shape.contrast();
  }

  void reset() {
    power = 0;
    kurtosis = 2;
    count = 0;
    loud = 0;
  }

  /** N0, or 0 while it is not known. */
  double power() {
    return power;
  }

  /** Whether it is known, and the last that was seen agreed with it. */
  boolean isSteady() {
    return power > 0 && loud == 0;
  }

  /** Whether the floor is itself a signal, which may be bursts with no gap between them. */
  boolean isSignal() {
    return kurtosis < LEAST_KURTOSIS;
  }

  /** Takes in a burst's length of the stream in which none was found. */
  void observe(double newPower, double newKurtosis) {
    // A short run's kurtosis is too low by about 2/n.
    double unbiased = Math.min(MOST_KURTOSIS, newKurtosis * (1 + 1.0 / symbols));
    kurtosis += (unbiased - kurtosis) * Math.min(1, (double) symbols / KURTOSIS_MEMORY);
    observe(newPower);
  }

  /** The same for its power alone, or for what a burst's fit has left. */
  void observe(double newPower) {
    if (!isLoud(newPower) || ++loud == PATIENCE) {
      average(newPower);
    }
  }

  private boolean isLoud(double newPower) {
    return power > 0 && newPower > contrast * power;
  }

  private void average(double newPower) {
    // A floor that is too low brings false alarms, so a fall must be the plainer.
    boolean step = newPower > contrast * power || contrast * contrast * newPower < power;
    count = step ? 1 : Math.min(MEMORY, count + 1);
    power = step ? newPower : power + (newPower - power) / count;
    loud = 0;
  }
}
