package org.pilotfree.estimation.detection;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.numerics.Bessel;
import org.pilotfree.estimation.numerics.Samples;

/**
 * Weighs each start, carrier offset and phase of a zone with no code, by sliding sums of the {@link
 * SampleEvidence}. Masses are relative to a burst of Gaussian symbols anywhere in the zone, and
 * samples are scaled to the power 1.
 */
final class BurstSurvey {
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
   * A signal of this multiple of the burst's power spoils the samples this many symbols from it.
   */
  private static final double FAR_STRONGER = 10;

  private static final int SKIRT = 4;

  /**
   * The energy that a timing gains weighs no more than this, as part of it is a neighbour's edge.
   */
  private static final double TIMING_WEIGHT = 5;

  final Cells cells;
  final Combiner combiner;

  /** The starts in a symbol period. */
  final int timings;

  /** The model of the zone that was last surveyed. */
  SampleEvidence evidence;

  /** What the stream's samples were multiplied by. */
  double scale;

  /** The log of all cells' mass: how much better the constellation fits than Gaussian symbols. */
  double logTotal;

  /** The zone's log odds against the background, with what the antennas' coherence adds. */
  double logOdds;

  private final BurstShape shape;
  private final SymbolStream stream;
  private final int symbols;
  private final int symmetry;
  private final double depth;
  private final int offsets;
  private final double[] cosines;
  private final double[] shares;
  private final @Nullable SampleEvidence[] tables;

  /** For each timing, the samples and their harmonics g·e^{jM∠y}. */
  private final double[][] samples;

  private final double[][] harmonics;
  private final double[] rotated;

  /** For each start, the log mass of the stream with only noise in its window, and with g0 too. */
  private final double[] logSilent;

  private final double[] logMeans;
  private int starts;
  private double logTop;

  BurstSurvey(BurstShape shape, SymbolStream stream, int capacity) {
    this.shape = shape;
    this.stream = stream;
    symbols = shape.symbols();
    symmetry = shape.alphabet().symmetry();
    depth = DEPTH + shape.logGridError();
    timings = TIMINGS * shape.fineness();
    offsets =
        2 * (int) Math.ceil(shape.maxOffset() * OFFSETS * symbols * shape.fineness() - 0.5) + 1;
    int phases = PHASES / symmetry * shape.fineness();
    cosines =
        IntStream.range(0, phases).mapToDouble(k -> Math.cos(2 * Math.PI * k / phases)).toArray();
    shares = new double[phases];
    tables = new SampleEvidence[tableFor(shape.highestSnr()) + 1];
    evidence = table(shape.thresholdSnr());
    cells = new Cells(capacity);
    combiner = new Combiner(stream, symbols, 2 * symbols);
    samples = new double[timings][4 * symbols];
    harmonics = new double[timings][4 * symbols];
    rotated = new double[4 * symbols];
    logSilent = new double[timings * symbols];
    logMeans = new double[timings * symbols];
  }

  void survey(Zone zone) {
    double power = combiner.aim(zone.first + zone.peak, zone.powers[zone.peak]);

    logOdds = zone.logOdds + combiner.logCoherence(power, zone.powers[zone.peak]);
    // A signal has less power between its symbols' peaks than at them.
    double signal = (power - zone.noisePower) / (1 - shape.pulse().rolloff() / 4);
    scale = 1 / Math.sqrt(signal + zone.noisePower);
    starts = zone.starts * timings;
    for (int timing = 0; timing < timings; timing++) {
      combiner.sample(zone.first, delay(timing), zone.starts + symbols - 1, scale, samples[timing]);
    }
    limitSkirts(zone);
    double snr = zone.noisePower > 0 ? signal / zone.noisePower : shape.highestSnr();
    weigh(zone, snr);
    if (logTotal < LOG_MISFIT && snr > 1.5 * shape.thresholdSnr()) {
      weigh(zone, shape.thresholdSnr());
    }
  }

  /** The time of a start from the zone's first, in symbols. */
  double delay(int start) {
    return (start + 0.5) / timings - 0.5;
  }

  /** The log mass, for each symbol period of delay, of a burst's window that holds only noise. */
  double logSilent(double delay) {
    int start = (int) Math.floor((delay + 0.5) * timings);
    return logSilent[Math.max(0, Math.min(starts - 1, start))] + Math.log(timings);
  }

  /** Writes the samples of the burst at a start. */
  void samples(int start, double[] out) {
    System.arraycopy(samples[start % timings], 2 * (start / timings), out, 0, 2 * symbols);
  }

  /**
   * Holds samples beside a far stronger signal to the burst's power, so that they draw no start.
   */
  private void limitSkirts(Zone zone) {
    int count = zone.starts + symbols - 1;
    for (int t = -SKIRT; t < count + SKIRT; t++) {
      if (stream.power(zone.first + t) > FAR_STRONGER * zone.powers[zone.peak]) {
        for (double[] y : samples) {
          for (int i = Math.max(0, t - SKIRT); i < Math.min(count, t + SKIRT + 1); i++) {
            double size = Math.max(1, Math.sqrt(y[2 * i] * y[2 * i] + y[2 * i + 1] * y[2 * i + 1]));
            y[2 * i] /= size;
            y[2 * i + 1] /= size;
          }
        }
      }
    }
  }

  private int tableFor(double snr) {
    double held = Math.max(shape.lowestSnr(), Math.min(shape.highestSnr(), snr));
    return (int) Math.round(Math.log(held / shape.lowestSnr()) / SNR_STEP);
  }

  private SampleEvidence table(double snr) {
    int index = tableFor(snr);
    SampleEvidence table = tables[index];
    if (table == null) {
      table = new SampleEvidence(shape.alphabet(), shape.lowestSnr() * Math.exp(index * SNR_STEP));
      tables[index] = table;
    }
    return table;
  }

  private void weigh(Zone zone, double snr) {
    evidence = table(snr);
    double logGaussian = Double.NEGATIVE_INFINITY;
    for (int timing = 0; timing < timings; timing++) {
      logGaussian = Samples.logSum(logGaussian, sumMeans(zone, timing));
    }
    for (int start = 0; start < starts; start++) {
      logSilent[start] -= logGaussian;
      logMeans[start] -= logGaussian + Math.log(offsets);
    }
    cells.clear();
    logTotal = Double.NEGATIVE_INFINITY;
    logTop = Double.NEGATIVE_INFINITY;
    for (int index = 0; index < offsets; index++) {
      double offset = shape.maxOffset() * (2 * index + 1 - offsets) / offsets;
      for (int timing = 0; timing < timings; timing++) {
        sumHarmonics(zone.starts, timing, offset);
      }
    }
  }

  /**
   * Fills in one timing's starts and harmonics, and returns their log mass with Gaussian symbols.
   */
  private double sumMeans(Zone zone, int timing) {
    double[] y = samples[timing];
    double noise = evidence.noisePower;

    double logGaussian = Double.NEGATIVE_INFINITY;
    double logShrink = symbols * Math.log(noise);
    double mean = 0;
    double energy = 0;
    for (int i = 0; i < zone.starts + symbols - 1; i++) {
      double power = y[2 * i] * y[2 * i] + y[2 * i + 1] * y[2 * i + 1];
      double size = Math.sqrt(power);
      raise(y, i, size, harmonics[timing]);
      rotated[2 * i] = evidence.mean(size);
      rotated[2 * i + 1] = power;
      mean += rotated[2 * i];
      energy += power;
      int s = i - symbols + 1;
      if (s >= 0) {
        int start = s * timings + timing;
        double whole = symbols * shape.antennas() * zone.powers[s] * scale * scale;
        logSilent[start] =
            zone.logOutside[s]
                - whole / noise
                - (energy - whole) * Math.max(0, 1 / noise - TIMING_WEIGHT);
        logMeans[start] = logSilent[start] + mean;
        logGaussian =
            Samples.logSum(logGaussian, logSilent[start] + logShrink + energy * (1 / noise - 1));
        mean -= rotated[2 * s];
        energy -= rotated[2 * s + 1];
      }
    }
    return logGaussian;
  }

  /** Writes a sample's harmonic. */
  private void raise(double[] y, int i, double size, double[] out) {
    double inverse = size > 1e-100 ? 1 / size : 0;
    double re = y[2 * i] * inverse;
    double im = y[2 * i + 1] * inverse;
    for (int power = 1; power < symmetry; power *= 2) {
      double squared = re * re - im * im;
      im = 2 * re * im;
      re = squared;
    }
    double harmonic = evidence.harmonic(size);
    out[2 * i] = harmonic * re;
    out[2 * i + 1] = harmonic * im;
  }

  private void sumHarmonics(int count, int timing, double offset) {
    ChannelState.turn(harmonics[timing], 0, count + symbols - 1, -symmetry * offset, rotated);
    double re = 0;
    double im = 0;
    for (int i = 0; i < symbols - 1; i++) {
      re += rotated[2 * i];
      im += rotated[2 * i + 1];
    }
    for (int s = 0; s < count; s++) {
      re += rotated[2 * (s + symbols - 1)];
      im += rotated[2 * (s + symbols - 1) + 1];
      int start = s * timings + timing;
      double size = Math.sqrt(re * re + im * im);
      if (logMeans[start] + size > logTop - depth) {
        double logMass = logMeans[start] + size + Bessel.logScaledI0(size);
        logTotal = Samples.logSum(logTotal, logMass);
        logTop = Math.max(logTop, logMass);
        if (logMass > Math.max(logTop - depth, cells.logLeast())) {
          double phase = Math.atan2(im, re) / symmetry + Math.PI * offset * (2 * s + 1 - count);
          split(start, offset, phase, size, logMass);
        }
      }
      re -= rotated[2 * s];
      im -= rotated[2 * s + 1];
    }
  }

  /** Shares a mass among phases, from the likeliest one round. */
  private void split(int start, double offset, double phase, double size, double logMass) {
    double sum = 0;
    for (int k = 0; k < cosines.length; k++) {
      shares[k] = Math.max(-600, size * (cosines[k] - 1));
      sum += QuickMath.exp(shares[k]);
    }
    double logFirst = logMass - QuickMath.log(sum);
    for (int k = 0; k < cosines.length; k++) {
      if (logFirst + shares[k] > logTop - depth) {
        cells.offer(
            start,
            offset,
            phase + 2 * Math.PI * k / (cosines.length * symmetry),
            logFirst + shares[k]);
      }
    }
  }
}
