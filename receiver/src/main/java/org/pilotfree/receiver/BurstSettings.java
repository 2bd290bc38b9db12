package org.pilotfree.receiver;

import java.util.ArrayList;
import java.util.List;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Pulse;
import org.pilotfree.coding.ListSize;
import org.pilotfree.estimation.detection.BurstScanner;
import org.pilotfree.estimation.detection.BurstShape;
import org.pilotfree.estimation.detection.Decoding;
import org.pilotfree.estimation.frontend.Tuning;
import org.pilotfree.estimation.search.SymbolMapping;

/** What a {@link BurstReceiver} is built from. It refuses settings that do not go together. */
record BurstSettings(
    List<FrameFormat> formats,
    Tuning tuning,
    double maxDelay,
    double doppler,
    ListSize listSize,
    int maxLists,
    double epsilon) {
  /** The largest offset times a burst's symbols and the antennas, which sets the memory. */
  private static final int WIDEST = 1 << 16;

  BurstSettings {
    double edge = tuning.pulse().samplesPerSymbol() / 2;
    if (tuning.maxOffset() > edge) {
      throw new IllegalArgumentException(
          "The largest offset is "
              + tuning.maxOffset()
              + " cycles a symbol, past the edge of the stream's band; use up to "
              + Limits.plain(edge)
              + ", or more samples a symbol");
    }
    double most = (double) WIDEST / (BurstFormats.longest(formats) * tuning.antennas());
    Limits.within(
        "The largest offset", tuning.maxOffset(), most, "cycles a symbol for such bursts");
  }

  BurstScanner newScanner(BurstScanner.Listener listener) {
    List<BurstShape> shapes = new ArrayList<>();
    List<Decoding> decodings = new ArrayList<>();
    for (FrameFormat format : formats) {
      SymbolMapping mapping = format.newMapping();
      shapes.add(
          new BurstShape(
              format.code(),
              format.alphabet(),
              mapping.pilots,
              tuning.antennas(),
              tuning.pulse(),
              tuning.maxOffset(),
              maxDelay,
              doppler,
              BurstFormats.longest(formats)));
      // Whoever names a network expects others on the air.
      double strayOdds = format.network().isPresent() ? 1 : 0;
      decodings.add(
          new Decoding(
              mapping, format.symmetries(Blocks.equal(1)), listSize, maxLists, epsilon, strayOdds));
    }
    return new BurstScanner(shapes, tuning, decodings, listener);
  }

  /** The same with few samples a symbol, since more would take memory and run no other code. */
  BurstSettings forWarmingUp() {
    double rate = Math.min(16, tuning.pulse().samplesPerSymbol());
    Tuning own =
        new Tuning(
            Pulse.rootRaisedCosine(tuning.pulse().rolloff(), rate),
            tuning.antennas(),
            tuning.frequency(),
            Math.min(rate / 2, tuning.maxOffset()),
            tuning.conjugate(),
            tuning.removeDc());
    return new BurstSettings(formats, own, maxDelay, doppler, listSize, maxLists, epsilon);
  }
}
