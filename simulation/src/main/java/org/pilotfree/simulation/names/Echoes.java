package org.pilotfree.simulation.names;

import java.util.List;
import java.util.stream.IntStream;
import org.pilotfree.channel.Fading;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Pulse;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.simulation.spec.LinkOptions;

/**
 * Evenly spaced rays, as a channel's name gives them.
 *
 * @param span the symbols from the first ray to the last
 */
record Echoes(int count, double span) {
  private static final String FILE_NUMBERS = "TAPS,PER_SYMBOL";
  private static final int MOST_RAYS = 1024;
  private static final int LONGEST_SPAN = 64;

  /** Of {@code echoes:D[,RAYS]}. */
  static Echoes drawn(Name name) {
    int count = name.integer(1, 2);
    require(count >= 2 && count <= MOST_RAYS, name, "RAYS from 2 to " + MOST_RAYS);
    double span = name.real(0);
    require(
        span >= 0 && span <= LONGEST_SPAN,
        name,
        "D from 0 to " + LONGEST_SPAN + " symbols: the delay in seconds times the symbol rate");
    return new Echoes(count, span);
  }

  /** Of {@code replay-echoes:PATH,TAPS,PER_SYMBOL}. */
  static Echoes recorded(Name name) {
    List<String> numbers = name.numbersAfterPath(FILE_NUMBERS);
    int count = Numbers.integer("TAPS", numbers.get(0));
    require(count >= 1 && count <= MOST_RAYS, name, "TAPS from 1 to " + MOST_RAYS);
    double perSymbol = Numbers.real("PER_SYMBOL", numbers.get(1));
    require(
        perSymbol > 0 && (count - 1) / perSymbol <= LONGEST_SPAN,
        name,
        "a PER_SYMBOL above 0, with which the taps span at most " + LONGEST_SPAN + " symbols");
    return new Echoes(count, (count - 1) / perSymbol);
  }

  static String path(Name name) {
    return name.pathBefore(FILE_NUMBERS);
  }

  /** Equally strong Rayleigh rays, whose mean powers add up to 1. */
  List<Ray> rayleigh(LinkOptions options) {
    Fading fading =
        options.hasDoppler() ? Fadings.jakes(options.doppler().orElseThrow()) : Fadings.rayleigh();
    return IntStream.range(0, count)
        .mapToObj(ray -> new Ray(delay(ray), Math.sqrt(1.0 / count), fading))
        .toList();
  }

  /** The taps of one response after another, for each burst and antenna in turn. */
  List<Ray> replayed(float[] responses) {
    return IntStream.range(0, count)
        .mapToObj(
            tap -> {
              float[] gains = new float[responses.length / count];
              for (int i = 0; i < gains.length; i++) {
                gains[i] = responses[2 * (i / 2 * count + tap) + i % 2];
              }
              return new Ray(delay(tap), 1, Fadings.replayBlocks(gains));
            })
        .toList();
  }

  /** The mean energy that a pulse has after the responses. Taps that lie close add in amplitude. */
  double power(String path, float[] responses, Pulse pulse) {
    if (responses.length == 0 || responses.length % (2 * count) != 0) {
      throw new IllegalArgumentException(
          path
              + " has "
              + responses.length / 2
              + " taps, which are not whole responses of "
              + count
              + "; give the TAPS of one response");
    }
    double energy = 0;
    for (int lag = 0; lag < count && delay(lag) < 2 * pulse.span(); lag++) {
      double sum = 0;
      for (int first = 0; first < responses.length; first += 2 * count) {
        for (int i = first; i < first + 2 * (count - lag); i++) {
          sum += (double) responses[i] * responses[i + 2 * lag];
        }
      }
      energy += (lag == 0 ? 1 : 2) * sum * overlap(pulse, delay(lag));
    }
    return energy * 2 * count / responses.length;
  }

  private double delay(int ray) {
    return ray == 0 ? 0 : span * ray / (count - 1);
  }

  /** The pulse's autocorrelation. Its band is narrow enough for a sum over quarter symbols. */
  private static double overlap(Pulse pulse, double lag) {
    return IntStream.rangeClosed(-4 * pulse.span(), 4 * pulse.span())
            .mapToDouble(k -> pulse.at(k / 4.0) * pulse.at(k / 4.0 - lag))
            .sum()
        * pulse.samplesPerSymbol()
        / 4;
  }

  private static void require(boolean condition, Name name, String valid) {
    if (!condition) {
      throw new IllegalArgumentException(name.text() + " is out of range; use " + valid);
    }
  }
}
