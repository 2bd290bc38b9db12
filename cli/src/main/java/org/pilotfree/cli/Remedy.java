package org.pilotfree.cli;

import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.pilotfree.channel.Pulse;

/**
 * Changes to how a stream is received, each for one cause of lost bursts. Immutable.
 *
 * @param values for each cause, the value of its option if that takes one
 */
record Remedy(Map<Cause, Double> values) {
  static final Remedy NONE = new Remedy(Map.of());

  /**
   * A footprint's centre is within this many cycles a symbol of the carrier, even if echoes tilt
   * it.
   */
  private static final double CENTRE_ERROR = 0.35;

  enum Cause {
    RATE,
    INVERSION,
    OFFSET,
    DC,
    ECHOES,
    DOPPLER
  }

  /** With causes whose options take no value. That of an offset comes from each footprint. */
  Remedy with(Cause... causes) {
    Remedy remedy = this;
    for (Cause cause : causes) {
      remedy = remedy.with(cause, 0);
    }
    return remedy;
  }

  Remedy with(Cause cause, double value) {
    Map<Cause, Double> more = new EnumMap<>(Cause.class);
    more.putAll(values);
    more.put(cause, value);
    return new Remedy(more);
  }

  Remedy without(Cause cause) {
    Remedy fewer = with(cause);
    fewer.values.remove(cause);
    return fewer;
  }

  Set<Cause> causes() {
    return values.keySet();
  }

  boolean has(Cause cause) {
    return values.containsKey(cause);
  }

  /** The changed setup for a footprint's excerpt. */
  BurstSetup applyTo(BurstSetup setup, Footprint footprint) {
    Band band = setup.band();
    double rate = values.getOrDefault(Cause.RATE, setup.samplesPerSymbol());
    boolean conjugate = band.conjugate() != has(Cause.INVERSION);
    return new BurstSetup(
        setup.spec(),
        setup.codes(),
        setup.formats(),
        new Band(
            Pulse.rootRaisedCosine(band.pulse().rolloff(), rate),
            band.sampleRate(),
            has(Cause.OFFSET) ? (conjugate ? -1 : 1) * footprint.frequency() : band.frequency(),
            has(Cause.OFFSET) ? CENTRE_ERROR : Math.min(rate / 2, band.maxOffset()),
            conjugate),
        setup.removeDc() || has(Cause.DC),
        values.getOrDefault(Cause.ECHOES, setup.maxDelay()),
        values.getOrDefault(Cause.DOPPLER, setup.doppler()));
  }
}
