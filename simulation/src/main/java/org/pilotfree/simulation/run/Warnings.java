package org.pilotfree.simulation.run;

import java.util.ArrayList;
import java.util.List;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.simulation.spec.ChannelSpec;
import org.pilotfree.simulation.spec.CodeSpec;
import org.pilotfree.simulation.spec.ReceiverSpec;
import org.pilotfree.simulation.spec.Settings;
import org.pilotfree.simulation.text.Numbers;

/** What a user should be told about a code on a channel. */
public final class Warnings {
  private static final double WORTH_TELLING = 1e-6;
  private static final int MOST_TOLD = 3;

  private Warnings() {}

  /** Says if the code is overconfident, and which turns of the channel the receiver cannot see. */
  public static List<String> of(Settings settings, Point point) {
    CodeSpec code = settings.code(point.code());
    ChannelSpec channel = settings.channel(point.channel(), code);
    ReceiverSpec receiver = new ReceiverSpec(point.receiver(), settings, code, channel);
    List<String> warnings = new ArrayList<>();
    if (receiver.reliesOnCodebookProbability()) {
      code.warning(receiver.listSize()).ifPresent(warnings::add);
    }
    if (receiver.takesFrames() && !receiver.isCoherent() && !channel.isAwgn()) {
      receiver.format().ambiguities(channel.blocks()).stream()
          .filter(ambiguity -> ambiguity.share() >= WORTH_TELLING)
          .sorted((a, b) -> Double.compare(b.share(), a.share()))
          .limit(MOST_TOLD)
          .forEach(ambiguity -> warnings.add(point.code() + ": " + describe(ambiguity)));
    }
    return warnings;
  }

  public static String describe(FrameFormat.Ambiguity ambiguity) {
    return "a turn of "
        + ambiguity.degrees()
        + " degrees is ambiguous for a share "
        + Numbers.format(ambiguity.share(), 2)
        + " of the messages, which cannot be received without pilots";
  }
}
