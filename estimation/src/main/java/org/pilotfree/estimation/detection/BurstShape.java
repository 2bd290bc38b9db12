package org.pilotfree.estimation.detection;

import org.pilotfree.channel.Pulse;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.PolarCode;

/**
 * What follows from a frame format for the search: the SNRs that matter, and how fine its grid is.
 *
 * @param symbols the symbols in a burst
 * @param maxOffset the largest carrier offset, in cycles a symbol
 */
public record BurstShape(
    PolarCode code, Alphabet alphabet, int symbols, int antennas, Pulse pulse, double maxOffset) {
  /** The Es/N0, summed over the antennas, at which the frame's rate is the channel's capacity. */
  double capacitySnr() {
    return Math.pow(2, (double) code.messageLength() / symbols) - 1;
  }

  /** About where a short code begins to work: 3 dB above that. */
  double thresholdSnr() {
    return 2 * capacitySnr();
  }

  /** Acquisition takes no SNR to be higher, so that a cell near the truth still fits. */
  double highestSnr() {
    return Math.max(Math.max(4, 6.4 / alphabet.spacing), 4 * capacitySnr());
  }

  /** Acquisition takes none to be lower. */
  double lowestSnr() {
    return 1.3 * capacitySnr();
  }

  /** A window must have this multiple of the noise floor's power to be searched. */
  double contrast() {
    return 1 + Math.max(0.6 * capacitySnr() / antennas, 3.5 / Math.sqrt(symbols * antennas));
  }

  /** Noise alone all but never gives a window this multiple of the floor's power. */
  double clearContrast() {
    return 1 + Math.max(1.3 * capacitySnr() / antennas, 6 / Math.sqrt(symbols * antennas));
  }

  /** How many times finer than usual the grid is, since a high rate bears less error. */
  int fineness() {
    return capacitySnr() > 6 ? 4 : capacitySnr() > 1.5 ? 2 : 1;
  }

  /** How much further than in a short burst the grid may underrate the true cell's log mass. */
  double logGridError() {
    return 16 * Math.max(0, Math.sqrt(symbols / 64.0) - 1);
  }

  /**
   * How far the log of the gain's size may be from what a burst's power gives, because its points
   * differ in energy: 4.5 standard deviations.
   */
  double levelSpread() {
    double variance = 0;
    for (int p = 0; p < alphabet.size; p++) {
      variance += Math.pow(alphabet.energy(p) - 1, 2) / alphabet.size;
    }
    return 4.5 * Math.sqrt(variance / symbols) / 2;
  }

  /** A fit looks this far, so that a true offset at the range's edge can err to both sides. */
  double fittedOffset() {
    return maxOffset > 0 ? maxOffset + 0.25 / symbols : 0;
  }
}
