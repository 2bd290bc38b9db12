package org.pilotfree.estimation.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.HypothesisDecoder;
import org.pilotfree.estimation.model.Samples;
import org.pilotfree.estimation.noise.MixtureDemapper;

/** Decodes one list at one channel, as though that channel were known. */
public final class CoherentDecoder {
  private static final double[] UNWEIGHTED = {0};

  /** Odds below this are beyond the decoder's precision. */
  private static final double RESOLUTION = 1e-14;

  private final SymbolMapping mapping;
  private final @Nullable MixtureDemapper mixture;
  private final Demapper demapper;
  private final HypothesisDecoder decoder;
  private final float[] llrs;
  private final byte[] word;
  private final boolean pinned;
  private double listOdds;
  private double unvisitedOdds;
  private int found;

  public CoherentDecoder(SymbolMapping mapping, @Nullable MixtureDemapper mixture, int listSize) {
    this.mixture = mixture;
    demapper = new Demapper(mapping, mixture);
    this.mapping = mapping;
    decoder = HypothesisDecoder.of(mapping.code, listSize);
    pinned = mapping.code.isPinned();
    llrs = new float[mapping.code.length()];
    word = new byte[mapping.code.length()];
  }

  /** Writes the message and its error probability 1 − Γ*, and counts one more list. */
  public void decode(double[] samples, ChannelState channel, double noisePower, Verdict out) {
    if (mixture != null && mixture.outliers().isActive()) {
      mixture.weigh(samples, channel, noisePower);
    }
    demapper.demap(samples, channel, noisePower, llrs, 0);
    found = decoder.decode(llrs, UNWEIGHTED, 1);
    out.lists++;
    if (found == 0) {
      Arrays.fill(out.message, (byte) 0);
      out.errorProbability = 1;
      return;
    }
    decoder.read(0, out.message, word);
    listOdds = 0;
    for (int rank = 1; rank < found; rank++) {
      listOdds += Math.exp(decoder.logMass(rank) - decoder.logMass(0));
    }
    unvisitedOdds = Math.exp(decoder.logUnvisited(0) - decoder.logMass(0));
    // Q* halves the unvisited mass at a pin, but a pin is a code bit, whose own LLR says better.
    int last = word.length - 1;
    double atPin = pinned ? 2 / (1 + Math.exp(-llrs[last])) : 1;
    out.errorProbability = 1 / (1 + 1 / (listOdds + (atPin == 0 ? 0 : atPin * unvisitedOdds)));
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
    return logMass < -1e-300 ? -Math.log(-logMass) : -SymbolMapping.logDoubt(llrs);
  }

  private double logWithOdds(double odds) {
    return SymbolMapping.logProbability(word, llrs) + (odds < RESOLUTION ? 0 : Math.log1p(odds));
  }
}
