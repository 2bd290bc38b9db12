package org.pilotfree.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.FrameReader;
import org.pilotfree.io.ReadOptions;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Gain;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.receiver.Reception;
import org.pilotfree.simulation.names.ChannelSpec;
import org.pilotfree.simulation.names.Channels;
import org.pilotfree.simulation.names.CodeSpec;
import org.pilotfree.simulation.names.Codes;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.names.Receivers;
import org.pilotfree.simulation.names.Warnings;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.SettingKey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "receive",
    description =
        "Receives frames, by default with no pilots, and prints a JSON object for each as it arrives.",
    footer = {
      "  pilotfree receive frames.cf32 --code dynamic-rm:128,64",
      "  pilotfree receive pdcch.wav --code nr-downlink:39,432,0xFFFF \\",
      "    --scrambling id=500 --remove-dc",
      "  pilotfree receive pbch.npy --code nr-pbch:806,2 --channel multipath \\",
      "    --response h.csv"
    })
final class Receive extends Action {
  @Parameters(
      paramLabel = "FILE",
      description = "Synchronised samples, one for each symbol; - for standard input.")
  Path file = Path.of("-");

  @Option(
      names = "--noise",
      paramLabel = "N0",
      description = "The noise power E|n|^2. Without it, that is estimated too.")
  @Nullable String noise;

  @Option(
      names = "--format",
      paramLabel = "F",
      description =
          "cf32, cf64, ci16, ci8, cu8, wav, sigmf, npy, npz, mat or text. By default the file's first bytes or name tell.")
  String format = "";

  @Option(
      names = "--start",
      paramLabel = "SAMPLES",
      description = "Where the first frame starts. Default: 0, or SigMF's first capture.")
  @Nullable String start;

  @Option(
      names = "--stride",
      paramLabel = "SAMPLES",
      description = "From one frame's start to the next. Default: the frame's length.")
  @Nullable String stride;

  @Option(
      names = "--receiver",
      paramLabel = "R",
      description = "One of the receivers below. Default: pilot-free.")
  String receiverName = "pilot-free";

  @Option(
      names = "--response",
      paramLabel = "FILE.csv",
      description = "Write the estimated gain at each symbol, and plot the first frames beside it.")
  @Nullable Path response;

  @Option(names = "--conjugate", description = "Undo an inverted spectrum, or swapped I and Q.")
  boolean conjugate;

  @Option(names = "--remove-dc", description = "Take a constant out of each frame.")
  boolean removeDc;

  @Option(
      names = "--file-channel",
      paramLabel = "INDEX",
      description = "Which of a file's several channels to receive, from 0.")
  @Nullable String fileChannel;

  @Mixin Variable variable = new Variable();

  Receive() {
    super(
        List.of(SettingKey.CODE),
        List.of(
            SettingKey.CHANNEL,
            SettingKey.CRC,
            SettingKey.SCRAMBLING,
            SettingKey.MODULATION,
            SettingKey.LIST,
            SettingKey.EPSILON,
            SettingKey.BLOCKS,
            SettingKey.MAX_OFFSET,
            SettingKey.SUBCARRIERS,
            SettingKey.ANTENNAS,
            SettingKey.OUTLIERS,
            SettingKey.SEARCH,
            SettingKey.MAX_LISTS));
  }

  @Override
  List<Map.Entry<String, Map<String, String>>> choices() {
    return List.of(
        Map.entry("Codes", Codes.help(false)),
        Map.entry("Channels; the default is unknown", Channels.assumed()),
        Map.entry("Receivers", receivers()));
  }

  @Override
  void run(Terminal terminal) throws IOException {
    LinkOptions options = link();
    Hints.Setup setup = setup(options);
    Receiver receiver = setup.builder().build();
    ReceiverSpec spec = setup.spec();
    FrameFormat frame = setup.format();
    Warnings.of(spec).forEach(terminal::note);
    if (!spec.channel.isAwgn()) {
      spec.code.rntiWarning().ifPresent(terminal::note);
    }
    FrameSource source =
        new FrameSource(
            file, terminal.in(), frame.symbols(), reading(terminal, options.antennas()));
    try (FrameReader frames = source.open()) {
      int channels = frames.samples().channels();
      if (channels != options.antennas()) {
        throw new IllegalArgumentException(
            source.name()
                + " has "
                + channels
                + " channels; pick one with --file-channel, or give --antennas "
                + channels);
      }
      Outputs.requireNew(
          response == null ? List.of() : ResponseFiles.of(response),
          Terminal.isStream(file) ? List.of(file) : frames.samples().files(),
          options);
      Hints hints = new Hints(setup, source, frames.samples().rawType(), terminal);
      try (ResponseFiles responses =
          response == null
              ? null
              : new ResponseFiles(
                  response,
                  spec.blocks(frame),
                  frame.symbols(),
                  options.antennas(),
                  spec.subcarriers(frame),
                  terminal::note)) {
        JsonGenerator json = terminal.json();
        for (long number = 0; next(frames, hints); number++) {
          Reception reception = setup.receive(receiver, frames.frame());
          double[] gains = reception.fault().isPresent() ? new double[0] : receiver.lastResponse();
          write(number, reception, gains, json);
          hints.add(frames.frame(), reception);
          if (responses != null) {
            responses.add(number, gains);
          }
        }
      }
      hints.finish();
    }
  }

  private static Map<String, String> receivers() {
    return Receivers.help(Receivers.Role.BLIND, Receivers.Role.PILOTS);
  }

  /** A file that ends inside a frame may be of another type, so the hint goes before that error. */
  private static boolean next(FrameReader frames, Hints hints) throws IOException {
    try {
      return frames.next();
    } catch (IllegalArgumentException e) {
      hints.finish();
      throw e;
    }
  }

  private ReadOptions reading(Terminal terminal, int antennas) {
    if (antennas > 1 && fileChannel != null) {
      throw new IllegalArgumentException(
          "file-channel picks one antenna; leave out it or --antennas");
    }
    ReadOptions options = terminal.reading(format, variable.name);
    options = antennas > 1 ? options.channels(antennas) : options;
    options = start == null ? options : options.start(Numbers.whole("start", start));
    options = stride == null ? options : options.stride(Numbers.whole("stride", stride));
    return fileChannel == null
        ? options
        : options.onlyChannel(Numbers.integer("file-channel", fileChannel));
  }

  private Hints.Setup setup(LinkOptions options) {
    double noisePower = noise == null ? Double.NaN : Numbers.real("noise", noise);
    if (noisePower <= 0) {
      throw new IllegalArgumentException(
          "noise is " + noise + "; give a positive power N0, not in dB, or leave it out");
    }
    Choice.require("receiver", receiverName, receivers().keySet());
    CodeSpec code = new CodeSpec(value(SettingKey.CODE), options);
    String channel = value(SettingKey.CHANNEL);
    ReceiverSpec spec =
        new ReceiverSpec(
            receiverName, options, code, new ChannelSpec(channel, channel, options, code));
    return new Hints.Setup(spec, spec.format(), noisePower, conjugate, removeDc);
  }

  private static void write(long number, Reception reception, double[] response, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    json.writeNumberField("frame", number);
    json.writeBooleanField("accepted", reception.accepted());
    json.writeStringField("message", Numbers.bits(reception.message()));
    json.writeNumberField("error_probability", reception.errorProbability());
    json.writeArrayFieldStart("gain");
    for (Gain gain : reception.gains()) {
      json.writeArray(new double[] {gain.re(), gain.im()}, 0, 2);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("gain_variance");
    for (Gain gain : reception.gains()) {
      json.writeNumber(gain.variance());
    }
    json.writeEndArray();
    json.writeNumberField("noise_power", reception.noisePower());
    if (reception.offset().isPresent()) {
      json.writeNumberField("offset", reception.offset().getAsDouble());
    }
    double energy = 0;
    for (double part : response) {
      energy += part * part;
    }
    if (energy > 0) {
      json.writeNumberField(
          "snr_db", 10 * Math.log10(2 * energy / response.length / reception.noisePower()));
    }
    json.writeNumberField("lists", reception.lists());
    if (reception.reason().isPresent()) {
      json.writeStringField("reason", reception.reason().get());
    }
    Terminal.endLine(json);
  }
}
