package org.pilotfree.estimation.detection;

import java.util.Arrays;
import org.pilotfree.estimation.CramerRao;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.search.SymbolMapping;

/**
 * The codewords found in a zone, each once. A word's mass is its likelihood at its own best timing,
 * offset and gain, times the width of that peak (Laplace's method).
 */
final class Candidates {
  private static final int CAPACITY = 64;

  /** The log prior that the noise in a burst has nothing to do with that around it. */
  private static final double LOG_OTHER_NOISE = -4;

  private final BurstShape shape;
  private final SymbolMapping mapping;
  private final BurstSurvey survey;
  private final BurstFit fit;
  private final Candidate[] all = new Candidate[CAPACITY];
  private final double[] symbols;
  private final double[] combined;
  private int size;
  private int best;
  private double logTotal;

  Candidates(BurstShape shape, SymbolMapping mapping, BurstSurvey survey, BurstFit fit) {
    this.shape = shape;
    this.mapping = mapping;
    this.survey = survey;
    this.fit = fit;
    Arrays.setAll(all, i -> new Candidate(shape.code()));
    symbols = new double[2 * shape.symbols()];
    combined = new double[symbols.length];
  }

  void clear() {
    size = 0;
    best = 0;
    logTotal = Double.NEGATIVE_INFINITY;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** The heaviest, if there is any. */
  Candidate best() {
    return all[best];
  }

  double logTotal() {
    return logTotal;
  }

  /** The log mass of all but the heaviest. */
  double logRivals() {
    double log = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      log = i == best ? log : Samples.logSum(log, all[i].logMass);
    }
    return log;
  }

  boolean contains(byte[] message) {
    for (int i = 0; i < size; i++) {
      if (Arrays.equals(all[i].message, message)) {
        return true;
      }
    }
    return false;
  }

  /** Fits and weighs a new word. When there is no more room, it takes the lightest one's place. */
  void add(Zone zone, byte[] message, byte[] word, double delay, double offset) {
    int slot = size < CAPACITY ? size++ : lightest();
    Candidate candidate = all[slot];
    System.arraycopy(message, 0, candidate.message, 0, message.length);
    System.arraycopy(word, 0, candidate.word, 0, word.length);
    // One word's fit starts the next one's, and they must not wander out of what has been read.
    fit.climb(
        symbols(candidate), zone.first, Math.max(-0.5, Math.min(zone.starts - 0.5, delay)), offset);
    candidate.delay = fit.delay;
    candidate.offset = fit.offset;
    weigh(candidate, zone.noisePower * survey.scale * survey.scale);
    logTotal = Samples.logSum(logTotal, candidate.logMass);
    best = candidate.logMass > all[best].logMass ? slot : best;
  }

  /** A word's symbols, valid until the next call. */
  double[] symbols(Candidate candidate) {
    mapping.modulate(candidate.word, symbols);
    return symbols;
  }

  private int lightest() {
    int lightest = best == 0 ? 1 : 0;
    for (int i = 0; i < size; i++) {
      lightest = all[i].logMass < all[lightest].logMass ? i : lightest;
    }
    return lightest;
  }

  private void weigh(Candidate candidate, double floor) {
    int n = shape.symbols();
    double[] weights = survey.combiner.weights;
    fit.combine(weights, survey.scale, combined);
    double energy = Math.max(1e-100, Samples.energy(combined, 0, n));
    double re = 0;
    double im = 0;
    for (int r = 0; r < weights.length; r += 2) {
      re += fit.gains[r] * weights[r] + fit.gains[r + 1] * weights[r + 1];
      im += fit.gains[r + 1] * weights[r] - fit.gains[r] * weights[r + 1];
    }
    double toEnergy = fit.energy * survey.scale * survey.scale;
    double matched = (re * re + im * im) * toEnergy;
    double residual = Math.max(energy - matched, Samples.noiseFloor(energy));

    // The floor counts as much as the burst's own samples, or else as nothing.
    double pooled = (residual + n * floor) / (2 * n);
    double logPooled = n * (Math.log(floor) - 2 * Math.log(pooled) - 1);
    double logFree = -n * (Math.log(residual / n) + 1) + (floor > 0 ? LOG_OTHER_NOISE : 0);
    candidate.noisePower = logPooled > logFree ? pooled : residual / n;

    double surveyed = survey.evidence.noisePower;
    double logPlace = survey.logSilent(fit.delay) + energy / surveyed + n * Math.log(surveyed);
    double missed = Samples.energy(fit.gains, 0, shape.antennas()) * toEnergy - matched;
    double logAntennas = missed / surveyed + (shape.antennas() - 1) * Math.log(1 - surveyed);
    candidate.logMass =
        logPlace
            + Math.max(logPooled, logFree)
            + logAntennas
            + logWidth(candidate.noisePower * n / Math.max(matched, 1e-100))
            - shape.code().messageLength() * Samples.LOG_2;
    candidate.logGaussian = logPlace - n * (Math.log(energy / n) + 1) - Math.log(survey.timings);
  }

  /** The share of the priors of timing, phase and offset that a peak covers, at 1/SNR. */
  private double logWidth(double noise) {
    double n = shape.symbols();
    double timing = 2 * Math.PI * CramerRao.timing(noise, shape.symbols(), shape.pulse());
    double phase = CramerRao.phase(noise, shape.symbols()) / (2 * Math.PI);
    double range = 2 * shape.maxOffset();
    double offset = 3 * noise / (Math.PI * n * (n * n - 1) * range * range);
    return Math.log(Math.min(1, timing) * Math.min(1, phase) * Math.min(1, offset)) / 2;
  }
}
