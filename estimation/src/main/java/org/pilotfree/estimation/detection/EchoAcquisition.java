package org.pilotfree.estimation.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pilotfree.estimation.equaliser.ChannelFit;
import org.pilotfree.estimation.equaliser.SurvivorSearch;
import org.pilotfree.estimation.equaliser.SurvivorSearch.Pass;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.numerics.Samples;

/**
 * Proposes channels for a zone that no steady ray explains. It makes one pass of the {@link
 * SurvivorSearch} after another, the cheapest first: few taps find a channel more often than the
 * true number, and a pass that is lost in one direction or at one timing is seldom lost in all.
 */
final class EchoAcquisition {
  /** What a pass takes a change of the power for. */
  private enum Power {
    /** Chance, since echoes make the power of random symbols ripple. */
    RIPPLE,
    /** The burst's own gain. */
    OWN,
    /** Noise on top of the burst. */
    NOISE,
    /** Another burst, which the {@link Separator} holds off. */
    BURST,
    /** The same, with each of the two taken for the other. */
    SWAPPED
  }

  /** A pass, at a timing that is so many symbols after the one with the most energy. */
  private record Attempt(Pass pass, double late, Power power) {}

  private static final int WIDEST = 4096;

  /** A tap's random step in a steady burst and under phase noise, as a share of its power. */
  private static final double STEADY = 1e-4;

  private static final double UNSTEADY = 5e-3;

  /** Unless it is told of one, a pass allows for a Doppler shift of these cycles in a burst. */
  private static final double CYCLES = 0.5;

  /**
   * What few taps leave out is noise. It caps the SNR at this multiple of a steady ray's highest.
   */
  private static final double UNMODELLED = 6;

  /** The separator's timings are rough, so it takes the noise for at least this share. */
  private static final double LEAST_NOISE = 0.02;

  final SurvivorSearch search;

  /** The time of the window's first sample, and the present timing in symbols after that. */
  long base;

  double timing;

  /** The samples at which the burst may start. */
  int firstStart;

  int starts;

  private final BurstShape shape;
  private final SymbolStream stream;
  private final Zone zone;
  private final ChannelFit fit;
  private final Separator separator;
  private final List<Attempt> attempts = new ArrayList<>();

  /** The power at each sample, as levels that seldom step. */
  private final double[] levels;

  private double bestTiming;
  private int peak;
  private int next;
  private boolean separated;

  EchoAcquisition(BurstShape shape, SymbolStream stream, Zone zone, ChannelFit fit) {
    this.shape = shape;
    this.stream = stream;
    this.zone = zone;
    this.fit = fit;
    levels = new double[fit.taps.longest];
    separator = new Separator(shape, stream, levels.length);
    int most = shape.maxDelay() > 0 ? (int) Math.ceil(shape.maxDelay()) + 2 : 1;
    plan(most);
    List<Pass> passes = attempts.stream().map(Attempt::pass).toList();
    search = new SurvivorSearch(fit, shape.alphabet(), shape.pilots(), shape.maxOffset(), passes);
  }

  /** Places the window about the zone's likeliest start. */
  void begin() {
    int from = Math.max(0, zone.peak - shape.mostStarts() / 2);
    int to = Math.min(zone.starts, from + shape.mostStarts());
    firstStart = shape.reach();
    starts = to - from + 2 * shape.margin();
    base = zone.first + from - shape.margin() - firstStart;
    peak = (int) (zone.first + zone.peak - base);
    sample(0);
    for (int t = 0; t < fit.taps.size; t++) {
      levels[t] = 1 / fit.taps.precisions[t];
    }
    bestTiming = strongestTiming();
    next = 0;
    separated = false;
  }

  /** Makes the next pass on the fit's samples, which it sets, and returns whether there was one. */
  boolean pass() {
    if (next == attempts.size()) {
      return false;
    }
    Attempt attempt = attempts.get(next++);
    double power;
    if (attempt.power == Power.BURST || attempt.power == Power.SWAPPED) {
      power = separate(attempt.power == Power.SWAPPED);
    } else {
      double at = bestTiming + attempt.late;
      sample(at - Math.rint(at));
      power = weighSamples(attempt.power);
    }
    search.run(attempt.pass, power, firstStart, starts);
    return true;
  }

  private int size() {
    return starts + shape.symbols() - 1 + 2 * firstStart;
  }

  private void sample(double at) {
    timing = at;
    stream.sample(base, timing, 0, size(), zone.scale, fit.taps.samples);
    fit.load(size());
  }

  private double separate(boolean swapped) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int t = peak + 2; t < peak + shape.symbols() - 2; t++) {
      least = Math.min(least, levels[t]);
      most = Math.max(most, levels[t]);
    }
    double floor = Math.min(zone.noisePower * zone.scale * zone.scale, least / 2);
    double own = (least - floor) * (most > 1.4 * least ? 1 : 0.5);
    for (int t = 0; t < size(); t++) {
      boolean inside = t >= peak - 1 && t <= peak + shape.symbols();
      separator.variances[2 * t] = own * (inside ? 1 : 0.03);
      separator.variances[2 * t + 1] = Math.max(0.03 * own, levels[t] - floor - (inside ? own : 0));
    }
    long before = separator.steps;
    if (!separated) {
      double noise = Math.max(floor, LEAST_NOISE * most);
      separator.findTimings(base, size(), zone.scale, noise, fit.taps.samples);
      separated = true;
    }
    if (swapped) {
      separator.swap();
    }
    separator.separate(fit.taps.samples, search.noise);
    fit.steps += separator.steps - before;
    timing = separator.ours;
    Arrays.fill(search.scales, 1);
    fit.load(size());
    return own;
  }

  /** Starts the fit from a survivor of that pass, and returns its start. */
  int hand(int survivor) {
    for (int t = 0; t < fit.taps.size; t++) {
      fit.taps.precisions[t] = search.scales[t] * search.scales[t] / search.noise[t];
    }
    return search.hand(survivor);
  }

  private void plan(int most) {
    double told = shape.doppler();
    double free = Math.max(told, CYCLES / shape.symbols());
    int taps = most - 1;
    if (taps > 0) {
      add(taps, 8 * taps, false, told, STEADY, 0, Power.RIPPLE);
      add(most, 8 * taps, true, told, STEADY, 0, Power.RIPPLE);
      add(taps, 48 * taps, false, told, STEADY, 0, Power.RIPPLE);
      add(taps, 48 * taps, true, told, STEADY, 0.4, Power.RIPPLE);
    }
    add(1, 8, false, told, STEADY, 0, Power.NOISE);
    add(1, 8, true, told, STEADY, 0, Power.NOISE);
    add(1, 16, false, free, STEADY, 0, Power.OWN);
    add(1, 16, true, free, UNSTEADY, 0, Power.OWN);
    add(2, 16, true, told, STEADY, 0.4, Power.NOISE);
    add(1, 8, false, told, STEADY, 0, Power.BURST);
    add(1, 8, true, told, STEADY, 0, Power.BURST);
    add(1, 8, false, told, STEADY, 0, Power.SWAPPED);
    for (int round = 0; taps > 0 && round < 4; round++) {
      boolean odd = round % 2 == 1;
      int many = round % 3 == 0 ? most : taps;
      int few = Math.max(2, taps - 1 - round / 2);
      add(many, 160 * taps, odd, told, STEADY, round / 2 * 0.3, Power.RIPPLE);
      add(few, 64, !odd, told, STEADY, round * 0.25, round == 0 ? Power.NOISE : Power.RIPPLE);
    }
  }

  private void add(
      int taps,
      int survivors,
      boolean backwards,
      double doppler,
      double wander,
      double late,
      Power power) {
    // A preamble is of use only at the start of a pass.
    boolean back = backwards && !shape.hasPilots();
    int width = Math.min(WIDEST, survivors * shape.richness(taps));
    attempts.add(new Attempt(new Pass(taps, width, back, doppler, wander), late, power));
  }

  /**
   * The phase of the power's line at the symbol rate (Oerder and Meyr), with loud parts held back.
   */
  private double strongestTiming() {
    double re = 0;
    double im = 0;
    double[] y = fit.taps.output;
    for (int k = 0; k < SymbolStream.RATE; k++) {
      double at = (double) k / SymbolStream.RATE;
      stream.sample(base, at, peak, peak + shape.symbols(), zone.scale, y);
      double sum = 0;
      for (int from = 0; from < y.length / 2; from += fit.taps.longest) {
        for (int t = peak + 1; t < peak + shape.symbols() - 2; t++) {
          sum += Samples.energy(y, from + t, from + t + 1) / (levels[t] * levels[t] + 0.1);
        }
      }
      re += sum * Math.cos(2 * Math.PI * at);
      im += sum * Math.sin(2 * Math.PI * at);
    }
    return Math.atan2(im, re) / (2 * Math.PI);
  }

  /** Sets the search's scales and noise powers, and returns the burst's power on that scale. */
  private double weighSamples(Power change) {
    boolean levelled = change != Power.NOISE || shape.doppler() > 0;
    int inset = Math.min(shape.symbols() / 4, shape.margin() + 1);
    int from = peak + inset;
    int to = peak + shape.symbols() - inset;
    double least = Double.POSITIVE_INFINITY;
    double mean = 0;
    for (int t = from; t < to; t++) {
      least = Math.min(least, levels[t]);
      mean += levels[t] / (to - from);
    }
    double level = levelled ? mean : Math.max(least, 1e-3 * mean);
    double floor = Math.min(zone.noisePower * zone.scale * zone.scale, level / 2);
    double unmodelled = level / (UNMODELLED * shape.highestSnr());
    for (int t = 0; t < fit.taps.size; t++) {
      double own = levels[Math.max(from, Math.min(to - 1, t))];
      boolean held = change == Power.OWN && !shape.alphabet().constantEnergy;
      search.scales[t] = held ? Math.sqrt(level / Math.max(own, level / 30)) : 1;
      double others = levelled ? 0 : Math.max(0, own - level);
      search.noise[t] = (floor + others) * search.scales[t] * search.scales[t] + unmodelled;
    }
    return level - floor;
  }
}
