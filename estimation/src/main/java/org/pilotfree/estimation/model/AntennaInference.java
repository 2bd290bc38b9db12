package org.pilotfree.estimation.model;

import java.util.Arrays;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.likelihood.BlockFit;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.prior.GainPrior;

/**
 * Block fading at several antennas, with one noise power and one carrier offset. In each block the
 * leading eigenvector of Y·Yᴴ gives the gains up to one complex factor. Combined along it, the
 * samples are those of one antenna, and have its modes. Words are scored on all antennas.
 */
public final class AntennaInference implements ChannelInference {
  private static final int MAX_ITERATIONS = 60;

  /**
   * Lists run along one direction, and miss words that fit only others. So a further mass counts as
   * unlisted: this many times the share of the gain's power that is noise from other directions. It
   * is fitted to the calibration with 8 antennas.
   */
  private static final double OTHER_DIRECTIONS = 2;

  private final int[] boundaries;
  private final int blocks;
  private final int symbols;
  private final int antennas;
  private final GainPrior prior;
  private final GainPrior combinedPrior = GainPrior.of(0, Double.NaN);
  private final BlockInference single;
  private final BlockFit known;
  private final ChannelState singleState;
  private final SampleFit fit;
  private final double[] combined;
  private final double[] covariance;
  private final double[] next;

  /** Each block's eigenvector. */
  private final double[][] directions;

  /** Each block's symbols, times the share of a known symbol's information that an unknown has. */
  private final double[] information;

  private double[] samples = {};
  private double noisePower;
  private double floor;
  private double logShift;
  private double logUnlisted;

  public AntennaInference(
      Alphabet alphabet,
      Blocks layout,
      int symbols,
      int antennas,
      GainPrior prior,
      double maxOffset) {
    this.symbols = symbols;
    this.antennas = antennas;
    this.prior = prior;
    boundaries = layout.boundaries(symbols);
    blocks = layout.count();
    single = new BlockInference(alphabet, boundaries, combinedPrior, maxOffset);
    known = new BlockFit(boundaries, antennas, prior, maxOffset);
    singleState = new ChannelState(layout, symbols);
    fit = new SampleFit(alphabet);
    combined = new double[2 * symbols];
    covariance = new double[2 * antennas * antennas];
    next = new double[2 * antennas];
    directions = new double[blocks][2 * antennas];
    information = new double[blocks];
  }

  @Override
  public void load(double[] frame, double noise) {
    samples = frame;
    double power = Samples.power(frame);
    floor = Samples.noiseFloor(power);
    noisePower = Math.max(noise, floor);
    prior.setReceivedPower(power);
    known.load(frame, noisePower, floor);
  }

  @Override
  public int survey() {
    for (int b = 0; b < blocks; b++) {
      findEigenvector(b);
      combine(b);
    }
    surveyCombined(noisePower);
    double across = 0;
    for (int b = 0; b < blocks; b++) {
      refine(b);
      across += combine(b);
    }
    double noise = noisePower;
    logShift = 0;
    if (Double.isNaN(noise)) {
      double freedom = (antennas - 1) * (symbols - blocks) + symbols;
      noise = Math.max(floor, (across + symbols * singleState.noisePower()) / freedom);
      logShift = Math.log(2 * Math.PI / freedom) / 2;
    }
    int modes = surveyCombined(noise);
    noise = singleState.noisePower();
    logShift -= across / noise + symbols * (antennas - 1) * Math.log(Math.PI * noise);
    // The peak is taken as Gaussian in all gains, and weighed by their prior, not the combined one.
    for (int b = 0; b < blocks; b++) {
      double size = information[b] * Math.sqrt(Samples.energy(singleState.gains(), b, b + 1));
      logShift -= combinedPrior.logGain(size, 0, information[b], noise);
      for (int r = 0; r < 2 * antennas; r += 2) {
        logShift +=
            prior.logGain(
                size * directions[b][r], size * directions[b][r + 1], information[b], noise);
      }
    }
    logUnlisted = Samples.logSum(single.logUnlistedMass(), logOfOtherDirections(modes, noise));
    return modes;
  }

  /** Returns the number of modes, and leaves the heaviest in the state. */
  private int surveyCombined(double noise) {
    single.load(combined, noise);
    int modes = single.survey();
    single.probe(Modes.heaviest(single, modes), 0, singleState);
    return modes;
  }

  private double logOfOtherDirections(int modes, double noise) {
    double share = 0;
    for (int b = 0; b < blocks; b++) {
      share +=
          (antennas - 1) * noise / (information[b] * Samples.energy(singleState.gains(), b, b + 1));
    }
    double log = Double.NEGATIVE_INFINITY;
    for (int mode = 0; mode < modes; mode++) {
      log = Samples.logSum(log, single.logMass(mode));
    }
    return log + Samples.LOG_2 + Math.log(Math.min(1, OTHER_DIRECTIONS * share));
  }

  @Override
  public boolean isSignUnknown() {
    return true;
  }

  @Override
  public double logMass(int mode) {
    return single.logMass(mode) + logShift;
  }

  @Override
  public double logUnlistedMass() {
    return logUnlisted + logShift;
  }

  @Override
  public double share(int mode, int cell) {
    return single.share(mode, cell);
  }

  @Override
  public void probe(int mode, int cell, ChannelState out) {
    single.probe(mode, cell, singleState);
    double[] gains = singleState.gains();
    for (int at = 0; at < antennas * blocks; at++) {
      int b = at % blocks;
      double re = directions[b][2 * (at / blocks)];
      double im = directions[b][2 * (at / blocks) + 1];
      out.gains()[2 * at] = gains[2 * b] * re - gains[2 * b + 1] * im;
      out.gains()[2 * at + 1] = gains[2 * b] * im + gains[2 * b + 1] * re;
      out.variances()[at] = singleState.variances()[b];
    }
    out.setOffset(singleState.offset());
    out.setNoisePower(singleState.noisePower());
    out.spreadGains();
  }

  @Override
  public double logLikelihood(double[] word) {
    return known.logLikelihood(word);
  }

  @Override
  public void estimate(double[] word, ChannelState out) {
    known.estimate(word, out);
  }

  private void findEigenvector(int b) {
    double trace = correlate(b);
    double[] u = directions[b];
    double leading = 0;
    for (int step = 0; trace > 0 && step < MAX_ITERATIONS; step++) {
      for (int r = 0; r < antennas; r++) {
        double re = 0;
        double im = 0;
        for (int c = 0, at = 2 * r * antennas; c < u.length; c += 2, at += 2) {
          re += covariance[at] * u[c] - covariance[at + 1] * u[c + 1];
          im += covariance[at] * u[c + 1] + covariance[at + 1] * u[c];
        }
        next[2 * r] = re;
        next[2 * r + 1] = im;
      }
      double before = leading;
      leading = Math.sqrt(Samples.energy(next, 0, antennas));
      for (int c = 0; c < u.length; c++) {
        u[c] = next[c] / leading;
      }
      if (leading - before < 1e-4 * (trace - leading) / symbols + 1e-15 * trace) {
        break;
      }
    }
  }

  /**
   * The eigenvector ignores the constellation. This is a step of expectation maximisation, which
   * does not.
   */
  private void refine(int b) {
    Arrays.fill(next, 0);
    for (int i = boundaries[b]; i < boundaries[b + 1]; i++) {
      fit.load(combined, singleState, i);
      fit.expect();
      double[] h = singleState.response();
      double re = h[2 * i] * fit.nearRe - h[2 * i + 1] * fit.nearIm;
      double im = h[2 * i] * fit.nearIm + h[2 * i + 1] * fit.nearRe;
      for (int c = 0, at = 2 * i; c < next.length; c += 2, at += 2 * symbols) {
        next[c] += samples[at] * re + samples[at + 1] * im;
        next[c + 1] += samples[at + 1] * re - samples[at] * im;
      }
    }
    double size = Math.sqrt(Samples.energy(next, 0, antennas));
    for (int c = 0; size > 0 && c < next.length; c++) {
      directions[b][c] = next[c] / size;
    }
  }

  /** Combines a block, and returns the energy that is left in the other directions. */
  private double combine(int b) {
    double[] u = directions[b];
    double trace = 0;
    for (int first = 0; first < antennas * symbols; first += symbols) {
      trace += Samples.energy(samples, first + boundaries[b], first + boundaries[b + 1]);
    }
    for (int i = 2 * boundaries[b]; i < 2 * boundaries[b + 1]; i += 2) {
      combined[i] = 0;
      combined[i + 1] = 0;
      for (int c = 0, at = i; c < u.length; c += 2, at += 2 * symbols) {
        combined[i] += samples[at] * u[c] + samples[at + 1] * u[c + 1];
        combined[i + 1] += samples[at + 1] * u[c] - samples[at] * u[c + 1];
      }
    }
    double leading = Samples.energy(combined, boundaries[b], boundaries[b + 1]);
    double across = Math.max(0, trace - leading);
    double share = leading > 0 ? 1 - across / (antennas - 1) / leading : 0;
    information[b] = (boundaries[b + 1] - boundaries[b]) * Math.max(0.05, share);
    return across;
  }

  /** Fills Y·Yᴴ, points the direction at the strongest antenna, and returns the trace. */
  private double correlate(int b) {
    double trace = 0;
    int strongest = 0;
    for (int r = 0; r < antennas; r++) {
      for (int c = 0; c <= r; c++) {
        double re = 0;
        double im = 0;
        int shift = 2 * (r - c) * symbols;
        for (int i = 2 * (c * symbols + boundaries[b]);
            i < 2 * (c * symbols + boundaries[b + 1]);
            i += 2) {
          re += samples[i + shift] * samples[i] + samples[i + shift + 1] * samples[i + 1];
          im += samples[i + shift + 1] * samples[i] - samples[i + shift] * samples[i + 1];
        }
        covariance[2 * (r * antennas + c)] = re;
        covariance[2 * (r * antennas + c) + 1] = im;
        covariance[2 * (c * antennas + r)] = re;
        covariance[2 * (c * antennas + r) + 1] = -im;
      }
      double energy = covariance[2 * r * (antennas + 1)];
      trace += energy;
      strongest = energy > covariance[2 * strongest * (antennas + 1)] ? r : strongest;
    }
    Arrays.fill(directions[b], 0);
    directions[b][2 * strongest] = 1;
    return trace;
  }
}
