package org.pilotfree.estimation.detection;

import java.util.Arrays;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.CramerRao;
import org.pilotfree.estimation.acquisition.AntennaCombiner;
import org.pilotfree.estimation.detection.Cells.Cell;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.likelihood.BlockFit;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.prior.GainPrior;
import org.pilotfree.estimation.search.StreamInference;

/**
 * A zone of the stream as a channel model. A mode is a cell of the {@link ZoneAcquisition} with one
 * of the constellation's rotations. A word's likelihood is a frame's at the word's own timing,
 * times the width of that peak (Laplace's method) and the likelihood of the rest of the stream.
 *
 * <p>"No frame" is noise or random symbols, either as the background or as a stray signal of a
 * burst's length. Channels are on the zone's scale.
 */
final class ZoneInference implements StreamInference {
  /** The odds against a burst of a stray one, of Gaussian noise. */
  private static final double LOG_STRAY_NOISE = Math.log(0.1);

  /** The share of the background that is symbols of our constellation, as its log. */
  private static final double LOG_BACKGROUND_SYMBOLS = Math.log(0.1);

  /** Background counts for less in choosing where to search than in the error probability. */
  private static final double LOG_BENEFIT = Math.log(0.1);

  /** The log prior that the noise in a burst has nothing to do with that around it. */
  private static final double LOG_OTHER_NOISE = -4;

  /**
   * The largest LLR in a cell and at a word's own channel, so that a wild sample loses no burst.
   */
  private static final float SUREST_IN_CELL = 8;

  private static final float SUREST = 12;

  private final BurstShape shape;
  private final SymbolStream stream;
  private final Zone zone;
  private final ZoneAcquisition acquisition;
  private final TimingFit fit;
  private final boolean signUnknown;
  private final int rotations;
  private final boolean hasPilots;
  private final ChannelState cellChannel;

  /** The log of the numbers of messages and of all words, by which the search's masses are more. */
  private final double logMessages;

  private final double logWords;
  private final double logSymmetry;

  /** A word is weighed along its own gains, since what distorts a strong signal lies along them. */
  private final AntennaCombiner combiner;

  private final BlockFit combinedFit;
  private final ChannelState combinedChannel;
  private final double[] combined;
  private final SampleFit sample;

  /** The symbols whose fit is at hand, and whether that is polished. */
  private final double[] fitted;

  private boolean polished;
  private double[] samples = {};
  private double firstDelay;
  private float largestLlr;

  /** The capacity is the most modes that are worth listing. */
  ZoneInference(BurstShape shape, SymbolStream stream, Zone zone, int capacity) {
    this.shape = shape;
    this.stream = stream;
    this.zone = zone;
    signUnknown = !shape.hasPilots() && shape.alphabet().symmetry() > 1;
    rotations = shape.alphabet().symmetry() / (signUnknown ? 2 : 1);
    acquisition = new ZoneAcquisition(shape, stream, zone, Math.max(8, capacity / rotations));
    logMessages = shape.code().messageLength() * Samples.LOG_2;
    logWords = shape.symbols() * shape.alphabet().bitsPerSymbol() * Samples.LOG_2;
    hasPilots = shape.hasPilots();
    cellChannel = new ChannelState(Blocks.equal(1), shape.symbols(), shape.antennas());
    logSymmetry = Math.log(shape.alphabet().symmetry());
    int[] ends = {0, shape.symbols()};
    GainPrior prior = GainPrior.of(0, 1);
    fit =
        new TimingFit(
            shape, stream, zone, new BlockFit(ends, shape.antennas(), prior, shape.fittedOffset()));
    combiner = new AntennaCombiner(shape.antennas(), shape.symbols());
    combinedFit = new BlockFit(ends, 1, prior, shape.fittedOffset());
    combinedChannel = new ChannelState(Blocks.equal(1), shape.symbols());
    combined = new double[2 * shape.symbols()];
    fitted = new double[combined.length];
    sample = new SampleFit(shape.alphabet());
  }

  @Override
  public void load(double[] buffer, double noisePower) {
    samples = buffer;
    Arrays.fill(fitted, 0);
  }

  @Override
  public int survey() {
    acquisition.acquire();
    return acquisition.cells.size() * rotations;
  }

  @Override
  public boolean isSignUnknown() {
    return signUnknown;
  }

  @Override
  public double logMass(int mode) {
    double log = cell(mode).logMass + logWords - logSymmetry;
    if (hasPilots) {
      probe(mode, 0, cellChannel);
      double[] pilots = shape.pilots();
      for (int i = 0; i < shape.symbols(); i++) {
        if (Samples.isKnown(pilots, i)) {
          sample.load(samples, cellChannel, i);
          log -= sample.distance(pilots[2 * i], pilots[2 * i + 1]) + sample.logEvidence();
        }
      }
    }
    return log;
  }

  @Override
  public double logUnlistedMass() {
    return acquisition.logUnlisted() + shape.code().length() * Samples.LOG_2;
  }

  @Override
  public void probe(int mode, int ignored, ChannelState out) {
    Cell cell = cell(mode);
    stream.sample(zone.first, cell.delay, 0, shape.symbols(), zone.scale, samples);
    acquisition.channel(cell, 2 * Math.PI * (mode % rotations) / shape.alphabet().symmetry(), out);
    largestLlr = SUREST_IN_CELL;
  }

  @Override
  public float largestLlr() {
    return largestLlr;
  }

  @Override
  public void locate(int mode) {
    firstDelay = cell(mode).delay;
  }

  @Override
  public double logLikelihood(double[] symbols) {
    fitCombined(symbols);
    int n = shape.symbols();
    double noise = combinedChannel.noisePower();
    double inverseSnr = noise / Math.max(1e-100, Samples.power(combinedChannel.gains()));
    double timingVariance = CramerRao.timing(inverseSnr, n, shape.pulse());
    return combinedFit.logLikelihood(symbols)
        + logNoisePrior(noise)
        + Math.log(Math.min(1, 2 * Math.PI * timingVariance)) / 2
        + acquisition.logRest(fit.delay, Samples.energy(combined, 0, n))
        - acquisition.logUnit;
  }

  @Override
  public void estimate(double[] symbols, ChannelState out) {
    place(symbols);
    System.arraycopy(fit.samples, 0, samples, 0, samples.length);
    fit.estimate(symbols, out);
    largestLlr = SUREST;
  }

  @Override
  public double logNoFrame() {
    double logSymbols = zone.logStrayOdds + acquisition.logTotal - shape.logGridError();
    double logBackground = LOG_BENEFIT - acquisition.logOdds;
    return logMessages + Samples.logSum(Samples.logSum(LOG_STRAY_NOISE, logSymbols), logBackground);
  }

  /** The grid may have missed the word's place, where noise and random symbols fit best too. */
  @Override
  public double logNoFrame(double[] symbols, double logLikelihood) {
    fitCombined(symbols);
    double logSymbols = logLikelihood + logSymmetry - logWords;
    double largest = SUREST * shape.alphabet().bitsPerSymbol();
    for (int i = 0; i < shape.symbols(); i++) {
      sample.load(combined, combinedChannel, i);
      double distance = sample.distance(symbols[2 * i], symbols[2 * i + 1]);
      logSymbols += Math.min(largest, distance + sample.logEvidence());
    }
    double power = Math.max(1e-100, Samples.power(combined));
    double logNoise =
        acquisition.logRest(fit.delay, power * shape.symbols())
            - shape.symbols() * (Math.log(power) + 1);
    double logBackground = -acquisition.logOdds;
    return logMessages
        + Samples.logSum(
            Math.max(0, logNoise) + Samples.logSum(LOG_STRAY_NOISE, logBackground),
            Math.max(acquisition.logTotal, logSymbols)
                + Samples.logSum(zone.logStrayOdds, LOG_BACKGROUND_SYMBOLS + logBackground));
  }

  /** A word's polished fit, valid until another word is fitted. */
  TimingFit place(double[] symbols) {
    climb(symbols);
    if (!polished) {
      fit.polish(symbols);
      polished = true;
    }
    return fit;
  }

  /** The symbols at a cell that have been weighed so far: a count of work. */
  long steps() {
    return acquisition.steps;
  }

  private Cell cell(int mode) {
    return acquisition.cells.get(mode / rotations);
  }

  private void climb(double[] symbols) {
    if (!Arrays.equals(symbols, fitted)) {
      System.arraycopy(symbols, 0, fitted, 0, fitted.length);
      fit.climb(symbols, firstDelay);
      polished = false;
    }
  }

  private void fitCombined(double[] symbols) {
    climb(symbols);
    combiner.point(fit.channel.gains());
    combiner.combine(fit.samples, 0, shape.symbols(), combined);
    combinedFit.load(combined, Double.NaN, Samples.noiseFloor(1));
    combinedFit.estimate(symbols, combinedChannel);
  }

  /** The floor counts as much as the burst's own samples, or else as nothing. */
  private double logNoisePrior(double noise) {
    double floor = zone.noisePower * zone.scale * zone.scale;
    double agreement = 4 * noise * floor / ((noise + floor) * (noise + floor));
    return floor > 0 ? Math.max(LOG_OTHER_NOISE, shape.symbols() * Math.log(agreement)) : 0;
  }
}
