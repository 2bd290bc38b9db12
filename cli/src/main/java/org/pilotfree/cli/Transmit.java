package org.pilotfree.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.Pulse;
import org.pilotfree.io.SampleWriter;
import org.pilotfree.io.WordReader;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.receiver.BurstTransmitter;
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
    description =
        "Writes a frame for each message: symbols back to back, or shaped bursts with gaps.",
    footer = {
      "  pilotfree transmit --code dynamic-rm:128,64 --messages messages.txt \\",
      "    --out frames.cf32",
      "  pilotfree transmit --code dynamic-rm:128,64 --messages messages.txt \\",
      "    --samples-per-symbol 4 --out bursts.cf32"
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
      names = "--gap",
      paramLabel = "SYMBOLS",
      description = "The silence after each burst. Default: a frame's length.")
  @Nullable String gap;

  @Option(
      names = "--pilots",
      paramLabel = "P",
      description = "Add P pilots to each block, for a receiver such as pilots-joint:P.")
  @Nullable String pilots;

  @Mixin Rates rates = new Rates();

  @Mixin Variable variable = new Variable();

  private boolean peakTold;

  Transmit() {
    super(
        List.of(SettingKey.CODE),
        List.of(
            SettingKey.CRC,
            SettingKey.SCRAMBLING,
            SettingKey.MODULATION,
            SettingKey.CHANNEL,
            SettingKey.BLOCKS,
            SettingKey.MAX_OFFSET,
            SettingKey.DOPPLER,
            SettingKey.SAMPLES_PER_SYMBOL,
            SettingKey.ROLLOFF));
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
    String perSymbol = value(SettingKey.SAMPLES_PER_SYMBOL);
    LinkOptions options =
        link(
            Map.of(
                SettingKey.SAMPLES_PER_SYMBOL,
                rates.samplesPerSymbol(perSymbol, Double.NaN),
                SettingKey.MAX_OFFSET,
                rates.maxOffset(value(SettingKey.MAX_OFFSET), perSymbol, Double.NaN)));
    Pulse pulse = options.pulse().orElse(null);
    if (pulse == null) {
      refuse("lies between bursts; give --samples-per-symbol too, or leave it out", "--gap");
    } else {
      refuse("does not go with bursts, which are found by their code; leave it out", "--pilots");
    }
    CodeSpec code = new CodeSpec(value(SettingKey.CODE), options);
    ReceiverSpec receiver =
        new ReceiverSpec(
            pilots == null ? "pilot-free" : "pilots-joint:" + Numbers.integer("pilots", pilots),
            options,
            code,
            new ChannelSpec(value(SettingKey.CHANNEL), "", options, code));
    FrameFormat format = receiver.format();
    // This refuses a frame that the receiver could not take.
    if (receiver.searchesBursts()) {
      receiver.bursts(format);
    } else {
      receiver.builder(format);
    }
    Warnings.of(receiver).forEach(terminal::note);
    Outputs.requireNew(SampleWriter.files(out), List.of(messages), options);
    Transmitter transmitter = new Transmitter(format);
    BurstTransmitter bursts = pulse == null ? null : new BurstTransmitter(format, pulse);
    double silence = gap == null ? format.symbols() : Numbers.real("gap", gap);
    double sampleRate = rates.sampleRate(perSymbol, Double.NaN);
    boolean pinned = format.messageLength() < code.messageLength();
    try (WordReader<byte[]> reader =
            terminal.messages(
                messages, format.messageLength(), terminal.reading(null, variable.name));
        SampleWriter writer =
            Terminal.isStream(out) ? SampleWriter.of(terminal.out()) : SampleWriter.create(out)) {
      if (sampleRate > 0) {
        writer.sampleRate(sampleRate);
      }
      writer.description(description(format, receiver, pulse));
      if (bursts != null) {
        writer.fullScale();
      }
      for (byte[] message = next(reader, pinned); message != null; message = next(reader, pinned)) {
        writer.write(
            bursts == null ? transmitter.transmit(message) : bursts.transmit(message, silence));
        // A pipe may never end.
        if (Terminal.isStream(out)) {
          tellOfPeak(writer, terminal);
        }
      }
      if (bursts != null) {
        writer.write(bursts.finish());
      }
      writer.finish();
      tellOfPeak(writer, terminal);
    }
  }

  private void tellOfPeak(SampleWriter writer, Terminal terminal) {
    if (writer.peak() > 1 && !peakTold) {
      peakTold = true;
      terminal.note(
          "the samples peak at "
              + Numbers.format(writer.peak(), 3)
              + ", and a radio's driver wraps or clips floats over 1; scale them down before sending, or write integers, as in --out NAME.ci16");
    }
  }

  private String description(FrameFormat format, ReceiverSpec receiver, @Nullable Pulse pulse) {
    return "Frames of "
        + format.symbols()
        + " "
        + value(SettingKey.MODULATION)
        + " symbols in pilotfree frame format "
        + FrameFormat.VERSION
        + ": "
        + format.code()
        + (pilots == null ? "" : ", with " + receiver.pilots() + " pilots in each block")
        + (pulse == null
            ? ""
            : ", as root-raised-cosine bursts with a roll-off of "
                + pulse.rolloff()
                + " and "
                + Numbers.format(pulse.samplesPerSymbol(), 9)
                + " samples a symbol");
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
