package org.pilotfree.estimation.detection;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.acquisition.AntennaCombiner;
import org.pilotfree.estimation.acquisition.Harmonic;
import org.pilotfree.estimation.detection.Cells.Cell;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.numerics.Bessel;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;

/**
 * Weighs each start, carrier offset and gain of a zone with no code, by sliding sums of the {@link
 * Harmonic}. The gain's direction over the antennas and the SNR are fixed first. Masses are
 * relative to a burst of Gaussian symbols anywhere in the zone.
 */
final class ZoneAcquisition {
  /** Cells this far under the heaviest, in log mass, are left out. */
  private static final double DEPTH = 14;

  /** The SNRs that have a table of evidence are this far apart, in their log: 0.5 dB. */
  private static final double SNR_STEP = 0.115;

  /** Symbols that fit this much worse than Gaussian ones were weighed at too high an SNR. */
  private static final double LOG_MISFIT = -2;

  /** The grid's steps in a symbol period, in a cycle over the burst, and in a full rotation. */
  private static final int TIMINGS = 4;

  private static final int OFFSETS = 6;
  private static final int PHASES = 16;

  /**
   * Its step in the gain's size, in deviations of the noise: an error of half that costs 0.5 dB.
   */
  private static final double LEVEL_STEP = 0.7;

  /**
   * A signal of this multiple of the burst's power spoils the samples this many symbols from it.
   */
  private static final double FAR_STRONGER = 10;

  private static final int SKIRT = 4;

  /**
   * The energy that a timing gains weighs no more than this, as part of it is a neighbour's edge.
   */
  private static final double TIMING_WEIGHT = 5;

  final Cells cells;

  /** The log of all cells' mass: how much better the constellation fits than Gaussian symbols. */
  double logTotal;

  /** The zone's log odds against the background, with what the antennas' coherence adds. */
  double logOdds;

  /** The log of the factor that a frame's likelihood has, and that these masses leave out. */
  double logUnit;

  long steps;

  private final BurstShape shape;
  private final SymbolStream stream;
  private final Zone zone;
  private final AntennaCombiner combiner;
  private final int symbols;
  private final int symmetry;
  private final double depth;
  private final int timings;
  private final int offsets;
  private final double[] cosines;
  private final double[] shares;
  private final @Nullable Harmonic[] tables;

  /** Twice a burst's length of each antenna's samples. */
  private final double[] rows;

  /** For each timing, the combined samples and their harmonics g·e^{jM∠y}. */
  private final double[][] samples;

  private final double[][] harmonics;
  private final double[] rotated;

  /** For each timing and start, the log mass by g0 alone. */
  private final double[][] logMeans;

  private double amplitude;
  private double noisePower;
  private double logGaussian;
  private double logTop;

  /** The gain that is being weighed, over the one that the power gives. */
  private double level;

  ZoneAcquisition(BurstShape shape, SymbolStream stream, Zone zone, int capacity) {
    this.shape = shape;
    this.stream = stream;
    this.zone = zone;
    symbols = shape.symbols();
    symmetry = shape.alphabet().symmetry();
    depth = DEPTH + shape.logGridError();
    timings = TIMINGS * shape.fineness();
    offsets =
        2 * (int) Math.ceil(shape.maxOffset() * OFFSETS * symbols * shape.fineness() - 0.5) + 1;
    int phases = Math.max(2, PHASES * shape.fineness() / symmetry);
    cosines =
        IntStream.range(0, phases).mapToDouble(k -> Math.cos(2 * Math.PI * k / phases)).toArray();
    shares = new double[phases];
    tables = new Harmonic[tableFor(shape.highestSnr()) + 1];
    cells = new Cells(capacity);
    combiner = new AntennaCombiner(shape.antennas(), 2 * symbols);
    rows = new double[4 * symbols * shape.antennas()];
    samples = new double[timings][4 * symbols];
    harmonics = new double[timings][4 * symbols];
    rotated = new double[4 * symbols];
    logMeans = new double[timings][symbols];
  }

  /** Sets the zone's scale, and lists its cells. */
  void acquire() {
    // The peak's window at two timings, half a symbol apart, has the same power at any true one.
    stream.sample(zone.first, zone.peak, 0, symbols, 1, rows);
    stream.sample(zone.first, zone.peak + 0.5 - symbols, symbols, 2 * symbols, 1, rows);
    double along = combiner.aim(rows, 0, 2 * symbols) / (2 * symbols);
    double mean = zone.powers[zone.peak];
    double power = shape.antennas() > 1 ? Math.max(mean, along) : mean;
    logOdds = zone.logOdds + logCoherence(power, mean);
    // A signal has less power between its symbols' peaks than at them.
    double signal = (power - zone.noisePower) / (1 - shape.pulse().rolloff() / 4);
    zone.scale = 1 / Math.sqrt(signal + zone.noisePower);
    int count = zone.starts + symbols - 1;
    for (int timing = 0; timing < timings; timing++) {
      stream.sample(zone.first, delay(timing), 0, count, zone.scale, rows);
      combiner.combine(rows, 0, count, samples[timing]);
    }
    limitSkirts(count);
    double snr = zone.noisePower > 0 ? signal / zone.noisePower : shape.highestSnr();
    weigh(snr);
    if (logTotal < LOG_MISFIT && snr > 1.5 * shape.thresholdSnr()) {
      weigh(shape.thresholdSnr());
    }
  }

  /** The log of the mass that is in none of the cells kept. */
  double logUnlisted() {
    double listed = 0;
    for (int c = 0; c < cells.size(); c++) {
      listed += Math.exp(cells.get(c).logMass - logTotal);
    }
    return logTotal + Math.log(Math.max(0, 1 - listed));
  }

  /** Writes a cell's channel, rotated by an angle. */
  void channel(Cell cell, double angle, ChannelState out) {
    double size = amplitude * cell.level;
    double[] gains = out.gains();
    System.arraycopy(combiner.direction, 0, gains, 0, gains.length);
    double phase = cell.phase + angle;
    Vectors.multiply(gains, 0, shape.antennas(), size * Math.cos(phase), size * Math.sin(phase));
    out.setNoisePower(noisePower * cell.level * cell.level);
    out.setOffset(cell.offset);
    out.spreadGains();
  }

  /**
   * The log mass of all of the stream but a burst's own samples, which have so much energy: what
   * lies outside its window, between its symbols and across its direction.
   */
  double logRest(double delay, double energy) {
    int start = (int) Math.max(0, Math.min(zone.starts - 1, Math.floor(delay + 0.5)));
    return logAround(start, energy) - logGaussian;
  }

  private double logAround(int start, double energy) {
    double whole = symbols * shape.antennas() * zone.powers[start] * zone.scale * zone.scale;
    return zone.logOutside[start] - (whole - energy) * Math.min(TIMING_WEIGHT, 1 / noisePower);
  }

  /** The time of a timing's first start from the zone's first, in symbols. */
  private double delay(int timing) {
    return (timing + 0.5) / timings - 0.5;
  }

  /**
   * The log of how much better one direction explains a window than the same power in every one,
   * less the price of choosing that direction.
   */
  private double logCoherence(double power, double mean) {
    int others = shape.antennas() - 1;
    if (others == 0) {
      return 0;
    }
    double rest = Math.max(1e-6 * mean, (shape.antennas() * mean - power) / others);
    double fit = Math.log(mean / power) + others * Math.log(mean / rest);
    return Math.max(0, symbols * fit - others * Math.log(symbols * power / rest / 4));
  }

  /**
   * Holds samples beside a far stronger signal to the burst's power, so that they draw no start.
   */
  private void limitSkirts(int count) {
    for (int t = -SKIRT; t < count + SKIRT; t++) {
      if (stream.power(zone.first + t) > FAR_STRONGER * zone.powers[zone.peak]) {
        for (double[] y : samples) {
          for (int i = Math.max(0, t - SKIRT); i < Math.min(count, t + SKIRT + 1); i++) {
            Vectors.multiply(
                y, i, i + 1, 1 / Math.max(1, Math.sqrt(Samples.energy(y, i, i + 1))), 0);
          }
        }
      }
    }
  }

  private int tableFor(double snr) {
    double held = Math.max(shape.lowestSnr(), Math.min(shape.highestSnr(), snr));
    return (int) Math.round(Math.log(held / shape.lowestSnr()) / SNR_STEP);
  }

  private Harmonic table(double snr) {
    int index = tableFor(snr);
    Harmonic table = tables[index];
    if (table == null) {
      double noise = Math.exp(-index * SNR_STEP) / shape.lowestSnr();
      table = new Harmonic(shape.alphabet(), noise, 4 * Math.sqrt(1 + noise));
      tables[index] = table;
    }
    return table;
  }

  private void weigh(double snr) {
    Harmonic table = table(snr);
    noisePower = table.noisePower / (1 + table.noisePower);
    amplitude = Math.sqrt(1 - noisePower);
    setUnit();
    cells.clear();
    logTotal = Double.NEGATIVE_INFINITY;
    logTop = Double.NEGATIVE_INFINITY;
    double step = LEVEL_STEP * Math.sqrt(table.noisePower);
    for (int k = 0; k <= 2 * (int) (shape.levelSpread() / step); k++) {
      level = Math.exp(step * (k % 2 == 0 ? k / 2 : -(k + 1) / 2));
      logGaussian = Double.NEGATIVE_INFINITY;
      steps += (long) timings * (offsets + 32) * (4 * zone.starts + symbols);
      for (int timing = 0; timing < timings; timing++) {
        sumMeans(table, timing);
      }
      for (int index = 0; index < offsets; index++) {
        double offset = shape.maxOffset() * (2 * index + 1 - offsets) / offsets;
        for (int timing = 0; timing < timings; timing++) {
          sumHarmonics(timing, offset);
        }
      }
    }
  }

  /**
   * What was fixed stands for a peak as wide as a word's: in the gain's size under its Rayleigh
   * prior, in the noise power, and in the direction, where it is wider by 1/amplitude² for each
   * further antenna. A word's timing has its prior for each symbol period, and its offset has one
   * over the wider range that is fitted.
   */
  private void setUnit() {
    double size =
        2 * amplitude * Math.exp(noisePower - 1) * Math.sqrt(Math.PI * noisePower / symbols);
    double range = shape.maxOffset() > 0 ? shape.maxOffset() / shape.fittedOffset() : 1;
    logUnit =
        Math.log(size * Math.sqrt(2 * Math.PI / symbols) * range / timings)
            - (shape.antennas() - 1) * Math.log(1 - noisePower)
            - symbols * Math.log(Math.PI);
  }

  /** Fills in one timing's starts and harmonics, and adds to the mass with Gaussian symbols. */
  private void sumMeans(Harmonic table, int timing) {
    double[] y = samples[timing];
    double noise = noisePower * level * level;
    double scale = 1 / (amplitude * level);
    double mean = -symbols * Math.log(noise) - Math.log(offsets);
    double energy = 0;
    for (int i = 0; i < zone.starts + symbols - 1; i++) {
      double power = y[2 * i] * y[2 * i] + y[2 * i + 1] * y[2 * i + 1];
      rotated[2 * i] = table.raise(y, i, scale, harmonics[timing]) - power / noise;
      rotated[2 * i + 1] = power;
      mean += rotated[2 * i];
      energy += power;
      int s = i - symbols + 1;
      if (s >= 0) {
        double logRest = logAround(s, energy);
        logMeans[timing][s] = logRest + mean;
        logGaussian = Samples.logSum(logGaussian, logRest - energy);
        mean -= rotated[2 * s];
        energy -= rotated[2 * s + 1];
      }
    }
  }

  private void sumHarmonics(int timing, double offset) {
    ChannelState.turn(harmonics[timing], 0, zone.starts + symbols - 1, -symmetry * offset, rotated);
    double re = 0;
    double im = 0;
    for (int i = 0; i < symbols - 1; i++) {
      re += rotated[2 * i];
      im += rotated[2 * i + 1];
    }
    for (int s = 0; s < zone.starts; s++) {
      re += rotated[2 * (s + symbols - 1)];
      im += rotated[2 * (s + symbols - 1) + 1];
      double size = Math.sqrt(re * re + im * im);
      double logPeak = logMeans[timing][s] - logGaussian + size;
      if (logPeak > logTop - depth) {
        double logMass = logPeak + Bessel.logScaledI0(size);
        logTotal = Samples.logSum(logTotal, logMass);
        logTop = Math.max(logTop, logMass);
        if (logMass > Math.max(logTop - depth, cells.logLeast())) {
          double phase =
              Math.atan2(im, re) / symmetry + Math.PI * offset * (2 * s + 1 - zone.starts);
          split(s + delay(timing), offset, phase, size, logMass);
        }
      }
      re -= rotated[2 * s];
      im -= rotated[2 * s + 1];
    }
  }

  /** Shares a mass among phases, from the likeliest one round. */
  private void split(double delay, double offset, double phase, double size, double logMass) {
    double sum = 0;
    for (int k = 0; k < cosines.length; k++) {
      shares[k] = Math.max(-600, size * (cosines[k] - 1));
      sum += QuickMath.exp(shares[k]);
    }
    double logFirst = logMass - QuickMath.log(sum);
    for (int k = 0; k < cosines.length; k++) {
      if (logFirst + shares[k] > logTop - depth) {
        double step = 2 * Math.PI * k / (cosines.length * symmetry);
        cells.offer(delay, offset, level, phase + step, logFirst + shares[k]);
      }
    }
  }
}
