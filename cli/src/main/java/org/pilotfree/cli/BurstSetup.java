package org.pilotfree.cli;

import java.util.List;
import org.pilotfree.receiver.Burst;
import org.pilotfree.receiver.BurstReceiver;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.simulation.names.ReceiverSpec;

/**
 * How a stream's bursts are received.
 *
 * @param spec that of any one code
 * @param codes the name of each format's code
 * @param maxDelay in symbols
 * @param doppler in cycles a symbol
 */
record BurstSetup(
    ReceiverSpec spec,
    List<String> codes,
    List<FrameFormat> formats,
    Band band,
    boolean removeDc,
    double maxDelay,
    double doppler) {
  /** Its receiver hands over the words that it rejects too. */
  BurstReceiver.Builder builder() {
    return spec.bursts(formats)
        .pulse(band.pulse())
        .frequency(band.frequency())
        .maxOffset(band.maxOffset())
        .conjugate(band.conjugate())
        .removeDc(removeDc)
        .maxDelay(maxDelay)
        .doppler(doppler)
        .reportRejected(true);
  }

  String codeOf(Burst burst) {
    return codes.get(formats.indexOf(burst.format()));
  }

  /** Those of the longest burst. */
  int symbols() {
    return formats.stream().mapToInt(FrameFormat::symbols).max().orElseThrow();
  }

  double samplesPerSymbol() {
    return band.pulse().samplesPerSymbol();
  }

  /** The least Es/N0 at which any code could carry a format's bits a symbol. */
  static double shannonLimitDb(FrameFormat format) {
    return 10 * Math.log10(Math.pow(2, (double) format.messageLength() / format.symbols()) - 1);
  }

  double burstSamples() {
    return symbols() * samplesPerSymbol();
  }
}
