package org.pilotfree.cli;

import org.jspecify.annotations.Nullable;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.simulation.spec.Hertz;
import org.pilotfree.simulation.spec.SettingKey;
import picocli.CommandLine.Option;

/**
 * A stream's sample rate and symbol rate. Any two of them and the samples a symbol give the third.
 */
final class Rates {
  @Option(
      names = "--sample-rate",
      paramLabel = "HZ",
      description =
          "Samples a second, such as 48000 or 2.4M, as WAV, SigMF and MAT files state it.")
  @Nullable String sampleRate;

  @Option(
      names = "--symbol-rate",
      paramLabel = "HZ",
      description = "Symbols a second. With a sample rate, it stands for --samples-per-symbol.")
  @Nullable String symbolRate;

  /** Whether the options ask for bursts. */
  boolean meanBursts(String samplesPerSymbol) {
    return symbolRate != null || !samplesPerSymbol.isEmpty();
  }

  /** As given, or as the other two give it, or else the file's, which may be NaN. */
  double sampleRate(String samplesPerSymbol, double ofFile) {
    if (sampleRate != null) {
      return positive("sample-rate", sampleRate);
    }
    return symbolRate == null || samplesPerSymbol.isEmpty()
        ? ofFile
        : positive("symbol-rate", symbolRate) * Double.parseDouble(samplesPerSymbol);
  }

  /** As given, which may be empty, or as the rates give it. */
  String samplesPerSymbol(String given, double ofFile) {
    if (symbolRate == null) {
      return given;
    }
    double rate = sampleRate(given, ofFile);
    if (Double.isNaN(rate)) {
      throw new IllegalArgumentException(
          "symbol-rate needs a sample rate, and none is stated; give --sample-rate, or --samples-per-symbol");
    }
    double ratio = rate / positive("symbol-rate", symbolRate);
    String stated =
        "The sample rate "
            + Numbers.format(rate, 9)
            + " and the symbol rate "
            + symbolRate
            + " make "
            + Numbers.format(ratio, 9)
            + " samples a symbol";
    if (!given.isEmpty() && Math.abs(ratio / Double.parseDouble(given) - 1) > 1e-6) {
      throw new IllegalArgumentException(
          stated + ", not " + given + "; give just two of the three");
    }
    try {
      return SettingKey.SAMPLES_PER_SYMBOL.read(Double.toString(ratio));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(stated + "; use rates that make 2 to 10000", e);
    }
  }

  /** Whether the samples a symbol follow from the symbol rate, and are not given themselves. */
  boolean bySymbolRate(String samplesPerSymbol) {
    return samplesPerSymbol.isEmpty() && symbolRate != null;
  }

  /** The value of max-offset in cycles a symbol, if it is given in hertz. */
  String maxOffset(String given, String samplesPerSymbol, double ofFile) {
    if (!Hertz.isMarked(given) || !meanBursts(samplesPerSymbol)) {
      return given;
    }
    double perSymbol = Double.parseDouble(samplesPerSymbol(samplesPerSymbol, ofFile));
    double rate = sampleRate(samplesPerSymbol, ofFile);
    if (Double.isNaN(rate)) {
      throw new IllegalArgumentException(
          "max-offset is in hertz, and the input states no rate; give --symbol-rate or --sample-rate");
    }
    double hertz = Hertz.parse("max-offset", given);
    if (hertz > rate / 2) {
      throw new IllegalArgumentException(
          "max-offset is "
              + given
              + ", beyond the edge of the stream's band; use up to "
              + Numbers.format(rate / 2, 9)
              + "Hz");
    }
    return Double.toString(hertz / rate * perSymbol);
  }

  private static double positive(String what, String text) {
    double value = Hertz.parse(what, text);
    if (!(value > 0 && value < 1e15)) {
      throw new IllegalArgumentException(
          what + " is " + text + "; use a positive number of hertz, such as 250k");
    }
    return value;
  }
}
