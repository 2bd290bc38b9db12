package org.pilotfree.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.FrameReader;
import org.pilotfree.io.ReadOptions;
import org.pilotfree.io.SampleReader;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.receiver.Reception;
import org.pilotfree.simulation.names.ChannelSpec;
import org.pilotfree.simulation.names.Channels;
import org.pilotfree.simulation.names.Choice;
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
    description = {
      "Receives frames, by default with no pilots, and prints a JSON object for each as it arrives.",
      "With --samples-per-symbol or --symbol-rate, it finds bursts in a raw stream. Repeat --code to listen there for several."
    },
    footer = {
      "  pilotfree receive frames.cf32 --code dynamic-rm:128,64",
      "  rtl_sdr -f 868.9M -s 2.4M - | pilotfree receive - --format cu8 \\",
      "    --code dynamic-rm:128,64 --sample-rate 2.4M --symbol-rate 50k \\",
      "    --frequency 200k --max-offset 20kHz",
      "  pilotfree receive air.wav --symbol-rate 1200 --network farm \\",
      "    --code dynamic-polar:256,65 --code dynamic-polar:256,129",
      "  pilotfree receive pdcch.wav --code nr-downlink:39,432,0xFFFF \\",
      "    --scrambling id=500 --remove-dc",
      "  pilotfree receive pbch.npy --code nr-pbch:806,2 --channel multipath \\",
      "    --response h.csv"
    })
final class Receive extends Action {
  private static final String BURST_OFFSET = "0.01";

  @Parameters(
      paramLabel = "FILE",
      description =
          "Synchronised samples, one for each symbol, or a raw stream with bursts; - for standard input.")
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
          "cf32, cf64, ci16, ci8, cu8, wav, sigmf, npy, npz, mat, hdf5, sdriq or text. By default the file's first bytes or name tell.")
  String format = "";

  @Option(
      names = "--start",
      paramLabel = "SAMPLES",
      description =
          "Where the first frame, or the search for bursts, starts. Default: 0, or SigMF's first capture.")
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
      description =
          "Write the estimated gain at each symbol, or a burst's impulse response, and plot the first few beside it.")
  @Nullable Path response;

  @Option(names = "--conjugate", description = "Undo an inverted spectrum, or swapped I and Q.")
  boolean conjugate;

  @Option(names = "--remove-dc", description = "Take a constant out of the samples.")
  boolean removeDc;

  @Option(
      names = "--file-channel",
      paramLabel = "INDEX",
      description = "Which of a file's several channels to receive, from 0.")
  @Nullable String fileChannel;

  @Option(
      names = "--warm-up",
      description = "Spend some seconds before reading, so that the first frames are not slow.")
  boolean warmUp;

  @Mixin Rates rates = new Rates();

  @Mixin BurstOptions burstOptions = new BurstOptions();

  @Mixin Variable variable = new Variable();

  Receive() {
    super(
        List.of(SettingKey.CODE),
        List.of(
            SettingKey.CHANNEL,
            SettingKey.CRC,
            SettingKey.SCRAMBLING,
            SettingKey.NETWORK,
            SettingKey.GRID,
            SettingKey.MODULATION,
            SettingKey.LIST,
            SettingKey.PROBABILITY,
            SettingKey.EPSILON,
            SettingKey.BLOCKS,
            SettingKey.MAX_OFFSET,
            SettingKey.MAX_DELAY,
            SettingKey.DOPPLER,
            SettingKey.SUBCARRIERS,
            SettingKey.ANTENNAS,
            SettingKey.ANTENNA_NOISE,
            SettingKey.OUTLIERS,
            SettingKey.SEARCH,
            SettingKey.MAX_LISTS,
            SettingKey.SAMPLES_PER_SYMBOL,
            SettingKey.ROLLOFF));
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
    if (rates.meanBursts(value(SettingKey.SAMPLES_PER_SYMBOL))) {
      refuse(
          "does not apply to bursts, whose places, gains and noise are found from the stream; leave it out",
          "--noise",
          "--antenna-noise",
          "--stride",
          "--search",
          "--outliers");
      receiveBursts(terminal);
    } else {
      refuse(
          "applies to bursts; give --samples-per-symbol or --symbol-rate too, or leave it out",
          "--sample-rate",
          "--rolloff",
          "--frequency",
          "--max-delay",
          "--rejected",
          "--annotations",
          "--picture");
      receiveFrames(terminal);
    }
  }

  private void receiveBursts(Terminal terminal) throws IOException {
    List<String> codes = values(SettingKey.CODE);
    int antennas = link(Map.of(SettingKey.CODE, codes.get(0))).antennas();
    ReadOptions reading = reading(terminal, antennas);
    try (SampleReader samples =
        Terminal.isStream(file)
            ? SampleReader.open(terminal.in(), Terminal.INPUT, reading)
            : SampleReader.open(file, reading)) {
      String perSymbol = value(SettingKey.SAMPLES_PER_SYMBOL);
      double stated = samples.sampleRate().orElse(Double.NaN);
      LinkOptions options =
          link(
              Map.of(
                  SettingKey.CODE,
                  codes.get(0),
                  SettingKey.SAMPLES_PER_SYMBOL,
                  rates.samplesPerSymbol(perSymbol, stated),
                  SettingKey.MAX_OFFSET,
                  isGiven(SettingKey.MAX_OFFSET)
                      ? rates.maxOffset(value(SettingKey.MAX_OFFSET), perSymbol, stated)
                      : BURST_OFFSET));
      List<ReceiverSpec> specs = codes.stream().map(code -> spec(code, options)).toList();
      ReceiverSpec spec = specs.get(0);
      specs.stream()
          .flatMap(each -> Stream.concat(Warnings.of(each).stream(), each.rntiWarning().stream()))
          .distinct()
          .forEach(terminal::note);
      check(samples, options);
      BurstSetup bursts =
          new BurstSetup(
              spec,
              codes,
              specs.stream().map(ReceiverSpec::format).toList(),
              burstOptions.band(options, rates.sampleRate(perSymbol, stated), conjugate),
              removeDc,
              spec.channel.toldDelay(),
              spec.channel.toldDoppler());
      BurstHints hints = new BurstHints(bursts, rates.bySymbolRate(perSymbol), samples, terminal);
      new BurstRun(terminal, samples, bursts, hints, burstOptions, response).run(warmUp);
    }
  }

  private void check(SampleReader samples, LinkOptions options) throws IOException {
    if (samples.channels() != options.antennas()) {
      throw new IllegalArgumentException(
          (Terminal.isStream(file) ? Terminal.INPUT : file)
              + " has "
              + samples.channels()
              + " channels; pick one with --file-channel, or give --antennas "
              + samples.channels());
    }
    List<Path> outputs = new ArrayList<>(burstOptions.outputs());
    outputs.addAll(response == null ? List.of() : ResponseFiles.of(response));
    Outputs.requireNew(outputs, Terminal.isStream(file) ? List.of(file) : samples.files(), options);
  }

  private void receiveFrames(Terminal terminal) throws IOException {
    LinkOptions options = link();
    Hints.Setup setup = setup(options);
    Receiver receiver = setup.builder().build();
    ReceiverSpec spec = setup.spec();
    FrameFormat frame = setup.format();
    Warnings.of(spec).forEach(terminal::note);
    if (options.antennaNoise().isPresent() && noise == null) {
      terminal.note(
          "antenna-noise is relative to N0, so without --noise it is not used, and each antenna's noise is estimated");
    }
    if (!spec.channel.isAwgn()) {
      spec.rntiWarning().ifPresent(terminal::note);
    }
    FrameSource source =
        new FrameSource(
            file, terminal.in(), frame.symbols(), reading(terminal, options.antennas()));
    try (FrameReader frames = source.open()) {
      check(frames.samples(), options);
      if (warmUp) {
        receiver.warmUp();
      }
      Hints hints = new Hints(setup, source, frames.samples().rawType(), terminal);
      try (FrameResponses responses =
          response == null
              ? null
              : new FrameResponses(
                  response,
                  spec.blocks(frame),
                  frame.symbols(),
                  options.antennas(),
                  spec.subcarriers(frame))) {
        JsonGenerator json = terminal.json();
        for (long number = 0; next(frames, hints); number++) {
          Reception reception = setup.receive(receiver, frames.frame());
          double[] gains = reception.fault().isPresent() ? new double[0] : receiver.lastResponse();
          ReceptionJson.start(number, reception, snrDb(reception, gains), json);
          Terminal.endLine(json);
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
    ReceiverSpec spec = spec(value(SettingKey.CODE), options);
    return new Hints.Setup(spec, spec.format(), noisePower, conjugate, removeDc);
  }

  private ReceiverSpec spec(String codeName, LinkOptions options) {
    Choice.require("receiver", receiverName, receivers().keySet());
    if (receiverName.matches(".*\\d\\+.*")) {
      throw new IllegalArgumentException(
          "Only simulate takes a CRC after a receiver's name; give --crc");
    }
    CodeSpec code = new CodeSpec(codeName, options);
    String channel = value(SettingKey.CHANNEL);
    return new ReceiverSpec(
        receiverName, options, code, new ChannelSpec(channel, channel, options, code));
  }

  private static double snrDb(Reception reception, double[] response) {
    double energy = Arrays.stream(response).map(part -> part * part).sum();
    return 10 * Math.log10(2 * energy / response.length / reception.noisePower());
  }
}
