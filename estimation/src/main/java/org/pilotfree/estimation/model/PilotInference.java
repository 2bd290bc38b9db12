package org.pilotfree.estimation.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Samples;

/**
 * Pilots for a model that does not take them itself. The model acquires the frame as though they
 * were data. Each cell of its modes, with either sign, is then weighed by the pilots, and the
 * heaviest become modes of their own. The estimate from the pilots alone is one more, if it fits as
 * well as they do.
 */
public final class PilotInference implements ChannelInference {
  private static final int MAX_MODES = 256;
  private static final int MAX_CELLS = 16;
  private static final double DEPTH = 14;

  /** Where a pilot may be an outlier, it costs a mode no more than this log. */
  private static final double WRONG_PILOT = 6;

  private final BooleanSupplier outliers;
  private final ChannelInference blind;
  private final ChannelInference scorer;
  private final double[] pilots;
  private final int[] positions;

  /** The log of the probability that random symbols are the pilots. */
  private final double logChance;

  private final SampleFit fit;
  private final ChannelState state;

  /** The point, of the energy nearest 1, that each pilot is turned into for the acquisition. */
  private final double[] stand;

  private final double[] disguised;
  private final double[] logMasses = new double[MAX_MODES + 1];

  /** Each mode's source: twice the model's mode, plus 1 if negated; or −1 for the pilots alone. */
  private final int[] sources = new int[MAX_MODES + 1];

  private final int[] cells = new int[MAX_MODES + 1];
  private final double[] cellLogs = new double[2 * MAX_CELLS];
  private double[] samples = {};
  private double noisePower;
  private int count;
  private double logUnlisted;

  private PilotInference(
      ChannelInference scorer,
      ChannelInference blind,
      Alphabet alphabet,
      double[] pilots,
      BooleanSupplier outliers,
      ChannelState state) {
    this.outliers = outliers;
    this.scorer = scorer;
    this.blind = blind;
    this.pilots = pilots;
    this.state = state;
    positions =
        IntStream.range(0, state.symbols()).filter(i -> Samples.isKnown(pilots, i)).toArray();
    logChance = -positions.length * alphabet.bitsPerSymbol() * Samples.LOG_2;
    fit = new SampleFit(alphabet);
    int nearest =
        IntStream.range(0, alphabet.size)
            .boxed()
            .min(Comparator.comparingDouble(p -> Math.abs(alphabet.energy(p) - 1)))
            .orElseThrow();
    stand = Arrays.copyOfRange(alphabet.table, 2 * nearest, 2 * nearest + 2);
    disguised = new double[state.response().length];
  }

  /**
   * A model that knows the pilots: a frame's symbols, with 0 for the data. The state is scratch.
   *
   * @param outliers whether the present frame may have outliers
   */
  public static ChannelInference of(
      Supplier<ChannelInference> models,
      Alphabet alphabet,
      double[] pilots,
      BooleanSupplier outliers,
      ChannelState state) {
    ChannelInference model = models.get();
    return model.usePilots(pilots.clone())
        ? model
        : new PilotInference(model, models.get(), alphabet, pilots, outliers, state);
  }

  @Override
  public void load(double[] frame, double noise) {
    samples = frame;
    noisePower = noise;
    scorer.load(frame, noise);
    System.arraycopy(frame, 0, disguised, 0, frame.length);
    for (int i : positions) {
      double size = Samples.energy(pilots, i, i + 1);
      double re = (stand[0] * pilots[2 * i] + stand[1] * pilots[2 * i + 1]) / size;
      double im = (stand[1] * pilots[2 * i] - stand[0] * pilots[2 * i + 1]) / size;
      for (int at = 2 * i; at < frame.length; at += pilots.length) {
        disguised[at] = frame[at] * re - frame[at + 1] * im;
        disguised[at + 1] = frame[at] * im + frame[at + 1] * re;
      }
    }
    blind.load(disguised, noise);
  }

  @Override
  public int survey() {
    int quick = blind.survey();
    int further = blind.surveyFurther();
    int modes = further > 0 ? further : quick;
    count = 0;
    logUnlisted = Double.NEGATIVE_INFINITY;
    double best = Double.NEGATIVE_INFINITY;
    for (int mode = 0; mode < modes; mode++) {
      best = weigh(mode, best);
    }
    addUnlisted(modes);
    probe(Modes.heaviest(this, count), 0, state);
    double blindFit = logFit();
    noisePower = state.noisePower();
    sources[count] = -1;
    probe(count, 0, state);
    if (logFit() > blindFit - 2) {
      double total = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < count; k++) {
        logMasses[k] -= Samples.LOG_2;
        total = Samples.logSum(total, logMasses[k]);
      }
      logMasses[count++] = total;
    }
    return count;
  }

  @Override
  public boolean isSignUnknown() {
    return false;
  }

  @Override
  public double logMass(int mode) {
    return logMasses[mode];
  }

  @Override
  public double logUnlistedMass() {
    return logUnlisted;
  }

  @Override
  public void probe(int mode, int cell, ChannelState out) {
    if (sources[mode] < 0) {
      scorer.estimate(pilots, out);
      out.setNoisePower(noisePower);
      return;
    }
    blind.probe(sources[mode] / 2, cells[mode], out);
    if (sources[mode] % 2 == 1) {
      Samples.negate(out.response());
      Samples.negate(out.gains());
    }
  }

  @Override
  public double logLikelihood(double[] symbols) {
    return scorer.logLikelihood(symbols);
  }

  @Override
  public void estimate(double[] symbols, ChannelState out) {
    scorer.estimate(symbols, out);
  }

  @Override
  public void probeNear(double[] symbols, ChannelState out) {
    scorer.probeNear(symbols, out);
  }

  /**
   * Adds the mass that the model left out of its modes. Channels far from those fit the pilots by
   * chance, and near ones as well as the modes do. The model does not say which they are, so the
   * larger share counts.
   */
  private void addUnlisted(int modes) {
    double after = logUnlisted;
    for (int k = 0; k < count; k++) {
      after = Samples.logSum(after, logMasses[k]);
    }
    double logKept = after - Modes.logTotal(blind, modes);
    double logShare = logKept > logChance ? logKept : logChance;
    logUnlisted = Samples.logSum(logUnlisted, blind.logUnlistedMass() + logShare);
  }

  /** Offers a mode's first cells, which stand for all of it. Returns the heaviest mass so far. */
  private double weigh(int mode, double heaviest) {
    double best = heaviest;
    double most = outliers.getAsBoolean() ? WRONG_PILOT : Double.POSITIVE_INFINITY;
    double covered = 0;
    int cell = 0;
    for (; cell < MAX_CELLS && blind.share(mode, cell) > 0; cell++) {
      double share = blind.share(mode, cell);
      covered += share;
      blind.probe(mode, cell, state);
      double plus = blind.logMass(mode) + Math.log(share);
      double minus = plus;
      for (int i : positions) {
        fit.load(disguised, state, i);
        double asData = fit.logEvidence();
        fit.load(samples, state, i);
        plus -= Math.min(most, fit.distance(pilots[2 * i], pilots[2 * i + 1]) + asData);
        minus -= Math.min(most, fit.distance(-pilots[2 * i], -pilots[2 * i + 1]) + asData);
      }
      cellLogs[2 * cell] = plus;
      cellLogs[2 * cell + 1] = blind.isSignUnknown() ? minus : Double.NEGATIVE_INFINITY;
      best = Math.max(best, Math.max(plus, cellLogs[2 * cell + 1]));
      // A phase is in doubt only at an SNR near 1, where another cell may regain 1 from each pilot.
      if (cell == 0 && Math.max(plus, minus) < best - DEPTH - positions.length) {
        return best;
      }
    }
    for (int k = 0; k < 2 * cell; k++) {
      if (count == 0 || cellLogs[k] > best - DEPTH) {
        offer(2 * mode + k % 2, k / 2, cellLogs[k] - Math.log(covered));
      }
    }
    return best;
  }

  private void offer(int source, int cell, double log) {
    int slot = count;
    if (count == MAX_MODES) {
      slot = 0;
      for (int k = 1; k < count; k++) {
        slot = logMasses[k] < logMasses[slot] ? k : slot;
      }
      logUnlisted = Samples.logSum(logUnlisted, Math.min(log, logMasses[slot]));
      if (log < logMasses[slot]) {
        return;
      }
    } else {
      count++;
    }
    sources[slot] = source;
    cells[slot] = cell;
    logMasses[slot] = log;
  }

  /** The log of the whole frame's evidence at the state, less a constant. */
  private double logFit() {
    double log = 0;
    for (int i = 0; i < state.symbols(); i++) {
      fit.load(samples, state, i);
      log +=
          Samples.isKnown(pilots, i)
              ? -fit.distance(pilots[2 * i], pilots[2 * i + 1])
              : fit.logEvidence();
    }
    return log;
  }
}
