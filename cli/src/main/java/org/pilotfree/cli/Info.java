package org.pilotfree.cli;

import java.io.IOException;
import java.util.List;
import org.pilotfree.coding.CodeFile;
import org.pilotfree.coding.ListDecoder;
import org.pilotfree.coding.ProductCode;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.simulation.UnionBound;
import org.pilotfree.simulation.run.Warnings;
import org.pilotfree.simulation.spec.CodeSpec;
import org.pilotfree.simulation.spec.Setting;
import org.pilotfree.simulation.spec.Settings;
import org.pilotfree.simulation.store.Release;
import org.pilotfree.simulation.text.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "info",
    description =
        "Tells which vector path is running, and the sizes, ambiguities or union bound of a code.",
    footer = {
      "  pilotfree info --code dynamic-rm:128,64 --blocks 2",
      "  pilotfree info --code product:rm:32,26 --ebn0 2.5:0.25:3.25"
    })
final class Info extends Action {
  @Option(names = "--code-file", description = "Print the code as a code file instead.")
  boolean codeFile;

  Info() {
    super(
        List.of(),
        List.of(
            Setting.CODE,
            Setting.CRC,
            Setting.LIST,
            Setting.MODULATION,
            Setting.BLOCKS,
            Setting.EBN0));
  }

  @Override
  void run(Terminal terminal) throws IOException {
    Settings settings = singleSettings("unknown");
    CodeSpec code =
        settings.list(Setting.CODE).isEmpty() ? null : settings.code(settings.text(Setting.CODE));
    if (codeFile) {
      if (code == null) {
        throw new IllegalArgumentException("There is no code to print; give --code");
      }
      terminal.print(CodeFile.format(code.polar()));
      return;
    }
    int bits = ListDecoder.vectorBits();
    terminal.print(
        "pilotfree " + Release.VERSION + " on Java " + Runtime.version().feature() + "\n");
    terminal.print(
        "decoder: "
            + (bits == 0
                ? "scalar; add --add-modules jdk.incubator.vector for vectors"
                : bits + "-bit vectors")
            + "\n");
    if (code != null) {
      terminal.print("code: " + code.messageLength() + " message bits in " + code.length() + "\n");
      terminal.print(code.isProduct() ? bound(code.product(), settings) : frame(code, settings));
    }
  }

  private static String frame(CodeSpec code, Settings settings) {
    FrameFormat format = FrameFormat.pilotFree(code.polar(), settings.constellation());
    StringBuilder text =
        new StringBuilder(
            "pilot-free frame: "
                + format.messageLength()
                + " message bits in "
                + format.symbols()
                + " symbols\n");
    List<FrameFormat.Ambiguity> ambiguities =
        format.ambiguities(settings.channel("unknown", code).blocks());
    text.append(
        ambiguities.isEmpty()
            ? "no turn is ambiguous for a share of 2^-40 of the messages or more\n"
            : "");
    ambiguities.forEach(ambiguity -> text.append(Warnings.describe(ambiguity)).append('\n'));
    code.warning(settings.integer(Setting.LIST))
        .ifPresent(warning -> text.append(warning).append('\n'));
    return text.toString();
  }

  private static String bound(ProductCode code, Settings settings) {
    ProductCode.Neighbours nearest = code.nearestNeighbours();
    StringBuilder text =
        new StringBuilder(
            "minimum distance: "
                + nearest.distance()
                + ", for "
                + Numbers.format(nearest.count(), 15)
                + " words\n");
    UnionBound bound = new UnionBound(code);
    for (String ebn0 : settings.list(Setting.EBN0)) {
      text.append(
          "truncated union bound at "
              + ebn0
              + " dB: "
              + Numbers.format(bound.blockErrorRate(Double.parseDouble(ebn0)), 5)
              + "\n");
    }
    return text.toString();
  }
}
