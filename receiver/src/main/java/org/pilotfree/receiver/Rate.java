package org.pilotfree.receiver;

/** A frequency as a builder was given it: in cycles, or in hertz until the rates are known. */
record Rate(double value, boolean inHertz) {
  /**
   * In cycles for each period of some samples. One in hertz is held to limits that are in cycles.
   *
   * @param method what an error calls it
   */
  double cycles(String method, double sampleRate, double period, double least, double most) {
    if (!inHertz) {
      return value;
    }
    double unit = StreamUnits.known(sampleRate, method) / period;
    double cycles = value / unit;
    // A value at the limit may round to just past it.
    if (!(cycles >= least * (1 + 1e-12) && cycles <= most * (1 + 1e-12))) {
      throw new IllegalArgumentException(
          method
              + " is "
              + value
              + "; at this sample rate, use "
              + Limits.plain(least * unit)
              + " to "
              + Limits.plain(most * unit));
    }
    return Math.max(least, Math.min(most, cycles));
  }
}
