package org.pilotfree.cli;

import org.pilotfree.receiver.BurstReceiver;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.simulation.names.ReceiverSpec;

/**
 * How a stream's bursts are received.
 *
 * @param maxDelay in symbols
 * @param doppler in cycles a symbol
 */
record BurstSetup(
    ReceiverSpec spec,
    FrameFormat format,
    Band band,
    boolean removeDc,
    double maxDelay,
    double doppler) {
  /** Its receiver hands over the words that it rejects too. */
  BurstReceiver.Builder builder() {
    return spec.bursts(format)
        .pulse(band.pulse())
        .frequency(band.frequency())
        .maxOffset(band.maxOffset())
        .conjugate(band.conjugate())
        .removeDc(removeDc)
        .maxDelay(maxDelay)
        .doppler(doppler)
        .reportRejected(true);
  }

  double samplesPerSymbol() {
    return band.pulse().samplesPerSymbol();
  }

  /** The least Es/N0 at which any code could carry the format's bits a symbol. */
  double shannonLimitDb() {
    return 10 * Math.log10(Math.pow(2, (double) format.messageLength() / format.symbols()) - 1);
  }

  double burstSamples() {
    return format.symbols() * samplesPerSymbol();
  }
}
