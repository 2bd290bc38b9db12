package org.pilotfree.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.pilotfree.cli.Remedy.Cause;
import org.pilotfree.io.text.Numbers;

/** Words a trial's remedy as causes and options, with values from the bursts that it decoded. */
final class RemedyAdvice {
  /** The offset that is advised leaves this much room over the largest that was met. */
  private static final double ROOM = 1.2;

  private static final int MEASURED_BURSTS = 5;

  private final BurstSetup given;
  private final boolean bySymbolRate;
  private final Trial trial;

  /** The samples a symbol that the bursts have. */
  private final double rate;

  private RemedyAdvice(BurstSetup given, boolean bySymbolRate, Trial trial) {
    this.given = given;
    this.bySymbolRate = bySymbolRate;
    this.trial = trial;
    rate = trial.remedy().has(Cause.RATE) ? measuredRate() : given.samplesPerSymbol();
  }

  /**
   * Empty if the bursts bear out none of the remedy's causes.
   *
   * @param bySymbolRate whether the user gave the symbol rate, and not the samples a symbol
   */
  static Optional<String> of(BurstSetup given, boolean bySymbolRate, Trial trial) {
    RemedyAdvice advice = new RemedyAdvice(given, bySymbolRate, trial);
    List<String> parts = new ArrayList<>();
    trial
        .remedy()
        .values()
        .forEach((cause, value) -> advice.on(cause, value).ifPresent(parts::add));
    return parts.isEmpty() ? Optional.empty() : Optional.of(String.join(". Also, ", parts));
  }

  /** A frequency as an option takes it, such as 12.5k. */
  static String hertz(double value, int digits) {
    double size = Math.abs(value);
    return size >= 1e6
        ? Numbers.format(value / 1e6, digits) + "M"
        : size >= 1e3 ? Numbers.format(value / 1e3, digits) + "k" : Numbers.format(value, digits);
  }

  private Optional<String> on(Cause cause, double value) {
    return switch (cause) {
      case RATE -> onRate();
      case OFFSET -> onOffset();
      case INVERSION -> Optional.of(Hints.inversion(given.band().conjugate()));
      case DC -> Optional.of(Hints.DC);
      case ECHOES ->
          Optional.of(
              "the bursts have echoes; give --max-delay "
                  + Numbers.format(Math.max(value, trial.delaySpread()), 3));
      case DOPPLER ->
          Optional.of(
              "the gain changes within a burst; give --doppler " + Numbers.format(value, 3));
    };
  }

  private Optional<String> onRate() {
    if (SymbolRates.isSame(rate, given.samplesPerSymbol(), given.symbols())) {
      return Optional.empty();
    }
    String found = Numbers.format(rounded(rate), 9);
    return Optional.of(
        "the rate is wrong: the bursts have "
            + found
            + " samples a symbol, not "
            + Numbers.format(given.samplesPerSymbol(), 6)
            + (bySymbolRate
                ? "; give --symbol-rate "
                    + hertz(rounded(given.band().sampleRate() / rate), 9)
                    + ", or check the sample rate"
                : "; give --samples-per-symbol " + found));
  }

  private Optional<String> onOffset() {
    Band band = given.band();
    DoubleSummaryStatistics offsets =
        trial.decodes().stream().mapToDouble(this::offset).summaryStatistics();
    double largest = Math.max(offsets.getMax(), -offsets.getMin());
    if (largest <= band.maxOffset()) {
      return Optional.empty();
    }
    // A sample rate that follows from a wrong number of samples a symbol is wrong too.
    boolean inHertz = band.sampleRate() > 0 && (bySymbolRate || !trial.remedy().has(Cause.RATE));
    double unit = inHertz ? band.sampleRate() / rate : 1;
    double limit =
        Math.min(
            round(rate / 2 * unit, 3, RoundingMode.FLOOR),
            round(ROOM * largest * unit, 2, RoundingMode.CEILING));
    double middle = (offsets.getMax() + offsets.getMin()) / 2;
    boolean together = offsets.getMax() - middle <= band.maxOffset();
    double centre = Math.IEEEremainder(band.frequency() + middle / rate, 1) * band.sampleRate();
    double step = Math.pow(10, Math.floor(Math.log10(unit / 1000)));
    return Optional.of(
        "the carrier is off by "
            + (together ? "" : "up to ")
            + (inHertz
                ? hertz(largest * unit, 3) + "Hz"
                : Numbers.format(largest, 2) + " cycle a symbol")
            + "; give --max-offset "
            + (inHertz ? hertz(limit, 3) + "Hz" : Numbers.format(limit, 3))
            + (inHertz && together
                ? ", or --frequency " + hertz(step * Math.rint(centre / step), 9)
                : ""));
  }

  /** In cycles a symbol from the frequency that was given. */
  private double offset(Trial.Decode decode) {
    double frequency =
        decode.setup().band().frequency()
            + decode.burst().reception().offset().orElse(0) / decode.setup().samplesPerSymbol();
    return Math.IEEEremainder(frequency - given.band().frequency(), 1) * rate;
  }

  private double measuredRate() {
    double[] rates =
        trial.decodes().stream()
            .limit(MEASURED_BURSTS)
            .mapToDouble(decode -> SymbolRates.of(decode.burst(), decode.excerpt(), decode.setup()))
            .sorted()
            .toArray();
    return (rates[rates.length / 2] + rates[(rates.length - 1) / 2]) / 2;
  }

  /** A rate with the fewest digits that decodes alike. */
  private double rounded(double value) {
    for (int digits = 1; ; digits++) {
      double shorter = round(value, digits, RoundingMode.HALF_EVEN);
      if (SymbolRates.isSame(shorter, value, given.symbols())) {
        return shorter;
      }
    }
  }

  private static double round(double value, int digits, RoundingMode mode) {
    return BigDecimal.valueOf(value).round(new MathContext(digits, mode)).doubleValue();
  }
}
