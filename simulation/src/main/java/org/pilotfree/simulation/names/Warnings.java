package org.pilotfree.simulation.names;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pilotfree.channel.Blocks;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.receiver.FrameFormat;

/** What a user should be told about a code on a channel. */
public final class Warnings {
  private static final double WORTH_TELLING = 1e-6;
  private static final int MOST_TOLD = 3;
  private static final double WILD_PHASE_NOISE = 0.5;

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
    warnings.addAll(channel.unitWarnings());
    if (receiver.takesFrames()) {
      warnings.addAll(channel.motionWarnings());
    }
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
      tooManyBlocks(channel).ifPresent(warnings::add);
      ambiguities(receiver.format(), channel).stream()
          .filter(ambiguity -> ambiguity.share() >= WORTH_TELLING)
          .sorted((a, b) -> Double.compare(b.share(), a.share()))
          .limit(MOST_TOLD)
          .forEach(ambiguity -> warnings.add(code.name() + ": " + describe(ambiguity)));
    }
    warnings.addAll(receiver.options.inputs().notes());
    return warnings;
  }

  /** Says so if more blocks have gains or phases of their own than a pilot-free receiver takes. */
  public static Optional<String> tooManyBlocks(ChannelSpec channel) {
    int count = channel.independentBlocks().count();
    return count <= Blocks.MAX_COUNT
        ? Optional.empty()
        : Optional.of(
            count
                + " blocks with gains or phases of their own cannot be received without pilots; use up to "
                + Blocks.MAX_COUNT
                + ", or add pilots, or for OFDM symbols give a channel on subcarriers and --doppler");
  }

  /**
   * Those of a pilot-free frame, whose blocks may share a phase; none if it has too many blocks.
   */
  public static List<FrameFormat.Ambiguity> ambiguities(FrameFormat format, ChannelSpec channel) {
    Blocks blocks = channel.independentBlocks();
    return blocks.count() > Blocks.MAX_COUNT ? List.of() : format.ambiguities(blocks);
  }

  public static String describe(FrameFormat.Ambiguity ambiguity) {
    return "a phase rotation of "
        + ambiguity.degrees()
        + " degrees is ambiguous for a share "
        + Numbers.format(ambiguity.share(), 2)
        + " of the messages, which cannot be received without pilots";
  }
}
