package org.pilotfree.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.simulation.spec.Hertz;
import org.pilotfree.simulation.spec.LinkOptions;
import picocli.CommandLine.Option;

/** The options of {@code receive} that only a stream of bursts has. */
final class BurstOptions {
  @Option(
      names = "--frequency",
      paramLabel = "HZ",
      description =
          "How far the bursts lie above the stream's centre, such as -200k. It needs a sample rate.")
  @Nullable String frequency;

  @Option(
      names = "--annotations",
      paramLabel = "FILE",
      description = "Write a .sigmf-meta file with an annotation for each burst.")
  @Nullable Path annotations;

  @Option(
      names = "--picture",
      paramLabel = "FILE",
      description = "Plot the stream's power with the bursts marked, as .png, .svg or .pdf.")
  @Nullable Path picture;

  @Option(
      names = "--rejected",
      description = "Also print each burst that was seen and not decoded.")
  boolean rejected;

  List<Path> outputs() {
    return Stream.concat(Stream.ofNullable(annotations), Stream.ofNullable(picture)).toList();
  }

  /** The sample rate is NaN if it is not known. */
  Band band(LinkOptions options, double sampleRate, boolean conjugate) {
    double hertz = frequency == null ? 0 : Hertz.parse("frequency", frequency);
    if (hertz != 0 && Double.isNaN(sampleRate)) {
      throw new IllegalArgumentException(
          "frequency is in hertz, and the input states no sample rate; give --sample-rate");
    }
    if (Math.abs(hertz) > sampleRate / 2) {
      throw new IllegalArgumentException(
          "frequency is "
              + frequency
              + ", outside the stream's band of +/-"
              + Numbers.format(sampleRate / 2, 9)
              + " Hz; give the distance from the radio's centre frequency");
    }
    return new Band(
        options.pulse().orElseThrow(),
        sampleRate,
        hertz == 0 ? 0 : hertz / sampleRate,
        options.maxOffset(),
        conjugate);
  }
}
