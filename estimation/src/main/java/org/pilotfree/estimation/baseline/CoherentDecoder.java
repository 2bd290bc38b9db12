package org.pilotfree.estimation.baseline;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.HypothesisDecoder;
import org.pilotfree.coding.ListSize;
import org.pilotfree.estimation.noise.MixtureDemapper;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.search.Demapper;
import org.pilotfree.estimation.search.FrameEstimate;
import org.pilotfree.estimation.search.ListSizeSchedule;
import org.pilotfree.estimation.search.SymbolMapping;

/** Decodes at one channel, as though that channel were known. */
public final class CoherentDecoder {
  private static final double[] UNWEIGHTED = {0};

  /** Odds below this are beyond the decoder's precision. */
  private static final double RESOLUTION = 1e-14;

  private final SymbolMapping mapping;
  private final @Nullable MixtureDemapper mixture;
  private final Demapper demapper;
  private final ListSizeSchedule schedule;
  private final float[] llrs;
  private final byte[] word;
  private final boolean pinned;
  private HypothesisDecoder decoder;
  private double listOdds;
  private double unvisitedOdds;
  private int found;

  public CoherentDecoder(
      SymbolMapping mapping, @Nullable MixtureDemapper mixture, ListSize listSize, double epsilon) {
    this.mixture = mixture;
    demapper = new Demapper(mapping, mixture);
    this.mapping = mapping;
    schedule = ListSizeSchedule.coherent(mapping.code, listSize, epsilon);
    decoder = schedule.decoder(0);
    pinned = mapping.code.isPinned();
    llrs = new float[mapping.code.length()];
    word = new byte[mapping.code.length()];
  }

  /** The most list decodings that one call can take. */
  public int maxLists() {
    return schedule.steps();
  }

  /** Writes the message and its error probability, and counts the lists that it took. */
  public void decode(double[] samples, ChannelState channel, double noisePower, FrameEstimate out) {
    decodeOnce(samples, channel, noisePower, out);
    for (int step = 0;
        schedule.isWorthGrowing(step, unvisitedOdds / (1 + listOdds)) && !schedule.isHopeless(llrs);
        step++) {
      run(step + 1, out);
    }
  }

  /** The same with the first list size alone. */
  void decodeOnce(double[] samples, ChannelState channel, double noisePower, FrameEstimate out) {
    if (mixture != null && mixture.outliers().isActive()) {
      mixture.weigh(samples, channel, noisePower);
    }
    demapper.demap(samples, channel, noisePower, llrs, 0);
    run(0, out);
  }

  private void run(int step, FrameEstimate out) {
    decoder = schedule.decoder(step);
    found = decoder.decode(llrs, UNWEIGHTED, 1);
    out.count(schedule.size(step));
    listOdds = 0;
    if (found == 0) {
      unvisitedOdds = Double.POSITIVE_INFINITY;
      Arrays.fill(out.message, (byte) 0);
      out.errorProbability = 1;
      return;
    }
    decoder.read(0, out.message, word);
    for (int rank = 1; rank < found; rank++) {
      listOdds += Math.exp(decoder.logMass(rank) - decoder.logMass(0));
    }
    unvisitedOdds = Math.exp(decoder.logUnvisited(0) - decoder.logMass(0));
    // Q* halves the unvisited mass at a pin, but a pin is a code bit, whose own LLR says better.
    int last = word.length - 1;
    double atPin = pinned ? 2 / (1 + Math.exp(-llrs[last])) : 1;
    double unvisited = atPin == 0 ? 0 : decoder.corrected(atPin * unvisitedOdds / (1 + listOdds));
    out.errorProbability = 1 / (1 + 1 / (listOdds + (1 + listOdds) * unvisited));
  }

  /** The last decoded word's symbols. */
  void modulate(double[] symbols) {
    mapping.modulate(word, symbols);
  }

  /** The log of the last list's mass. Near zero it keeps its digits, for a search at high SNR. */
  double logListed() {
    return found == 0 ? Double.NEGATIVE_INFINITY : logWithOdds(listOdds);
  }

  /** The last log Q*, likewise. */
  double logCodebookProbability() {
    return found > 0 && unvisitedOdds < 1
        ? logWithOdds(listOdds + unvisitedOdds)
        : Samples.logSum(logListed(), decoder.logUnvisited(0));
  }

  /**
   * Takes the last log Q* or log list mass to −log(−log), which rises with it. At high SNR the mass
   * is 1 to every digit, and this is then minus the log of what it lacks of 1: the probability of
   * the word's neighbours, one bit away.
   */
  double certainty(double logMass) {
    return logMass < -1e-300 ? -Math.log(-logMass) : -SymbolMapping.logHardDecisionError(llrs);
  }

  private double logWithOdds(double odds) {
    return SymbolMapping.logProbability(word, llrs) + (odds < RESOLUTION ? 0 : Math.log1p(odds));
  }
}
