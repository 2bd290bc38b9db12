package org.pilotfree.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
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
      "    --samples-per-symbol 4 --out bursts.cf32",
      "  pilotfree transmit --code dynamic-rm:128,64 --messages messages.txt \\",
      "    --sample-rate 48k --symbol-rate 1200 --frequency 1800 --real --level -6 \\",
      "    --out bursts.wav"
    })
final class Transmit extends Action {
  @Option(
      names = "--messages",
      required = true,
      paramLabel = "FILE",
      description =
          "A message on each line, as 0s and 1s or as 0x and hexadecimal; or a .npy, .npz or .mat file; - for standard input.")
  Path messages = Path.of("-");

  @Mixin OutputOptions output = new OutputOptions();

  @Option(
      names = "--gap",
      paramLabel = "SYMBOLS",
      description = "The silence after each burst. Default: a frame's length.")
  @Nullable String gap;

  @Option(
      names = "--pilots",
      paramLabel = "P",
      description =
          "Add P pilots to each block, for a receiver such as pilots-joint:P; or with --grid, dmrs.")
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
            SettingKey.NETWORK,
            SettingKey.GRID,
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
      refuse(
          "applies to bursts; give --samples-per-symbol or --symbol-rate too, or leave it out",
          "--frequency",
          "--level",
          "--real");
    } else {
      refuse("does not go with bursts, which are found by their code; leave it out", "--pilots");
    }
    CodeSpec code = new CodeSpec(value(SettingKey.CODE), options);
    ReceiverSpec receiver =
        new ReceiverSpec(
            pilots == null
                ? "pilot-free"
                : "pilots-joint:"
                    + (pilots.equals("dmrs") ? pilots : Numbers.integer("pilots", pilots)),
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
    Outputs.requireNew(SampleWriter.files(output.file), List.of(messages), options);
    double sampleRate = rates.sampleRate(perSymbol, Double.NaN);
    boolean pinned = format.messageLength() < code.messageLength();
    BurstTransmitter.Builder shaping =
        pulse == null ? null : output.bursts(format, pulse, sampleRate);
    double silence = gap == null ? format.symbols() : Numbers.real("gap", gap);
    try (WordReader<byte[]> reader =
            terminal.messages(
                messages, format.messageLength(), terminal.reading(null, variable.name));
        SampleWriter writer = output.open(terminal)) {
      if (sampleRate > 0) {
        writer.sampleRate(sampleRate);
      }
      writer.description(description(format, receiver, pulse));
      if (shaping == null) {
        send(terminal, reader, pinned, frames(format, writer), writer);
        writer.finish();
      } else {
        BurstTransmitter bursts = output.fit(shaping, writer);
        send(terminal, reader, pinned, message -> bursts.transmit(message, silence), writer);
        writer.write(bursts.finish());
        writer.finish();
        report(bursts, terminal);
      }
      tellOfPeak(writer, terminal);
    }
  }

  private static Function<byte[], float[]> frames(FrameFormat format, SampleWriter writer) {
    Transmitter transmitter = new Transmitter(format);
    float gain = OutputOptions.frameGain(format, writer);
    return message -> {
      float[] frame = transmitter.transmit(message);
      for (int i = 0; i < frame.length; i++) {
        frame[i] *= gain;
      }
      return frame;
    };
  }

  private void send(
      Terminal terminal,
      WordReader<byte[]> reader,
      boolean pinned,
      Function<byte[], float[]> modulator,
      SampleWriter writer)
      throws IOException {
    for (byte[] message = next(reader, pinned); message != null; message = next(reader, pinned)) {
      writer.write(modulator.apply(message));
      // A pipe may never end.
      if (Terminal.isStream(output.file)) {
        tellOfPeak(writer, terminal);
      }
    }
  }

  private void report(BurstTransmitter bursts, Terminal terminal) {
    if (!Double.isNaN(bursts.peakToMeanDb())) {
      terminal.note(
          String.format(
              Locale.ROOT,
              "the peak-to-mean power is %.1f dB, not counting the gaps"
                  + (output.real ? "; that of the envelope is %.1f dB" : ""),
              bursts.peakToMeanDb(),
              bursts.envelopePeakToMeanDb()));
    }
  }

  private void tellOfPeak(SampleWriter writer, Terminal terminal) {
    if (writer.peak() > 1 && !peakTold) {
      peakTold = true;
      terminal.note(
          "the samples peak at "
              + Numbers.format(writer.peak(), 3)
              + ", and a radio's driver wraps or clips floats over 1; give bursts a level, as in --level -1, or write integers, as in --out NAME.ci16");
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
        + (format.network().isEmpty()
            ? ""
            : ", in a network of version " + FrameFormat.NETWORK_VERSION)
        + (pilots == null ? "" : ", with " + receiver.pilots() + " pilots in each block")
        + (pulse == null
            ? ""
            : ", as root-raised-cosine bursts with a roll-off of "
                + pulse.rolloff()
                + " and "
                + Numbers.format(pulse.samplesPerSymbol(), 9)
                + " samples a symbol")
        + (output.hertz() == 0 ? "" : ", at " + Numbers.format(output.hertz(), 9) + " Hz");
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
