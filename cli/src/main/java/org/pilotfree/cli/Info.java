package org.pilotfree.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pilotfree.coding.CodeFile;
import org.pilotfree.coding.Crc;
import org.pilotfree.coding.ListDecoder;
import org.pilotfree.coding.ProductCode;
import org.pilotfree.io.file.Release;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.simulation.UnionBound;
import org.pilotfree.simulation.names.ChannelSpec;
import org.pilotfree.simulation.names.Channels;
import org.pilotfree.simulation.names.CodeSpec;
import org.pilotfree.simulation.names.Codes;
import org.pilotfree.simulation.names.Warnings;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;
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
            SettingKey.CODE,
            SettingKey.CRC,
            SettingKey.SCRAMBLING,
            SettingKey.LIST,
            SettingKey.PROBABILITY,
            SettingKey.MODULATION,
            SettingKey.CHANNEL,
            SettingKey.BLOCKS,
            SettingKey.DOPPLER,
            SettingKey.EBN0));
  }

  @Override
  List<Map.Entry<String, Map<String, String>>> choices() {
    return List.of(
        Map.entry("Codes", Codes.help(true)),
        Map.entry(
            "Channels, which say whether blocks share a phase; the default is unknown",
            Channels.assumed()));
  }

  @Override
  void run(Terminal terminal) throws IOException {
    LinkOptions options = link();
    List<String> sweep = settings(Settings.defaults()).list(SettingKey.EBN0);
    CodeSpec code =
        value(SettingKey.CODE).isEmpty() ? null : new CodeSpec(value(SettingKey.CODE), options);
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
      Crc crc = options.crc();
      if (crc != null) {
        terminal.print(
            "crc: " + crc.polynomial() + ", which is " + crc + " in Koopman's notation\n");
        code.crcWarning().ifPresent(terminal::note);
      }
      terminal.print(code.isProduct() ? bound(code.product(), sweep) : frame(code, options));
    }
  }

  private String frame(CodeSpec code, LinkOptions options) {
    FrameFormat format = FrameFormat.pilotFree(code.polar(), options.modulation());
    StringBuilder text =
        new StringBuilder(
            "pilot-free frame: "
                + format.messageLength()
                + " message bits in "
                + format.symbols()
                + " symbols\n");
    ChannelSpec channel =
        new ChannelSpec(value(SettingKey.CHANNEL), value(SettingKey.CHANNEL), options, code);
    // This refuses a channel that no receiver could assume.
    channel.model(channel.blocks(), format.symbols());
    List<FrameFormat.Ambiguity> ambiguities = Warnings.ambiguities(format, channel);
    List<String> cautions =
        Stream.concat(
                code.rntiWarning(format.code().length()).stream(),
                Warnings.tooManyBlocks(channel).stream())
            .toList();
    cautions.forEach(warning -> text.append(warning).append('\n'));
    text.append(
        ambiguities.isEmpty() && cautions.isEmpty()
            ? "no phase rotation is ambiguous for a share of 2^-40 of the messages or more\n"
            : "");
    ambiguities.forEach(ambiguity -> text.append(Warnings.describe(ambiguity)).append('\n'));
    code.warning(options.listSize()).ifPresent(warning -> text.append(warning).append('\n'));
    return text.toString();
  }

  private static String bound(ProductCode code, List<String> sweep) {
    ProductCode.Neighbours nearest = code.nearestNeighbours();
    StringBuilder text =
        new StringBuilder(
            "minimum distance: "
                + nearest.distance()
                + ", for "
                + Numbers.format(nearest.count(), 15)
                + " words\n");
    UnionBound bound = new UnionBound(code);
    for (String ebn0 : sweep) {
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
