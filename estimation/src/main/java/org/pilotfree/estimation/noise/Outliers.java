package org.pilotfree.estimation.noise;

import java.util.Arrays;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.numerics.Samples;

/**
 * The noise of one frame as a mixture. A sample is mostly h·x plus Gaussian noise. With a small
 * probability it is an outlier, which says nothing of x, and with a far smaller one it is another
 * symbol plus Gaussian noise.
 *
 * <p>An outlier has Student's density with two degrees of freedom, on the scale of its block's
 * samples, so that it may have any size. Outliers come alone, or in bursts that follow a Markov
 * chain.
 */
public final class Outliers {
  /** The probability that a sample shows a symbol drawn at random, in place of the one sent. */
  static final double OTHER_SYMBOL = 1e-5;

  /** Within this distance of its symbol, a sample cannot be another. */
  static final double NEAR = 6;

  /**
   * The odds of an outlier on its own, and the chances at each instant that a burst starts or ends.
   */
  private static final double ALONE = 2e-3;

  private static final double BURST_STARTS = 2e-3;
  private static final double BURST_ENDS = 0.1;

  /** An outlier's median power, over the geometric mean of the samples' powers. */
  private static final double WIDTH = 3;

  /** The variance of the samples' powers over their mean squared, which is 1 for noise alone. */
  private static final double HEAVY = 0.85;

  private static final double FAIR_SNR = 3;

  /**
   * An outlier's LLRs are those of noise whose power is the mean of its own and this many levels.
   */
  private static final double LLR_LEVELS = 4;

  /** With no sample this much likelier as an outlier, there is no burst to look for. */
  private static final double SUSPECT = 8;

  private final boolean ifNoiseGiven;
  private final boolean ifNoiseUnknown;
  private final int[] boundaries;
  private final int symbols;
  private final int antennas;

  final double[] energies;
  private final double[] levels;

  /** For each instant, π^R times an outlier's density there, with the first level as the unit. */
  private final double[] densities;

  private final double[] llrLevels;
  private final double[] odds;
  private final double[] forward;
  private final double[] ownRatios;

  /** The odds times the density at each instant, and the log of that. */
  final double[] floors;

  final double[] logFloors;

  /** Counts the changes of frame or of odds, so that others know when their results are stale. */
  long version;

  private double unit;
  private boolean inBursts;
  private boolean active;
  private boolean suspended;

  /** The two flags say for which frames the mixture holds; the noise of the others is Gaussian. */
  public Outliers(int[] boundaries, int antennas, boolean ifNoiseGiven, boolean ifNoiseUnknown) {
    this.ifNoiseGiven = ifNoiseGiven;
    this.ifNoiseUnknown = ifNoiseUnknown;
    this.boundaries = boundaries;
    this.antennas = antennas;

    symbols = boundaries[boundaries.length - 1];
    energies = new double[symbols];
    levels = new double[boundaries.length - 1];
    densities = new double[symbols];
    llrLevels = new double[symbols];
    odds = new double[symbols];
    forward = new double[symbols];
    floors = new double[symbols];
    logFloors = new double[symbols];
    ownRatios = new double[symbols];
  }

  /** Whether the mixture holds for the present frame. */
  public boolean isActive() {
    return active;
  }

  /** While this is set, the noise of each new frame is Gaussian. */
  public void suspend(boolean value) {
    suspended = value;
  }

  /** Whether some instant's neighbours alone make it likelier an outlier than not. */
  public boolean hasBurst() {
    for (int i = 0; active && inBursts && i < symbols; i++) {
      if (odds[i] > 1) {
        return true;
      }
    }
    return false;
  }

  /** Starts a frame, and returns whether the mixture holds for it. */
  public boolean load(double[] samples, double noisePower) {
    active = !suspended && (Double.isNaN(noisePower) ? ifNoiseUnknown : ifNoiseGiven);
    if (!active) {
      return false;
    }
    for (int i = 0; i < symbols; i++) {
      energies[i] = samples[2 * i] * samples[2 * i] + samples[2 * i + 1] * samples[2 * i + 1];
    }
    for (int first = 2 * symbols; first < samples.length; first += 2 * symbols) {
      for (int i = 0, at = first; i < symbols; i++, at += 2) {
        energies[i] += samples[at] * samples[at] + samples[at + 1] * samples[at + 1];
      }
    }
    double top = 0;
    for (int b = 0; b < levels.length; b++) {
      levels[b] = geometricMean(boundaries[b], boundaries[b + 1]);
      top = Math.max(top, levels[b]);
    }
    unit = 1 / top;
    for (int b = 0; b < levels.length; b++) {
      levels[b] = Math.max(levels[b], Samples.noiseFloor(top));
      double scale = 1 / (WIDTH * levels[b]);
      double peak = 1;
      for (int r = 1; r <= antennas; r++) {
        peak *= r * scale * top;
      }
      for (int i = boundaries[b]; i < boundaries[b + 1]; i++) {
        densities[i] = 1 / (1 + Math.min(energies[i] * scale, 1e12));
      }
      for (int i = boundaries[b]; i < boundaries[b + 1]; i++) {
        densities[i] *= peak * perAntenna(densities[i]);
      }
      Arrays.fill(llrLevels, boundaries[b], boundaries[b + 1], LLR_LEVELS * levels[b]);
    }
    inBursts = false;
    Arrays.fill(odds, ALONE);
    setFloors();
    return true;
  }

  /** Copies a frame, with each sample cut down that has over so many times its block's level. */
  void limit(double[] samples, double gross, double[] out) {
    System.arraycopy(samples, 0, out, 0, samples.length);
    for (int b = 0; b < levels.length; b++) {
      double most = gross * levels[b];
      for (int i = boundaries[b]; i < boundaries[b + 1]; i++) {
        if (energies[i] > most) {
          cutDown(i, levels[b], out);
        }
      }
    }
  }

  /** Whether the samples' sizes vary so much that a Gaussian fit would find no signal in them. */
  boolean hasHeavyTail() {
    double excess = 0;
    for (int b = 0; b < levels.length; b++) {
      double second = 0;
      double fourth = 0;
      for (int i = boundaries[b]; i < boundaries[b + 1]; i++) {
        second += energies[i];
        fourth += energies[i] * energies[i];
      }
      int n = boundaries[b + 1] - boundaries[b];
      excess += second > 0 ? n * (n * fourth / (second * second) - 1) : 0;
    }
    return excess * antennas > HEAVY * symbols;
  }

  /** Copies a frame with all cut down that would be outliers, by their sizes, at a fair SNR. */
  void limitBursts(double[] samples, double[] out) {
    for (int b = 0; b < levels.length; b++) {
      for (int i = boundaries[b]; i < boundaries[b + 1]; i++) {
        double size = Math.sqrt(energies[i] / levels[b]);
        double fall = 1 / (1 + Math.min(1e12, size * size / WIDTH));
        ownRatios[i] =
            2
                * Math.sqrt(Math.PI / FAIR_SNR * Math.max(size, 0.3))
                / WIDTH
                * fall
                * fall
                * growth(FAIR_SNR * (size - 1) * (size - 1));
      }
    }
    findBursts(ownRatios);
    System.arraycopy(samples, 0, out, 0, samples.length);
    for (int b = 0; b < levels.length; b++) {
      for (int i = boundaries[b]; i < boundaries[b + 1]; i++) {
        if (energies[i] > levels[b] && odds[i] * ownRatios[i] > 1) {
          cutDown(i, levels[b], out);
        }
      }
    }
  }

  /** An instant's likelihood as an outlier, over that in Gaussian noise at a distance. */
  double ratio(int instant, double noisePower, double distance) {
    return densities[instant] * unit(noisePower) * growth(distance);
  }

  /** The odds that an instant is an outlier, given the others. */
  double odds(int instant) {
    return odds[instant];
  }

  /** Those odds times an outlier's density, over the Gaussian's at its centre. */
  double floor(int instant, double noisePower) {
    return floors[instant] * unit(noisePower);
  }

  /** What a noise power multiplies the {@link #floors} by. */
  double unit(double noisePower) {
    return perAntenna(noisePower * unit);
  }

  /** Sets the odds from each instant's {@link #ratio}, by the forward-backward algorithm. */
  void findBursts(double[] ratios) {
    boolean suspect = false;
    for (double ratio : ratios) {
      suspect |= ratio > SUSPECT;
    }
    if (!suspect) {
      if (inBursts) {
        inBursts = false;
        Arrays.fill(odds, ALONE);
        setFloors();
      }
      return;
    }
    inBursts = true;
    double burst = BURST_STARTS / BURST_ENDS;
    for (int i = 0; i < symbols; i++) {
      forward[i] = burst;
      burst *= ratios[i] / (1 + ALONE * ratios[i]);
      burst = (BURST_STARTS + burst * (1 - BURST_ENDS)) / (1 - BURST_STARTS + burst * BURST_ENDS);
    }
    double backward = 1;
    for (int i = symbols - 1; i >= 0; i--) {
      odds[i] = ALONE + forward[i] * backward;
      backward *= ratios[i] / (1 + ALONE * ratios[i]);
      backward =
          (BURST_ENDS + backward * (1 - BURST_ENDS)) / (1 - BURST_STARTS + backward * BURST_STARTS);
    }
    setFloors();
  }

  /** An outlier still favours the nearer symbols, as Gaussian noise of this power would. */
  double llrNoise(int instant) {
    return (llrLevels[instant] + energies[instant]) / (antennas + 1);
  }

  /** What a noise power adds to {@link #logFloors}. */
  double logNoise(double noisePower) {
    return antennas * QuickMath.log(noisePower * unit);
  }

  private void setFloors() {
    version++;
    for (int i = 0; i < symbols; i++) {
      floors[i] = odds[i] * densities[i];
      // A double's bits, read as an integer, are its logarithm to within 0.03.
      logFloors[i] =
          (Double.doubleToRawLongBits(floors[i]) >> 32) * (Samples.LOG_2 / (1 << 20))
              - (1023 * Samples.LOG_2 - 0.03);
    }
  }

  /** e^t for t from 0, to within 4%, and kept so low that no product here overflows. */
  private static double growth(double t) {
    return t < NEAR ? nearGrowth(t) : QuickMath.exp(t < 500 ? t : 500);
  }

  /** The same below {@link #NEAR}. */
  static double nearGrowth(double t) {
    double root = 1 + t * (1.0 / 8 + t * (1.0 / 128 + t * (1.0 / 2600)));
    root *= root;
    root *= root;
    return root * root;
  }

  private void cutDown(int instant, double level, double[] frame) {
    double scale = Math.sqrt(level / energies[instant]);
    for (int at = 2 * instant; at < frame.length; at += 2 * symbols) {
      frame[at] *= scale;
      frame[at + 1] *= scale;
    }
  }

  private double perAntenna(double factor) {
    if (antennas == 1) {
      return factor;
    }
    double product = factor;
    for (int r = 1; r < antennas; r++) {
      product *= factor;
    }
    return product;
  }

  /** Samples of exactly 0 are left out. */
  private double geometricMean(int from, int to) {
    double sum = 0;
    double product = 1;
    int count = 0;
    for (int i = from; i < to; i++) {
      if (energies[i] > 1e-100) {
        product *= energies[i];
        count++;
      }
      if (product > 1e100 || product < 1e-100) {
        sum += QuickMath.log(product);
        product = 1;
      }
    }
    return count == 0 ? 0 : QuickMath.exp((sum + QuickMath.log(product)) / count);
  }
}
