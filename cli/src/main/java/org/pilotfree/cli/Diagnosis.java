package org.pilotfree.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.pilotfree.cli.Remedy.Cause;

/**
 * Finds why the bursts of some excerpts are lost, by receiving them with one remedy after another.
 *
 * <p>Each cause is tried so, and gives this advice:
 *
 * <ul>
 *   <li>The sample type: The bytes' statistics, with no decoding. {@code --format}.
 *   <li>An inverted spectrum: Conjugating the other way. {@code --conjugate}, or to leave it out.
 *   <li>DC: Taking it out. {@code --remove-dc}.
 *   <li>An offset, anywhere in the stream's band: Tuning to the centre of the signal's spectrum.
 *       {@code --max-offset}, 1.2 times the largest decoded; with a sample rate, also {@code
 *       --frequency} if one suits all.
 *   <li>A wrong rate, by a factor of up to 10: The three highest lines of |y|², factors of 2 and 4,
 *       and a slight drift, where the signal's bandwidth allows them. {@code --samples-per-symbol}
 *       or {@code --symbol-rate}, fitted to the decoded words.
 *   <li>Echoes: Delays of 2, 4 and 8 symbols; only the first if all that was seen is far longer
 *       than a burst. {@code --max-delay}, the least that serves, or the span of the decoded
 *       responses if more.
 *   <li>A gain that changes: Doppler shifts of about 0.3 and 1.3 cycles over the burst. {@code
 *       --doppler}.
 * </ul>
 *
 * <p>The tests run on up to four excerpts of about 12 bursts' lengths, in 32 MB at most. Each lies
 * around a stretch that is loud in some part of the band, and in which nothing was decoded. A cause
 * fits if its bursts with an error probability under 10^−4 are over 1.5 times as many as the likely
 * words without it. If none fits alone, an offset, DC and an inversion are tried together, and with
 * each of the others; all that are needed are named. There are about 30 remedies at most. Each is
 * first tried on one stretch at each frequency, and leaves an excerpt after 512 list decodings of a
 * 128-bit code, or fewer of a longer one.
 *
 * <p>Where fewer are lost, but a tenth as many as are decoded or more, only an offset and echoes
 * are tried. Each is named if it recovers a lost burst, and the decoded bursts show it. The band is
 * watched until 32 bursts are decoded.
 */
final class Diagnosis {
  private static final double[] DELAYS = {2, 4, 8};

  /** Doppler shifts, in cycles over the burst. */
  private static final double[] FADES = {0.3, 1.3};

  /** Rates beyond the likeliest few are not tried together with an inversion. */
  private static final int PAIRED_RATES = 2;

  /** A stretch of more bursts' lengths than this is likely someone else's signal. */
  private static final double FOREIGN = 3;

  private final BurstSetup setup;
  private final List<Footprint> footprints;
  private final Trial control;

  /**
   * The first footprint at each frequency. A remedy is tried on the others only if it decodes that.
   */
  private final List<Footprint> stations = new ArrayList<>();

  private Diagnosis(BurstSetup setup, List<Footprint> footprints) {
    this.setup = setup;
    this.footprints = footprints;
    control = Trial.of(Remedy.NONE, setup, footprints);
    for (Footprint footprint : footprints) {
      if (stations.stream().noneMatch(footprint::overlaps)) {
        stations.add(footprint);
      }
    }
  }

  /**
   * The first advice that the trial of a fitting remedy gives.
   *
   * @param most whether half of the stream's bursts were lost, or more
   */
  static Optional<String> of(
      BurstSetup setup,
      List<Footprint> footprints,
      boolean most,
      Function<Trial, Optional<String>> advice) {
    Diagnosis diagnosis = new Diagnosis(setup, footprints);
    if (diagnosis.control.isComplete()) {
      return Optional.empty();
    }
    Optional<String> found = most ? diagnosis.search().flatMap(advice) : Optional.empty();
    return found.isPresent() || most && diagnosis.control.likely() == 0
        ? found
        : diagnosis
            .recovery(Remedy.NONE.with(Cause.OFFSET))
            .flatMap(advice)
            .or(() -> diagnosis.echoes().flatMap(advice));
  }

  /**
   * Where some decode as it is, a few more could be luck. That will do only for an offset and for
   * echoes, which the decoded bursts themselves show.
   */
  private Optional<Trial> recovery(Remedy remedy) {
    return Optional.of(Trial.of(remedy, setup, footprints))
        .filter(trial -> trial.count() > 0 && trial.missed() < control.missed());
  }

  private Optional<Trial> echoes() {
    return delays()
        .boxed()
        .filter(delay -> delay >= 4)
        .findFirst()
        .flatMap(delay -> recovery(Remedy.NONE.with(Cause.ECHOES, delay)))
        .filter(trial -> trial.delaySpread() > setup.maxDelay());
  }

  /** The trial of the remedy that fits best, with no change that it can do without. */
  private Optional<Trial> search() {
    List<Double> rates = SymbolRates.candidates(footprints, setup);
    Trial best = best(singles(rates), control);
    // One cause alone may let a few through, where a second hides the rest.
    best =
        2 * best.missed() < best.footprints().size() && fits(best)
            ? best
            : best(combinations(rates), best);
    return Optional.of(best).filter(this::fits).map(this::pruned).filter(this::fits);
  }

  /** The cheaper and simpler come first. A wrong rate is tried at the signal's own frequency. */
  private List<Remedy> singles(List<Double> rates) {
    List<Remedy> remedies = new ArrayList<>();
    remedies.add(Remedy.NONE.with(Cause.INVERSION));
    if (!setup.removeDc()) {
      remedies.add(Remedy.NONE.with(Cause.DC));
    }
    remedies.add(Remedy.NONE.with(Cause.OFFSET));
    rates.forEach(rate -> remedies.add(centred().with(Cause.RATE, rate)));
    delays().forEach(delay -> remedies.add(Remedy.NONE.with(Cause.ECHOES, delay)));
    shifts().forEach(shift -> remedies.add(Remedy.NONE.with(Cause.DOPPLER, shift)));
    return remedies;
  }

  private List<Remedy> combinations(List<Double> rates) {
    Remedy inverted = centred().with(Cause.INVERSION);
    List<Remedy> remedies = new ArrayList<>(List.of(centred(), inverted));
    rates.stream()
        .limit(PAIRED_RATES)
        .forEach(rate -> remedies.add(inverted.with(Cause.RATE, rate)));
    Optional<Double> delay = delays().filter(d -> d >= 4).boxed().findFirst();
    Optional<Double> shift = shifts().boxed().findFirst();
    for (Remedy base : List.of(centred(), inverted)) {
      delay.ifPresent(d -> remedies.add(base.with(Cause.ECHOES, d)));
      shift.ifPresent(f -> remedies.add(base.with(Cause.DOPPLER, f)));
    }
    delay.ifPresent(
        d ->
            shift.ifPresent(
                f -> remedies.add(centred().with(Cause.ECHOES, d).with(Cause.DOPPLER, f))));
    return remedies;
  }

  private Remedy centred() {
    return setup.removeDc()
        ? Remedy.NONE.with(Cause.OFFSET)
        : Remedy.NONE.with(Cause.OFFSET, Cause.DC);
  }

  /** Long delays are dear to try, and so need a stretch that may be one burst. */
  private DoubleStream delays() {
    boolean burstLike =
        footprints.stream().anyMatch(each -> each.length() < FOREIGN * setup.burstSamples());
    return DoubleStream.of(DELAYS)
        .limit(burstLike ? DELAYS.length : 1)
        .filter(delay -> delay > setup.maxDelay());
  }

  private DoubleStream shifts() {
    return DoubleStream.of(FADES)
        .map(
            cycles ->
                BigDecimal.valueOf(cycles / setup.symbols())
                    .round(new MathContext(1))
                    .doubleValue())
        .filter(shift -> shift > setup.doppler());
  }

  /**
   * It stops at a remedy that leaves little to gain, once the other values of its options are
   * tried.
   */
  private Trial best(List<Remedy> remedies, Trial rival) {
    Trial best = rival;
    for (Remedy remedy : remedies) {
      boolean alike = remedy.causes().equals(best.remedy().causes()) && !remedy.has(Cause.RATE);
      if (best.isComplete() && fits(best) && !alike) {
        break;
      }
      List<Footprint> reached =
          stations.stream().filter(station -> Trial.decodesMiddle(remedy, setup, station)).toList();
      Trial trial =
          Trial.of(
              remedy,
              setup,
              footprints.stream()
                  .filter(each -> reached.stream().anyMatch(each::overlaps))
                  .toList());
      best = trial.beats(best) || alike && trial.fitsCloserThan(best) ? trial : best;
    }
    return best;
  }

  private Trial pruned(Trial whole) {
    Trial least = whole;
    for (Cause cause : List.of(Cause.DC, Cause.OFFSET, Cause.DOPPLER, Cause.ECHOES, Cause.RATE)) {
      if (least.remedy().has(cause) && least.remedy().causes().size() > 1) {
        Trial fewer = Trial.of(least.remedy().without(cause), setup, whole.footprints());
        least = whole.beats(fewer) ? least : fewer;
      }
    }
    return least;
  }

  private boolean fits(Trial trial) {
    return trial.count() > 1.5 * control.likely() && trial.beats(control);
  }
}
