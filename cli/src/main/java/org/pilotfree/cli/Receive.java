package org.pilotfree.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pilotfree.cli.iq.FrameReader;
import org.pilotfree.cli.iq.SampleFiles;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Gain;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.receiver.Reception;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.run.Warnings;
import org.pilotfree.simulation.spec.CodeSpec;
import org.pilotfree.simulation.spec.ReceiverSpec;
import org.pilotfree.simulation.spec.Setting;
import org.pilotfree.simulation.spec.Settings;
import org.pilotfree.simulation.text.Numbers;
import org.pilotfree.simulation.text.SampleSource;
import org.pilotfree.simulation.text.TextLines;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "receive",
    description =
        "Receives frames with no pilots, and prints a JSON object for each as it arrives.",
    footer = {
      "  pilotfree receive frames.cf32 --code dynamic-rm:128,64",
      "  pilotfree receive pbch.npy --code nr-pbch:806,2 --channel multipath --response h.csv"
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
      description = SampleFiles.FORMATS + ". By default the file's name or first bytes tell.")
  String format = "";

  @Option(
      names = "--start",
      paramLabel = "SAMPLES",
      description = "Where the first frame starts. Default: 0.")
  String start = "0";

  @Option(
      names = "--stride",
      paramLabel = "SAMPLES",
      description = "From one frame's start to the next. Default: the frame's length.")
  @Nullable String stride;

  @Option(
      names = "--receiver",
      paramLabel = "R",
      description = "pilot-free (the default), codebook, likelihood or frozen-bits.")
  String receiverName = "pilot-free";

  @Option(
      names = "--response",
      paramLabel = "FILE.csv",
      description = "Write the estimated gain at each symbol, and plot the first frames beside it.")
  @Nullable Path response;

  Receive() {
    super(
        List.of(Setting.CODE),
        List.of(
            Setting.CHANNEL,
            Setting.CRC,
            Setting.MODULATION,
            Setting.LIST,
            Setting.EPSILON,
            Setting.BLOCKS,
            Setting.MAX_OFFSET,
            Setting.SUBCARRIERS,
            Setting.SEARCH,
            Setting.MAX_LISTS));
  }

  @Override
  void run(Terminal terminal) throws IOException {
    Settings given = singleSettings("unknown");
    Settings settings = given.with(Setting.ASSUME, given.text(Setting.CHANNEL));
    double noisePower = noise == null ? Double.NaN : Numbers.real("noise", noise);
    if (noisePower <= 0) {
      throw new IllegalArgumentException(
          "noise is " + noise + "; give a positive power N0, not in dB, or leave it out");
    }
    if (!receiverName.matches("pilot-free|codebook|likelihood|frozen-bits")) {
      throw new IllegalArgumentException(
          "receiver is "
              + TextLines.quote(receiverName)
              + "; use pilot-free, codebook, likelihood or frozen-bits");
    }
    Point point =
        new Point(settings.text(Setting.CODE), settings.text(Setting.CHANNEL), receiverName, 0);
    CodeSpec code = settings.code(point.code());
    ReceiverSpec link =
        new ReceiverSpec(receiverName, settings, code, settings.channel(point.channel(), code));
    FrameFormat frame = link.format();
    Receiver receiver = link.builder(frame).build();
    Warnings.of(settings, point).forEach(terminal::note);
    long step = stride == null ? frame.symbols() : Numbers.whole("stride", stride);
    try (SampleSource source = SampleFiles.open(file, format, terminal.in(), terminal::note);
        ResponseFiles responses =
            response == null
                ? null
                : new ResponseFiles(
                    response,
                    link.blocks(frame),
                    frame.symbols(),
                    link.subcarriers(frame),
                    terminal::note)) {
      String name = file.toString().equals("-") ? "standard input" : file.toString();
      FrameReader frames =
          new FrameReader(name, source, frame.symbols(), Numbers.whole("start", start), step);
      JsonGenerator json = terminal.json();
      for (long number = 0; frames.next(); number++) {
        Reception reception =
            noise == null
                ? receiver.receive(frames.frame())
                : receiver.receive(frames.frame(), noisePower);
        double[] gains = reception.fault().isPresent() ? new double[0] : receiver.lastResponse();
        write(number, reception, gains, json);
        if (responses != null) {
          responses.add(number, gains);
        }
      }
    }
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
    if (reception.fault().isPresent()) {
      json.writeStringField("reason", reception.fault().get());
    }
    Terminal.endLine(json);
  }
}
