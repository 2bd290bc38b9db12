package org.pilotfree.estimation.detection;

import java.util.Arrays;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.HypothesisDecoder;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.search.Demapper;
import org.pilotfree.estimation.search.FrameEstimate;
import org.pilotfree.estimation.search.ListSizeSchedule;
import org.pilotfree.estimation.search.RotatedWords;
import org.pilotfree.estimation.search.SymbolMapping;
import org.pilotfree.estimation.search.Symmetries;

/**
 * Decodes a zone's cells, heaviest first, until a word outweighs all that is left:
 *
 * <pre>P(c | y) = mass(c) / (Σ found mass(c') + Σ cells unvisited + no burst)</pre>
 *
 * <p>New cells share a list decoding, and one that stays in doubt then gets its own. "No burst" is
 * noise or random symbols, either as the background or as a stray signal of a burst's length.
 */
final class BurstSearch {
  /** The search goes on while what it could settle is this share of what is settled. */
  private static final double LOG_WORTH = Math.log(1e-3);

  /** The odds against a burst of a stray one, of Gaussian noise and of random symbols. */
  private static final double LOG_STRAY_NOISE = Math.log(0.1);

  private static final double LOG_STRAY_SYMBOLS = Math.log(3e-3);

  /** Background counts for less in choosing where to search than in the error probability. */
  private static final double LOG_BENEFIT = Math.log(0.1);

  /** A word that seems this far under the others and "no burst" counts as it seems. */
  private static final double LOG_SLIGHT = -9;

  /** The share of the background that is symbols of our constellation, as its log. */
  private static final double LOG_BACKGROUND_SYMBOLS = Math.log(0.1);

  /**
   * No LLR is larger, in a cell and at a word's own channel, so that one wild sample loses no
   * burst.
   */
  private static final float SUREST_IN_CELL = 8;

  private static final float SUREST = 12;

  /** The most cells that share a list decoding, and how far apart their log masses may be. */
  private static final int BATCH = 8;

  private static final double LOG_SPREAD = 2;

  /** A cell gets a decoding of its own once it leads the untried ones by this log mass. */
  private static final double LOG_RETURN = 1;

  /** The list decodings of the budget that are kept for the best word's own channel. */
  private static final int LAST_LISTS = 1;

  final BurstFit fit;

  private final BurstShape shape;
  private final BurstSurvey survey;
  private final Candidates candidates;
  private final ListSizeSchedule schedule;
  private final Demapper demapper;
  private final RotatedWords rotatedWords;
  private final ChannelState probe;
  private final int budget;
  private final int copies;

  /** A root of the decoding tree is a cell with one of the constellation's rotations. */
  private final Heap untried;

  private final Heap shared;
  private final double[] logUnvisited;
  private final int[] batch;
  private final double[] batchWeights;
  private final float[] llrs;
  private final float[] ownLlrs;
  private final double[] samples;
  private final byte[] message;
  private final byte[] word;
  private final byte[] settled;

  private HypothesisDecoder decoder;
  private int step;
  private int lists;
  private int work;
  private double logFloor;
  private double logSlight;

  /** Whether the fit has moved on from the best word. */
  private boolean refitted;

  /** At the best word's own channel: the unvisited mass, and that of random symbols. */
  private double logLocal;

  private double logLocalSymbols;

  BurstSearch(
      BurstShape shape,
      SymbolStream stream,
      SymbolMapping mapping,
      Symmetries symmetries,
      ListSizeSchedule schedule,
      int budget) {
    this.shape = shape;
    this.budget = budget;
    PolarCode code = shape.code();
    this.schedule = schedule;
    decoder = schedule.decoder(0);
    copies = shape.alphabet().symmetry() / (decoder.coversNegations() ? 2 : 1);
    batch = new int[Math.min(BATCH, schedule.size(0))];
    int capacity = Math.max(8, budget * batch.length / copies);
    survey = new BurstSurvey(shape, stream, capacity);
    fit = new BurstFit(shape, stream);
    candidates = new Candidates(shape, mapping, survey, fit);
    demapper = new Demapper(mapping, null);
    rotatedWords = new RotatedWords(mapping, symmetries, true);
    probe = new ChannelState(Blocks.equal(1), shape.symbols());
    untried = new Heap(capacity * copies);
    shared = new Heap(capacity * copies);
    logUnvisited = new double[capacity * copies];
    batchWeights = new double[batch.length];
    llrs = new float[batch.length * code.length()];
    ownLlrs = new float[code.length()];
    samples = new double[2 * shape.symbols()];
    message = new byte[code.messageLength()];
    settled = new byte[message.length];
    word = new byte[code.length()];
  }

  /**
   * Returns whether a word was found, whose channel is then in {@link #fit}. Always sets the lists.
   */
  boolean search(Zone zone, FrameEstimate out) {
    out.clearCounts();
    survey.survey(zone);
    double logTotal = survey.logTotal;
    logFloor =
        Samples.logSum(
            Samples.logSum(LOG_STRAY_NOISE, LOG_STRAY_SYMBOLS + logTotal - shape.logGridError()),
            LOG_BENEFIT - survey.logOdds);
    if (!(logTotal > logFloor + LOG_WORTH)) {
      return false;
    }
    double logUnlisted = plant();
    int most = Math.max(1, budget - LAST_LISTS);
    decodeWhileWorth(zone, schedule.allowance(0, most), LOG_WORTH);
    while (lists < most
        && step + 1 < schedule.steps()
        && schedule.isWorthGrowing(step, Math.exp(logCells() - logSettled()))
        && !schedule.isHopeless(llrs)) {
      decoder = schedule.decoder(++step);
      reopen();
      decodeWhileWorth(
          zone,
          Math.min(most, lists + schedule.allowance(step, most)),
          Math.log(schedule.leastDoubt(step)));
    }
    out.lists = lists;
    out.work = work;
    if (candidates.isEmpty()) {
      return false;
    }
    do {
      decodeAtBestWord(zone);
    } while (lists < budget && !Arrays.equals(settled, candidates.best().message));
    addTwins(zone);
    conclude(zone, logUnlisted, out);
    return true;
  }

  /** Makes a root of each cell and rotation, and returns the log mass that is in no cell. */
  private double plant() {
    candidates.clear();
    untried.clear();
    shared.clear();
    step = 0;
    decoder = schedule.decoder(0);
    lists = 0;
    work = 0;
    logSlight = Double.NEGATIVE_INFINITY;
    double listed = 0;
    double logCopies = Math.log(copies);
    for (int cell = 0; cell < survey.cells.size(); cell++) {
      double logMass = survey.cells.logMasses[cell];
      listed += Math.exp(logMass - survey.logTotal);
      for (int root = cell * copies; root < (cell + 1) * copies; root++) {
        logUnvisited[root] = logMass - logCopies;
        untried.add(logUnvisited[root], root);
      }
    }
    return survey.logTotal + Math.log(Math.max(0, 1 - listed));
  }

  /** Makes each root new to a longer list, in the order of what the shorter ones left unvisited. */
  private void reopen() {
    untried.clear();
    shared.clear();
    for (int root = 0; root < survey.cells.size() * copies; root++) {
      untried.add(logUnvisited[root], root);
    }
  }

  private void decodeWhileWorth(Zone zone, int most, double logWorth) {
    while (lists < most && logOpen() > logSettled() + logWorth) {
      decodeCells(zone);
    }
  }

  /** The log mass that is unvisited in all the cells. */
  private double logCells() {
    double log = Double.NEGATIVE_INFINITY;
    for (int root = 0; root < survey.cells.size() * copies; root++) {
      log = Samples.logSum(log, logUnvisited[root]);
    }
    return log;
  }

  /** A bound on the log mass that more list decodings could settle. */
  private double logOpen() {
    return Samples.logSum(
        untried.top() + Math.log(untried.size()), shared.top() + Math.log(shared.size()));
  }

  private double logSettled() {
    return Samples.logSum(candidates.logTotal(), logFloor);
  }

  private void decodeCells(Zone zone) {
    int size = 0;
    if (shared.top() > untried.top() + LOG_RETURN) {
      batch[size++] = shared.remove();
    } else {
      double least = untried.top() - LOG_SPREAD;
      while (size < batch.length && untried.top() >= least) {
        batch[size++] = untried.remove();
      }
    }
    Cells cells = survey.cells;
    int symmetry = shape.alphabet().symmetry();
    for (int h = 0; h < size; h++) {
      int cell = batch[h] / copies;
      double phase = cells.phases[cell] + 2 * Math.PI * (batch[h] % copies) / symmetry;
      survey.samples(cells.starts[cell], samples);
      demap(
          survey.evidence.amplitude,
          phase,
          cells.offsets[cell],
          survey.evidence.noisePower,
          llrs,
          h,
          SUREST_IN_CELL);
      batchWeights[h] = cells.logMasses[cell] - Math.log(symmetry) - shape.logCodeShare();
    }
    int found = decoder.decode(llrs, batchWeights, size);
    lists++;
    work += schedule.size(step);
    for (int h = 0; h < size; h++) {
      logUnvisited[batch[h]] = decoder.logUnvisited(h);
      if (size > 1) {
        shared.add(logUnvisited[batch[h]], batch[h]);
      }
    }
    for (int rank = 0; rank < found; rank++) {
      int cell = batch[decoder.hypothesis(rank)] / copies;
      collect(zone, rank, survey.delay(cells.starts[cell]), cells.offsets[cell]);
    }
  }

  /** The grid may have missed the best word's channel, where its near rivals are heaviest. */
  private void decodeAtBestWord(Zone zone) {
    Candidate best = candidates.best();
    System.arraycopy(best.message, 0, settled, 0, settled.length);
    fit.polish(candidates.symbols(best), zone.first, best.delay, best.offset);
    double size = Math.max(1e-150, Math.sqrt(Samples.energy(fit.gains, 0, shape.antennas())));
    fit.combine(fit.gains, survey.scale / size, samples);
    demap(size * survey.scale, 0, 0, best.noisePower, ownLlrs, 0, SUREST);
    batchWeights[0] = best.logMass - SymbolMapping.logProbability(best.word, ownLlrs);
    logLocalSymbols =
        batchWeights[0] + shape.logCodeShare() + Math.log(shape.alphabet().symmetry());
    int found = decoder.decode(ownLlrs, batchWeights, 1);
    lists++;
    work += schedule.size(step);
    logLocal = decoder.logUnvisited(0);
    double delay = best.delay;
    double offset = best.offset;
    refitted = false;
    for (int rank = 0; rank < found; rank++) {
      collect(zone, rank, delay, offset);
    }
  }

  private void demap(
      double amplitude,
      double phase,
      double offset,
      double noisePower,
      float[] out,
      int slot,
      float surest) {
    probe.gains()[0] = amplitude * Math.cos(phase);
    probe.gains()[1] = amplitude * Math.sin(phase);
    probe.setOffset(offset);
    probe.spreadGains();
    demapper.demap(samples, probe, noisePower, out, slot * word.length);
    for (int i = slot * word.length; i < (slot + 1) * word.length; i++) {
      out[i] = out[i] > surest ? surest : out[i] < -surest ? -surest : out[i];
    }
  }

  private void collect(Zone zone, int rank, double delay, double offset) {
    boolean slight = decoder.logMass(rank) < logSettled() + LOG_SLIGHT;
    if (!slight || !candidates.isEmpty()) {
      decoder.read(rank, message, word);
      if (candidates.contains(message)) {
        return;
      }
    }
    if (slight) {
      logSlight = Samples.logSum(logSlight, decoder.logMass(rank));
    } else {
      candidates.add(zone, message, word, delay, offset);
      refitted = true;
    }
  }

  private void addTwins(Zone zone) {
    Candidate best = candidates.best();
    for (int t = 0; t < rotatedWords.count(); t++) {
      byte[] twin = rotatedWords.message(t, best.word);
      if (twin != null && !candidates.contains(twin)) {
        candidates.add(zone, twin, shape.code().encode(twin), best.delay, best.offset);
        refitted = true;
      }
    }
  }

  private void conclude(Zone zone, double logUnlisted, FrameEstimate out) {
    Candidate best = candidates.best();
    double logOpen = Math.max(Samples.logSum(logUnlisted, logCells()), logLocal);
    double logFound = candidates.logTotal();
    double logCorrected =
        Math.max(logOpen, logFound + Math.log(decoder.corrected(Math.exp(logOpen - logFound))));
    double logNoise =
        Math.max(0, best.logGaussian) + Samples.logSum(LOG_STRAY_NOISE, -survey.logOdds);
    double logSymbols =
        Math.max(survey.logTotal, logLocalSymbols)
            + Samples.logSum(LOG_STRAY_SYMBOLS, LOG_BACKGROUND_SYMBOLS - survey.logOdds);
    double logWords =
        Samples.logSum(Samples.logSum(candidates.logRivals(), logSlight), logCorrected);
    double logWrong = Samples.logSum(logWords, Samples.logSum(logNoise, logSymbols));
    double error = 1 / (1 + Math.exp(best.logMass - logWrong));

    out.errorProbability = Double.isNaN(error) ? 1 : error;
    out.lists = lists;
    out.work = work;
    System.arraycopy(best.message, 0, out.message, 0, message.length);
    if (refitted) {
      fit.polish(candidates.symbols(best), zone.first, best.delay, best.offset);
    } else {
      candidates.symbols(best);
    }
    int values = shape.symbols() * shape.antennas();
    // Each gain takes up one complex value, and the timing and the offset one between them.
    double noise =
        Math.max(
            fit.residual() / (values - shape.antennas() - 1),
            Samples.noiseFloor(zone.powers[zone.peak]));
    System.arraycopy(fit.gains, 0, out.channel.gains(), 0, fit.gains.length);
    Arrays.fill(out.channel.variances(), noise / fit.energy);
    out.channel.setNoisePower(noise);
    out.channel.setOffset(shape.maxOffset() > 0 ? fit.offset : Double.NaN);
  }
}
