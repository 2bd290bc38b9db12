package org.pilotfree.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.Pulse;
import org.pilotfree.io.SampleWriter;
import org.pilotfree.io.WriteOptions;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.receiver.BurstTransmitter;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.simulation.spec.Hertz;
import picocli.CommandLine.Option;

/** The options of {@code transmit} that suit its samples to a radio or a sound card. */
final class OutputOptions {
  /** The peak of integers that are given no level, as in a file. */
  private static final double HEADROOM = 0.99;

  /** With a peak of fewer steps, rounding would add noise within about 20 dB of the signal. */
  private static final int FEWEST_STEPS = 8;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description =
          "A file whose ending is cf32, cf64, ci16, ci8, cu8, wav, sigmf-meta, sigmf, npy, npz, mat or csv, or with --real wav, s16 or f32; - for standard output.")
  Path file = Path.of("-");

  @Option(
      names = "--format",
      paramLabel = "F",
      description =
          "For a pipe, any ending that --out takes; or the type of a WAV file's samples. Default: cf32, or s16 with --real.")
  @Nullable String format;

  @Option(
      names = "--frequency",
      paramLabel = "HZ",
      description =
          "The carrier's distance above the stream's centre, or with --real its pitch. It needs a sample rate.")
  @Nullable String frequency;

  @Option(
      names = "--level",
      paramLabel = "DBFS",
      description =
          "Each burst's peak, such as -6. By default integers peak just under full scale, and floats are not scaled.")
  @Nullable String level;

  @Option(names = "--real", description = "Real samples, as for a sound card. Give --frequency.")
  boolean real;

  SampleWriter open(Terminal terminal) throws IOException {
    WriteOptions plain = WriteOptions.defaults().real(real);
    WriteOptions options = format == null ? plain : plain.format(format);
    try {
      return Terminal.isStream(file)
          ? SampleWriter.of(terminal.out(), options)
          : SampleWriter.create(file, options);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          String.valueOf(e.getMessage()).replace("ask for real ones", "give --real"), e);
    }
  }

  double hertz() {
    return frequency == null ? 0 : Hertz.parse("frequency", frequency);
  }

  /** A transmitter's settings, which are checked. The sample rate is NaN if it is not known. */
  BurstTransmitter.Builder bursts(FrameFormat frame, Pulse pulse, double sampleRate) {
    if (real && frequency == null) {
      throw new IllegalArgumentException(
          "--real needs a carrier; give its pitch, as in --frequency 1500");
    }
    BurstTransmitter.Builder builder =
        BurstTransmitter.builder(frame).pulse(pulse).frequencyHz(hertz()).real(real);
    if (sampleRate > 0) {
      builder.sampleRate(sampleRate);
    } else if (real || hertz() != 0) {
      throw new IllegalArgumentException(
          "frequency is in hertz, and no sample rate is stated; give --sample-rate");
    }
    if (level != null) {
      builder.level(dbfs(level));
    }
    // This refuses a signal that does not fit the band.
    builder.build();
    return builder;
  }

  /** A transmitter whose samples the writer can hold. */
  BurstTransmitter fit(BurstTransmitter.Builder builder, SampleWriter writer) {
    if (level != null) {
      double lowest = Math.ceil(20 * Math.log10(FEWEST_STEPS * writer.step()));
      if (dbfs(level) < lowest) {
        throw new IllegalArgumentException(
            "level is "
                + level
                + ", which rounding to these integers would drown; use "
                + (int) lowest
                + " or more, or a format with more bits");
      }
      writer.unscaled();
    } else if (writer.isBounded()) {
      builder.level(20 * Math.log10(HEADROOM));
    } else {
      writer.fullScale();
    }
    return builder.build();
  }

  private static double dbfs(String text) {
    return Numbers.real("level", text.replaceFirst("(?i)\\s*db(fs)?$", ""));
  }

  /** What unshaped frames are multiplied by, so that no symbol can clip on a pipe of integers. */
  static float frameGain(FrameFormat frame, SampleWriter writer) {
    double largest = Arrays.stream(frame.modulation().points()).map(Math::abs).reduce(0, Math::max);
    return writer.isBounded() ? (float) Math.min(1, HEADROOM / largest) : 1;
  }
}
