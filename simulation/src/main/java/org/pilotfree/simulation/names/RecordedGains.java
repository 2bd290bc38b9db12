package org.pilotfree.simulation.names;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.Fading;
import org.pilotfree.channel.Fadings;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.SettingKey;

/** A user's file of gains: its power, and whether it is one trace or a row of realisations. */
final class RecordedGains {
  private static final double DECIBELS_WORTH_TELLING = 1;

  /** A jump has this many times the energy of the usual step, and this share of the mean power. */
  private static final double JUMP = 10;

  private static final double LEAST_JUMP = 0.05;
  private static final int STEPS_TRIED = 1001;

  private final String path;
  private final boolean normalised;
  private final float[] gains;
  private final int count;
  private final double power;

  /** The echoes are null unless the gains are the taps of impulse responses. */
  RecordedGains(String path, LinkOptions options, @Nullable Echoes echoes) {
    this.path = path;
    normalised = options.normalisesGains();
    gains = options.inputs().samples(SettingKey.CHANNEL, path);
    count = gains.length / 2;
    double energy = 0;
    for (double part : gains) {
      energy += part * part;
    }
    power =
        echoes == null ? energy / count : echoes.power(path, gains, options.pulse().orElseThrow());
    if (normalised && power == 0) {
      throw new IllegalArgumentException(
          path + " has only gains of 0, which cannot be normalised; check the file");
    }
  }

  /** I and Q of each, at a mean power of 1 if that was asked for. */
  float[] values() {
    if (!normalised) {
      return gains;
    }
    float[] scaled = new float[gains.length];
    double scale = 1 / Math.sqrt(power);
    for (int i = 0; i < gains.length; i++) {
      scaled[i] = (float) (scale * gains[i]);
    }
    return scaled;
  }

  Optional<String> warning() {
    double decibels = 10 * Math.log10(power);
    return normalised || Math.abs(decibels) <= DECIBELS_WORTH_TELLING
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "the gains in %s have a mean power of %.1f dB, which moves the received Eb/N0 by as much; --normalise on scales them to 0 dB",
                path,
                decibels));
  }

  /**
   * A gain for each symbol. Frames start a stride apart, so that all receivers meet the same fades;
   * a longer frame starts earlier where it would run into the next realisation. Antennas start
   * evenly spread over the file.
   *
   * @param onSubcarriers whether the gains are taken for responses. A file of whole frames then
   *     holds one for each, even if they are too rough for a jump to show.
   */
  Fading forSymbols(int stride, int symbols, boolean onSubcarriers) {
    int jumps = realisationLength(stride);
    int length = jumps == 0 && onSubcarriers && count % stride == 0 ? stride : jumps;
    if (length == 0 || stride % length == 0 && symbols <= stride) {
      return Fadings.replaySymbols(values(), stride);
    }
    if (length < symbols) {
      throw new IllegalArgumentException(
          path
              + " has a new realisation every "
              + length
              + " gains, and a frame of "
              + symbols
              + " symbols would run into the next; give realisations of "
              + symbols
              + " gains or more, or use "
              + (symbols > stride
                  ? "pilots-matched:P, whose frame is no longer than the code, or "
                  : "")
              + "replay-responses:PATH,W for responses over W subcarriers");
    }
    float[] values = values();
    int framesInEach = Math.max(1, length / stride);
    int realisations = count / length;
    return (frame, random, out) -> {
      long within = Math.min(frame % framesInEach * stride, length - symbols);
      for (int antenna = 0, to = 0; antenna < out.antennas(); antenna++) {
        long realisation =
            frame / framesInEach + (long) antenna * Math.max(1, realisations / out.antennas());
        int first = 2 * (int) (realisation % realisations * length + within);
        for (int i = 0; i < 2 * symbols; i++) {
          out.response()[to++] = values[first + i];
        }
      }
      out.setOffset(Double.NaN);
      out.averageResponse();
    };
  }

  /** The shortest period at which the gains jump, or 0 if they run on. */
  private int realisationLength(int stride) {
    if (count < 2) {
      return 0;
    }
    // The golden ratio spreads the steps tried over the file, in step with no period.
    double usual =
        quantile(
            IntStream.range(0, STEPS_TRIED)
                .map(k -> 1 + (int) (k * 0.6180339887498949 % 1 * (count - 1))),
            0.5);
    double least = Math.max(JUMP * usual, LEAST_JUMP * power);
    return IntStream.rangeClosed(2, Math.max(count / 2, Math.min(stride, count)))
        .filter(length -> length == stride || count % length == 0 && length < count)
        .filter(
            length ->
                quantile(
                        IntStream.rangeClosed(1, Math.min(STEPS_TRIED, count / length))
                            .map(k -> k * length),
                        1 / 3.0)
                    > least)
        .findFirst()
        .orElse(0);
  }

  /**
   * Of the energies of the steps to the given gains from those before; the last steps to the first.
   */
  private double quantile(IntStream ends, double share) {
    double[] steps =
        ends.mapToDouble(
                i ->
                    Math.pow(gains[2 * (i % count)] - gains[2 * i - 2], 2)
                        + Math.pow(gains[2 * (i % count) + 1] - gains[2 * i - 1], 2))
            .toArray();
    Arrays.sort(steps);
    return steps[(int) (share * steps.length)];
  }
}
