package org.pilotfree.simulation.names;

import java.util.ArrayList;
import java.util.List;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.receiver.FrameFormat;

/** What a user should be told about a code on a channel. */
public final class Warnings {
  private static final double WORTH_TELLING = 1e-6;
  private static final int MOST_TOLD = 3;
  private static final double WILD_PHASE_NOISE = 0.5;

  /** In ns times kHz: a quarter of an OFDM symbol. */
  private static final double LONG_SPREAD = 2.5e5;

  private Warnings() {}

  /**
   * Says if the code is overconfident, if a number seems to be in the wrong unit, and which phase
   * rotations of the channel the receiver cannot see.
   */
  public static List<String> of(ReceiverSpec receiver) {
    CodeSpec code = receiver.code;
    ChannelSpec channel = receiver.channel;
    List<String> warnings = new ArrayList<>();
    code.crcWarning().ifPresent(warnings::add);
    channel.names().forEach(name -> addUnits(name, warnings));
    channel.recordedGains().flatMap(RecordedGains::warning).ifPresent(warnings::add);
    if (receiver.options.phaseNoise() > WILD_PHASE_NOISE) {
      warnings.add(
          "phase-noise is in radians a symbol, not degrees, so the phase moves by "
              + Math.round(Math.toDegrees(receiver.options.phaseNoise()))
              + " degrees at each symbol");
    }
    if (receiver.reliesOnCodebookProbability()) {
      code.warning(receiver.listSize()).ifPresent(warnings::add);
    }
    if (receiver.takesFrames()
        && receiver.options.outliers().isEmpty()
        && !Name.of(receiver.options.noiseModel()).kind().equals("gaussian")) {
      warnings.add(
          "the noise is not Gaussian, but a baseline assumes that it is, as does any receiver that is told its power; give --outliers on to compare them fairly");
    }
    if (receiver.role() == Receivers.Role.BLIND && !channel.isAwgn()) {
      receiver.format().ambiguities(channel.blocks()).stream()
          .filter(ambiguity -> ambiguity.share() >= WORTH_TELLING)
          .sorted((a, b) -> Double.compare(b.share(), a.share()))
          .limit(MOST_TOLD)
          .forEach(ambiguity -> warnings.add(code.name() + ": " + describe(ambiguity)));
    }
    return warnings;
  }

  private static void addUnits(Name name, List<String> warnings) {
    boolean scaled = name.kind().matches("tdl-[a-z]");
    if (!scaled && !name.kind().matches("tdl[a-z]\\d+")) {
      return;
    }
    double spread = scaled ? name.real(0) : 0;
    if (spread > 0 && spread < 1) {
      boolean seconds = spread < 1e-4;
      warnings.add(
          name.text()
              + " is all but flat, since its delay spread is in ns; if you meant "
              + (seconds ? "seconds" : "microseconds")
              + ", give "
              + Numbers.format(spread * (seconds ? 1e9 : 1e3), 6));
    }
    double spacing = name.real(scaled ? 1 : 0, 30);
    String apart = name.text() + " has subcarriers " + Numbers.format(spacing, 6) + " kHz apart";
    if (spacing >= 1000 || spacing < 0.1) {
      warnings.add(
          apart
              + "; if you meant "
              + (spacing < 1 ? "MHz" : "Hz")
              + ", give "
              + Numbers.format(spacing * (spacing < 1 ? 1e3 : 1e-3), 6));
    } else if (!scaled && (spacing % 15 != 0 || Integer.bitCount((int) spacing / 15) != 1)) {
      warnings.add(apart + "; that number is no Doppler shift, as it is in 3GPP's names");
    } else if (spread * spacing > LONG_SPREAD) {
      warnings.add(
          apart + " and a delay spread in ns that no cyclic prefix would hold; check both units");
    }
  }

  public static String describe(FrameFormat.Ambiguity ambiguity) {
    return "a phase rotation of "
        + ambiguity.degrees()
        + " degrees is ambiguous for a share "
        + Numbers.format(ambiguity.share(), 2)
        + " of the messages, which cannot be received without pilots";
  }
}
