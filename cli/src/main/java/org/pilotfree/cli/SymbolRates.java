package org.pilotfree.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pilotfree.channel.Pulse;
import org.pilotfree.receiver.Burst;
import org.pilotfree.receiver.Transmitter;

/**
 * Estimates the samples a symbol. With no word, the power |y|² of a shaped signal has a spectral
 * line at its symbol rate. With one, the word is stretched until it fits best.
 */
final class SymbolRates {
  private static final int MOST_LINES = 3;

  /** The rates tried lie within this factor of the given one. */
  private static final double RANGE = 10;

  /** A symbol rate lies within this factor of a footprint's width. */
  private static final double WIDTH_ERROR = 1.7;

  /** Rates that differ by this many symbols over a burst decode alike. */
  private static final double SAME_DRIFT = 0.15;

  /** The samples that are kept for each unit of a footprint's width. */
  private static final int OVERSAMPLING = 6;

  /** A weak line may not show, so these common slips are tried if the band's width allows. */
  private static final double[] SLIPS = {2, 0.5, 4, 0.25};

  /** So are the rates that make a burst longer by so many symbols. */
  private static final double[] DRIFTS = {1.5, -1.5};

  private SymbolRates() {}

  /** Samples a symbol other than those given that the footprints suggest, the likeliest first. */
  static List<Double> candidates(List<Footprint> footprints, BurstSetup setup) {
    double given = setup.samplesPerSymbol();
    int symbols = setup.symbols();
    double step = SAME_DRIFT / 2 / symbols;
    int side = (int) (Math.log(RANGE) / step);
    double[] rates =
        IntStream.rangeClosed(-side, side)
            .mapToDouble(k -> given * Math.exp(k * step))
            .filter(rate -> isSame(rate, allowed(rate), symbols))
            .toArray();
    double[] scores = new double[rates.length];
    footprints.forEach(footprint -> addLines(footprint, symbols, rates, scores));
    List<Double> found = new ArrayList<>();
    IntStream.range(0, rates.length)
        .filter(k -> scores[k] > 0)
        .filter(k -> k == 0 || scores[k] > scores[k - 1])
        .filter(k -> k + 1 == rates.length || scores[k] >= scores[k + 1])
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -scores[k]))
        .limit(MOST_LINES)
        .forEach(k -> found.add(allowed(rates[k])));
    DoubleStream.concat(DoubleStream.of(SLIPS), DoubleStream.of(DRIFTS).map(d -> 1 + d / symbols))
        .map(factor -> factor * given)
        .filter(rate -> rate == allowed(rate))
        .filter(rate -> footprints.stream().anyMatch(each -> suits(each, rate)))
        .forEach(found::add);
    found.removeIf(rate -> isSame(rate, given, symbols));
    return found;
  }

  /** Whether two numbers of samples a symbol decode alike. */
  static boolean isSame(double rate, double other, int symbols) {
    return Math.abs(rate / other - 1) * symbols < SAME_DRIFT;
  }

  /** The samples a symbol at which a decoded burst's word fits its excerpt best. */
  static double of(Burst burst, Excerpt excerpt, BurstSetup setup) {
    float[] word = new Transmitter(burst.format()).transmit(burst.reception().message());
    double rate = setup.samplesPerSymbol();
    int symbols = burst.format().symbols();
    double drift = 0;
    for (double step = 0.4; step > 0.05; step /= 2) {
      double early = fit(word, burst, drift - step, excerpt, setup.band());
      double middle = fit(word, burst, drift, excerpt, setup.band());
      double late = fit(word, burst, drift + step, excerpt, setup.band());
      double bend = 2 * middle - early - late;
      drift += step * (bend > 0 ? Math.max(-2, Math.min(2, (late - early) / (2 * bend))) : 0);
    }
    return allowed(rate * (1 + drift / symbols));
  }

  /** |correlation| with a word that is longer by some symbols, about the burst's middle. */
  private static double fit(float[] word, Burst burst, double drift, Excerpt excerpt, Band band) {
    double rate = band.pulse().samplesPerSymbol();
    double stretched = allowed(rate * (1 + 2 * drift / word.length));
    float[] x = new float[2 * excerpt.instants()];
    Pulse.rootRaisedCosine(band.pulse().rolloff(), stretched)
        .add(word, (burst.start() + burst.end() - (word.length / 2.0 - 1) * stretched) / 2, x);
    double turn = 2 * Math.PI * (band.frequency() + burst.reception().offset().orElse(0) / rate);
    float[] y = excerpt.withoutMean();
    double[] sums = new double[2 * excerpt.antennas()];
    for (int k = 0; k < excerpt.instants(); k++) {
      if (x[2 * k] != 0 || x[2 * k + 1] != 0) {
        double re = x[2 * k] * Math.cos(turn * k) - x[2 * k + 1] * Math.sin(turn * k);
        double im =
            band.sign() * (x[2 * k] * Math.sin(turn * k) + x[2 * k + 1] * Math.cos(turn * k));
        for (int p = 0, at = k * sums.length; p < sums.length; p += 2, at += 2) {
          sums[p] += y[at] * re + y[at + 1] * im;
          sums[p + 1] += y[at + 1] * re - y[at] * im;
        }
      }
    }
    return Math.sqrt(Arrays.stream(sums).map(part -> part * part).sum());
  }

  private static double allowed(double rate) {
    return Math.max(2, Math.min(10_000, rate));
  }

  private static boolean suits(Footprint footprint, double rate) {
    return Math.abs(Math.log(rate * footprint.width())) < Math.log(WIDTH_ERROR);
  }

  /** Adds each rate's line, as its height over the spectrum's mean nearby, less 1. */
  private static void addLines(Footprint footprint, int symbols, double[] rates, double[] scores) {
    int group = (int) Math.max(1, 1 / (OVERSAMPLING * footprint.width()));
    double[] power = power(footprint, group);
    int length = (int) Math.min(power.length, symbols / footprint.width() / group);
    if (length < OVERSAMPLING) {
      return;
    }
    // The power's steps have the same line, and next to nothing of the bursts' outlines.
    float[] steps = new float[2 * power.length];
    double highest = Math.max(Double.MIN_NORMAL, Arrays.stream(power).max().orElseThrow());
    for (int i = 1; i < power.length; i++) {
      steps[2 * i] = (float) ((power[i] - power[i - 1]) / highest);
    }
    Periodogram periodogram = Periodogram.rectangular(Periodogram.sizeFor(8.0 * length), length);
    double[] spectrum = new double[periodogram.size];
    for (int from = 0; from + length <= power.length; from += Math.max(1, length / 3)) {
      periodogram.add(steps, 1, from, spectrum);
    }
    double[] sums = spectrum.clone();
    Arrays.parallelPrefix(sums, Double::sum);
    for (int k = 0; k < rates.length; k++) {
      double place = spectrum.length * group / rates[k];
      if (suits(footprint, rates[k]) && place < 0.6 * spectrum.length) {
        int bin = (int) place;
        int reach = (int) Math.max(1, Math.min(place / 2, 8.0 * spectrum.length / length));
        double mean = (sums[bin + reach] - sums[bin - reach]) / (2 * reach);
        double height = spectrum[bin] + (place - bin) * (spectrum[bin + 1] - spectrum[bin]);
        scores[k] += mean > 0 ? Math.max(0, height / mean - 1) : 0;
      }
    }
  }

  /** |y|² in a footprint's band, once for each group of samples. */
  private static double[] power(Footprint footprint, int group) {
    Excerpt excerpt = footprint.excerpt();
    double[] power = new double[excerpt.instants() / group];
    double turn = -2 * Math.PI * footprint.frequency();
    double width = Math.min(0.5, footprint.width() * group);
    // The line comes from the band's edges, so the filter is 1.4 times as wide.
    int reach = (int) Math.ceil(3 / width);
    double[] taps =
        IntStream.rangeClosed(-reach, reach)
            .mapToDouble(
                k -> k == 0 ? 1 : Math.sin(1.4 * Math.PI * width * k) / (1.4 * Math.PI * width * k))
            .toArray();
    float[] y = excerpt.withoutMean();
    for (int antenna = 0; antenna < excerpt.antennas(); antenna++) {
      double[] sums = new double[2 * power.length];
      for (int k = 0; k < power.length * group; k++) {
        int at = 2 * (k * excerpt.antennas() + antenna);
        sums[2 * (k / group)] += y[at] * Math.cos(turn * k) - y[at + 1] * Math.sin(turn * k);
        sums[2 * (k / group) + 1] += y[at] * Math.sin(turn * k) + y[at + 1] * Math.cos(turn * k);
      }
      for (int i = 0; i < power.length; i++) {
        double re = 0;
        double im = 0;
        for (int j = Math.max(0, i - reach); j <= Math.min(power.length - 1, i + reach); j++) {
          re += taps[j - i + reach] * sums[2 * j];
          im += taps[j - i + reach] * sums[2 * j + 1];
        }
        power[i] += re * re + im * im;
      }
    }
    return power;
  }
}
