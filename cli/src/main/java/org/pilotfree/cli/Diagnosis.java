package org.pilotfree.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.pilotfree.cli.Remedy.Cause;

/**
 * Finds why the bursts of some excerpts are lost, by receiving them with one remedy after another.
 * A remedy fits if it decodes over twice the words that are likely without it. Its work is that of
 * about 40 trials at most.
 */
final class Diagnosis {
  private static final double[] DELAYS = {2, 4, 8};

  /** Doppler shifts, in cycles over the burst. */
  private static final double[] FADES = {0.3, 1.3};

  /** Rates beyond the likeliest few are not tried together with an inversion. */
  private static final int PAIRED_RATES = 2;

  private final BurstSetup setup;
  private final List<Footprint> footprints;
  private final Trial control;

  private Diagnosis(BurstSetup setup, List<Footprint> footprints) {
    this.setup = setup;
    this.footprints = footprints;
    control = run(Remedy.NONE);
  }

  /** The trial of the remedy that fits best, with no change that it can do without. */
  static Optional<Trial> of(BurstSetup setup, List<Footprint> footprints) {
    return new Diagnosis(setup, footprints).search();
  }

  private Optional<Trial> search() {
    if (control.isComplete()) {
      return Optional.empty();
    }
    List<Double> rates = SymbolRates.candidates(footprints, setup);
    Trial best = best(singles(rates), control);
    // One cause alone may let a few through, where a second hides the rest.
    best = best.count() > best.missed() && fits(best) ? best : best(combinations(rates), best);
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

  private DoubleStream delays() {
    return DoubleStream.of(DELAYS).filter(delay -> delay > setup.maxDelay());
  }

  private DoubleStream shifts() {
    return DoubleStream.of(FADES)
        .map(
            cycles ->
                BigDecimal.valueOf(cycles / setup.format().symbols())
                    .round(new MathContext(1))
                    .doubleValue())
        .filter(shift -> shift > setup.doppler());
  }

  private Trial best(List<Remedy> remedies, Trial rival) {
    Trial best = rival;
    for (int k = 0; k < remedies.size() && !(best.isComplete() && fits(best)); k++) {
      Trial trial = run(remedies.get(k));
      best = trial.beats(best) ? trial : best;
    }
    return best;
  }

  private Trial pruned(Trial whole) {
    Trial least = whole;
    for (Cause cause : List.of(Cause.DC, Cause.OFFSET, Cause.DOPPLER, Cause.ECHOES, Cause.RATE)) {
      if (least.remedy().has(cause) && least.remedy().causes().size() > 1) {
        Trial fewer = run(least.remedy().without(cause));
        least = whole.beats(fewer) ? least : fewer;
      }
    }
    return least;
  }

  private boolean fits(Trial trial) {
    return trial.count() > 2 * control.likely();
  }

  private Trial run(Remedy remedy) {
    return Trial.of(remedy, setup, footprints);
  }
}
