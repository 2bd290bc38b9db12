package org.pilotfree.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.SampleWriter;
import org.pilotfree.io.WordReader;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Transmitter;
import org.pilotfree.simulation.names.ChannelSpec;
import org.pilotfree.simulation.names.Channels;
import org.pilotfree.simulation.names.CodeSpec;
import org.pilotfree.simulation.names.Codes;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.names.Warnings;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.SettingKey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "transmit",
    description = "Writes a frame for each message, back to back.",
    footer = {
      "  pilotfree transmit --code dynamic-rm:128,64 --messages messages.txt \\",
      "    --out frames.cf32"
    })
final class Transmit extends Action {
  @Option(
      names = "--messages",
      required = true,
      paramLabel = "FILE",
      description =
          "A message on each line, as 0s and 1s or as 0x and hexadecimal; or a .npy, .npz or .mat file; - for standard input.")
  Path messages = Path.of("-");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description =
          "A file whose ending is cf32, cf64, ci16, ci8, cu8, wav, sigmf-meta, sigmf, npy, npz, mat or csv; - for cf32 on standard output.")
  Path out = Path.of("-");

  @Option(
      names = "--sample-rate",
      paramLabel = "HZ",
      description = "The rate that WAV, SigMF and MAT files state. WAV's default is 48000.")
  @Nullable String sampleRate;

  @Option(
      names = "--pilots",
      paramLabel = "P",
      description = "Add P pilots to each block, for a receiver such as pilots-joint:P.")
  @Nullable String pilots;

  @Mixin Variable variable = new Variable();

  Transmit() {
    super(
        List.of(SettingKey.CODE),
        List.of(
            SettingKey.CRC,
            SettingKey.SCRAMBLING,
            SettingKey.MODULATION,
            SettingKey.CHANNEL,
            SettingKey.BLOCKS));
  }

  @Override
  List<Map.Entry<String, Map<String, String>>> choices() {
    return List.of(
        Map.entry("Codes", Codes.help(false)),
        Map.entry(
            "Channels that the receiver may assume; the default is unknown", Channels.assumed()));
  }

  @Override
  void run(Terminal terminal) throws IOException {
    LinkOptions options = link();
    CodeSpec code = new CodeSpec(value(SettingKey.CODE), options);
    ReceiverSpec receiver =
        new ReceiverSpec(
            pilots == null ? "pilot-free" : "pilots-joint:" + Numbers.integer("pilots", pilots),
            options,
            code,
            new ChannelSpec(value(SettingKey.CHANNEL), "", options, code));
    FrameFormat format = receiver.format();
    // This refuses a frame that the receiver could not take.
    receiver.builder(format);
    Warnings.of(receiver).forEach(terminal::note);
    Outputs.requireNew(SampleWriter.files(out), List.of(messages), options);
    Transmitter transmitter = new Transmitter(format);
    boolean pinned = format.messageLength() < code.messageLength();
    try (WordReader<byte[]> reader =
            terminal.messages(
                messages, format.messageLength(), terminal.reading(null, variable.name));
        SampleWriter writer =
            Terminal.isStream(out) ? SampleWriter.of(terminal.out()) : SampleWriter.create(out)) {
      if (sampleRate != null) {
        writer.sampleRate(Numbers.real("sample-rate", sampleRate));
      }
      writer.description(
          "Frames of "
              + format.symbols()
              + " "
              + value(SettingKey.MODULATION)
              + " symbols in pilotfree frame format "
              + FrameFormat.VERSION
              + ": "
              + format.code()
              + (pilots == null ? "" : ", with " + receiver.pilots() + " pilots in each block"));
      for (byte[] message = next(reader, pinned); message != null; message = next(reader, pinned)) {
        writer.write(transmitter.transmit(message));
      }
      writer.finish();
    }
  }

  private static byte @Nullable [] next(WordReader<byte[]> reader, boolean pinned)
      throws IOException {
    try {
      return reader.next();
    } catch (IllegalArgumentException e) {
      throw pinned
          ? new IllegalArgumentException(
              e.getMessage() + " (a pilot-free frame pins one bit, which leaves K - 1)", e)
          : e;
    }
  }
}
