package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.Basis;
import org.pilotfree.estimation.prior.Scales;

/**
 * The modes of a channel that varies: the survivors of a {@link GaussianSumFilter} for each basis,
 * each with every rotation of its groups.
 */
public final class VaryingSurvey {
  private static final double DEPTH = 14;

  /**
   * Merging hides some channels from all lists, so at least this share of the mass counts as
   * unlisted. It is fitted to the calibration under slow Doppler.
   */
  private static final double MISSED = 0.12;

  private static final int MAX_MODES = 2048;
  private static final int NOISE_RUNS = 8;

  /** A quick survey keeps so many survivors in 32. It fits N0, and is enough for most frames. */
  private static final int SCOUTS = 6;

  private static final int FULL_RUNS = 3;
  private static final double SCOUT_DEPTH = 12;

  /**
   * A basis gets ten survivors for each unknown at 10 dB, or twenty with several groups, up to
   * this.
   */
  private static final int WIDEST = 64;

  private final Alphabet alphabet;
  private final SymbolOrder order;
  private final GaussianSumFilter[] filters;
  private final double[] logPriors;
  private final double unknowns;
  private final int[] widths;
  private final double[] scouted;

  /** The combinations of rotations, less those that only change the whole frame's sign. */
  private final int rotations;

  private final SampleFit fit;
  private final double[] mean;

  /** For each survivor listed: its filter, its place there, its noise power and its whole mass. */
  private final int[] filterOf;

  private final int[] places;
  private final double[] noisePowers;
  private final double[] logMasses;
  private int count;

  private double[] samples = {};
  private double power;

  /** The least noise power, or NaN if that is given. */
  private double floor;

  public double logUnlisted;

  /** The noise power at which the filters ran. */
  public double noisePower;

  /** The first basis is the broadest. */
  public VaryingSurvey(
      Alphabet alphabet, List<Basis> bases, double[] logPriors, SymbolOrder order) {
    this.alphabet = alphabet;
    this.order = order;
    this.logPriors = logPriors;
    unknowns = Math.max(1, bases.get(0).freedom(10));
    widths =
        bases.stream()
            .mapToInt(
                basis ->
                    alphabet.signBits == 0
                        ? WIDEST
                        : (int)
                            Math.min(
                                WIDEST,
                                10
                                    * Math.max(1, basis.freedom(10))
                                    * (order.groups.length > 2 ? 2 : 1)))
            .toArray();
    filters = new GaussianSumFilter[bases.size()];
    scouted = new double[filters.length];
    Arrays.setAll(filters, f -> new GaussianSumFilter(alphabet, bases.get(f), order, widths[f]));
    rotations =
        order.hasPilots ? 1 : (int) Math.pow(alphabet.symmetry(), order.groups.length - 1) / 2;
    fit = new SampleFit(alphabet);
    mean = new double[2 * bases.stream().mapToInt(basis -> basis.rank).max().orElseThrow()];
    filterOf = new int[IntStream.of(widths).sum()];
    places = new int[filterOf.length];
    noisePowers = new double[filterOf.length];
    logMasses = new double[filterOf.length];
  }

  /** Returns the number of modes. The given noise power is NaN if it is unknown. */
  public int survey(double[] y, double received, double given, double least) {
    samples = y;
    power = received;
    floor = Double.isNaN(given) ? least : Double.NaN;
    noisePower = Double.isNaN(given) ? fitNoise(0, guessNoise()) : given;
    clear();
    for (int f = 0; f < filters.length; f++) {
      // Fitting the noise has left the first filter at nearly that power.
      if (f > 0 || !Double.isNaN(given)) {
        filters[f].run(y, Scales.SURVEYED * power / unknowns, noisePower, scouts(f));
      }
      scouted[f] = collect(f);
    }
    return trim();
  }

  /** Runs the likeliest bases again, with all their survivors. */
  public int surveyFurther() {
    double logBest = scouted[bestScouted()];
    noisePower = Double.isNaN(floor) ? noisePower : fitNoise(bestScouted(), noisePowers[0]);
    clear();
    for (int run = 0; run < filters.length; run++) {
      int f = bestScouted();
      if (run < FULL_RUNS && scouted[f] > logBest - SCOUT_DEPTH) {
        filters[f].run(samples, Scales.SURVEYED_FURTHER * power / unknowns, noisePower, widths[f]);
        collect(f);
      } else {
        logUnlisted = Samples.logSum(logUnlisted, scouted[f]);
      }
      scouted[f] = Double.NaN;
    }
    return trim();
  }

  private void clear() {
    count = 0;
    logUnlisted = Double.NEGATIVE_INFINITY;
  }

  /** Lists a filter's survivors, and returns the log of its whole mass. */
  private double collect(int f) {
    GaussianSumFilter filter = filters[f];
    double total = Double.NEGATIVE_INFINITY;
    for (int s = 0; s < filter.survivors.count; s++) {
      double ratio =
          Double.isNaN(floor)
              ? 1
              : Math.max(
                  floor / filter.noisePower, filter.survivors.misfits[s] / order.symbols.length);
      double log =
          logPriors[f]
              + filter.logMass
              + Math.log(filter.survivors.weights[s])
              + logOverScales(filter, s, ratio);
      total = Samples.logSum(total, log);
      insert(f, s, ratio * filter.noisePower, log + Math.log(filter.kept));
    }
    logUnlisted = Samples.logSum(logUnlisted, total + Math.log(Math.max(MISSED, 1 - filter.kept)));
    return total;
  }

  private int trim() {
    while (count > 1
        && (count * rotations > MAX_MODES || logMasses[count - 1] < logMasses[0] - DEPTH)) {
      logUnlisted = Samples.logSum(logUnlisted, logMasses[--count]);
    }
    return count * rotations;
  }

  public double logMass(int mode) {
    return logMasses[mode / rotations] - (order.hasPilots ? 0 : Math.log(2 * rotations));
  }

  /** Each sample is left out of its own gain, or the mode would seem surer of it than it is. */
  public void probe(int mode, ChannelState out) {
    int listed = mode / rotations;
    GaussianSumFilter filter = filters[filterOf[listed]];
    filter.mean(places[listed], mean);
    double[] response = out.response();
    double noise = noisePowers[listed];
    int symmetry = alphabet.symmetry();
    for (int g = 0, rotation = mode % rotations;
        g + 1 < order.groups.length;
        g++, rotation /= symmetry) {
      for (int i = order.groups[g]; i < order.groups[g + 1]; i++) {
        Vectors.dot(
            filter.basis.rows,
            2 * i * filter.basis.rank,
            mean,
            0,
            filter.kalman.rank,
            response,
            2 * i);
      }
      int at = filter.survivors.phasor(places[listed], g);
      double angle = 2 * Math.PI * (rotation % symmetry) / symmetry;
      double size = Math.sqrt(filter.noisePower);
      double[] states = filter.survivors.states;
      Vectors.multiply(
          response,
          order.groups[g],
          order.groups[g + 1],
          size * (states[at] * Math.cos(angle) - states[at + 1] * Math.sin(angle)),
          size * (states[at] * Math.sin(angle) + states[at + 1] * Math.cos(angle)));
    }
    out.averageResponse();
    for (int b = 0; b < out.blocks(); b++) {
      out.variances()[b] = noise / (out.start(b + 1) - out.start(b));
    }
    for (int i = 0; i < out.symbols(); i++) {
      double doubt = filter.kalman.doubts[i];
      if (order.isPilot(i)) {
        leaveOut(
            samples,
            i,
            order.pilots[2 * i],
            order.pilots[2 * i + 1],
            order.energy(i),
            doubt,
            noise,
            out);
      } else {
        fit.load(samples, response, out.symbols(), i, noise);
        fit.expect();
        // The filter's variance is for a symbol of energy 1.
        doubt /= 1 + doubt * (fit.nearEnergy - 1);
        leaveOut(samples, i, fit.nearRe, fit.nearIm, fit.nearEnergy, doubt, noise, out);
      }
    }
    out.setOffset(Double.NaN);
    out.setNoisePower(noise);
  }

  /**
   * Turns a fitted gain into what the other samples alone would give, and sets its variance.
   *
   * @param doubt the fitted gain's variance over N0
   */
  public static void leaveOut(
      double[] y,
      int i,
      double symbolRe,
      double symbolIm,
      double energy,
      double doubt,
      double noise,
      ChannelState out) {
    double[] response = out.response();
    double growth = 1 / Math.max(1e-3, 1 - doubt * energy);
    response[2 * i] =
        growth * (response[2 * i] - doubt * (y[2 * i] * symbolRe + y[2 * i + 1] * symbolIm));
    response[2 * i + 1] =
        growth * (response[2 * i + 1] - doubt * (y[2 * i + 1] * symbolRe - y[2 * i] * symbolIm));
    out.responseVariances()[i] = noise * doubt * growth;
  }

  /** Those that have had their turn are NaN. */
  private int bestScouted() {
    int best = 0;
    for (int f = 1; f < scouted.length; f++) {
      best = Double.isNaN(scouted[best]) || scouted[f] > scouted[best] ? f : best;
    }
    return best;
  }

  private int scouts(int filter) {
    return alphabet.signBits == 0 ? widths[filter] / 4 : Math.max(3, SCOUTS * widths[filter] / 32);
  }

  private double guessNoise() {
    int n = order.symbols.length;
    double noise = power / 30;
    if (alphabet.signBits > 0 && n > 1) {
      // The sizes of neighbouring PSK samples differ by little but the noise.
      double sum = 0;
      double last = 0;
      for (int step = 0; step < n; step++) {
        int i = order.symbols[step];
        double size = Math.sqrt(Samples.energy(samples, i, i + 1) / order.energy(i));
        sum += step == 0 ? 0 : (size - last) * (size - last);
        last = size;
      }
      noise = Math.max(floor, sum / (n - 1));
    }
    return noise;
  }

  /** Runs a filter until its errors are as large as it expects. */
  private double fitNoise(int filter, double guess) {
    int n = order.symbols.length;
    double noise = guess;
    for (int run = 0; run < NOISE_RUNS; run++) {
      filters[filter].run(samples, Scales.SURVEYED * power / unknowns, noise, scouts(filter));
      double before = noise;
      noise = Math.max(floor, noise * filters[filter].survivors.misfits[0] / n);
      if (Math.abs(Math.log(noise / before)) < 2 / Math.sqrt(n)) {
        break;
      }
    }
    return noise;
  }

  /**
   * The filter ran at one scale and one N0. This is what a survivor's mass gains under all the
   * {@link Scales}, and, unless the floor is NaN, over all N0 by Laplace's method.
   */
  private double logOverScales(GaussianSumFilter filter, int survivor, double noiseRatio) {
    int n = order.symbols.length;
    double misfit = filter.survivors.misfits[survivor];
    filter.mean(survivor, mean);
    double ridge = 1 / filter.kalman.snr;
    double total = Double.NEGATIVE_INFINITY;
    for (int s = 0; s < Scales.MULTIPLES.length; s++) {
      double other = noiseRatio * filter.noisePower / (power * Scales.MULTIPLES[s]);
      double log = Scales.LOG_WEIGHTS[s];
      double widthRatio = 1;
      double gained = 0;
      for (int k = 0; k < filter.kalman.rank; k++) {
        double ratio =
            (filter.basis.eigenvalues[k] + ridge) / (filter.basis.eigenvalues[k] + other);
        gained += Samples.energy(mean, k, k + 1) * ratio * (ridge - other);
        widthRatio *= ratio * other / ridge;
      }
      if (!Double.isNaN(floor)) {
        double ratio =
            Math.max(floor / filter.noisePower, Math.max(misfit / 2, misfit - gained) / n);
        gained = misfit - n * (1 + Math.log(ratio)) + Math.log(2 * Math.PI / n) / 2;
      }
      total = Samples.logSum(total, log + gained + Math.log(widthRatio));
    }
    return total;
  }

  private void insert(int filter, int place, double noise, double log) {
    int at = count++;
    for (; at > 0 && logMasses[at - 1] < log; at--) {
      filterOf[at] = filterOf[at - 1];
      places[at] = places[at - 1];
      noisePowers[at] = noisePowers[at - 1];
      logMasses[at] = logMasses[at - 1];
    }
    filterOf[at] = filter;
    places[at] = place;
    noisePowers[at] = noise;
    logMasses[at] = log;
  }
}
