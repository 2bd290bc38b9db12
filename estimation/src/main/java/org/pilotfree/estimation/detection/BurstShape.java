package org.pilotfree.estimation.detection;

import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Pulse;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.search.FrameEstimate;

/**
 * What follows for the search from a frame format and from what the receiver is told: the SNRs that
 * matter, how far it looks, and how fine its grid is.
 *
 * @param pilots a burst's symbols, with 0 for each unknown one
 * @param bandOffset the largest carrier offset, in cycles a symbol
 * @param maxDelay the most symbols by which an echo follows the first path
 * @param doppler the paths' highest Doppler shift, in cycles a symbol
 * @param longest the symbols in the longest burst of all the receiver's formats
 */
public record BurstShape(
    PolarCode code,
    Alphabet alphabet,
    double[] pilots,
    int antennas,
    Pulse pulse,
    double bandOffset,
    double maxDelay,
    double doppler,
    int longest) {
  /** Up to this offset, one matched filter loses no more than 0.3 dB. */
  private static final double NARROW = 0.1;

  /** A burst is looked for again for up to so many of its lengths. */
  private static final int LOOKBACK = 6;

  int symbols() {
    return pilots.length / 2;
  }

  boolean hasPilots() {
    return Samples.power(pilots) > 0;
  }

  /** Whether the receiver is told of echoes or of fading. */
  boolean isRich() {
    return maxDelay > 0 || doppler > 0;
  }

  /** Whether a burst's frequency is first taken from the spectrum. */
  public boolean wide() {
    return bandOffset > NARROW;
  }

  /**
   * The largest offset from the frequency that a zone is tuned to. In a wide band that is 3.3
   * deviations of a spectral peak's place, which only the pulse's roll-off shows.
   */
  public double maxOffset() {
    if (!wide()) {
      return bandOffset;
    }
    double noise = antennas / thresholdSnr();
    double information = Math.PI * Math.PI / (4 * Math.max(0.2, pulse.rolloff())) * symbols();
    double deviation = Math.sqrt((0.31 + noise + noise * noise) / (information * antennas));
    // Echoes tilt the spectrum, whatever the burst's length.
    return Math.max(maxDelay > 0 ? 0.16 : 0.06, Math.min(0.25, 3.3 * deviation));
  }

  /** The symbols by which the strongest path may start outside a zone. */
  int margin() {
    return (int) Math.ceil(maxDelay) + 1;
  }

  /** The symbols that the taps reach to each side of that path, with the pulse's tails. */
  int reach() {
    return margin() + 2;
  }

  int span() {
    return pulse.span();
  }

  /** The most starts of a zone that the equaliser weighs. */
  int mostStarts() {
    return symbols() / 4 + 8;
  }

  /** The most symbol periods that a fit spans. */
  int longestFit() {
    return symbols() + 2 * reach() + Math.max(mostStarts() + 2 * margin(), 2 * span() + 3);
  }

  /** The symbols after the last start's window that are looked at. */
  int flank() {
    return flank(symbols());
  }

  private int flank(int symbols) {
    return Math.max(symbols / 4, margin() + reach() + 5);
  }

  /** No burst is found that starts more than this many symbols ago. */
  int lookback() {
    return LOOKBACK * longest + flank(longest);
  }

  /** The symbols of its past that a stream must keep. */
  int history() {
    return lookback() + 2 * (longest + span() + flank(longest)) + 128;
  }

  /** Whether two bursts overlap that are so far apart in time and in frequency. */
  boolean overlap(double symbolsApart, double cyclesApart) {
    return Math.abs(symbolsApart) < symbols() + maxDelay
        && Math.abs(cyclesApart) < 1 + pulse.rolloff();
  }

  /** The pulse through its matched filter. */
  double raisedCosine(double time) {
    double edge = 2 * pulse.rolloff() * time;
    double taper =
        Math.abs(1 - edge * edge) < 1e-8
            ? Math.PI / 4
            : Math.cos(Math.PI * edge / 2) / (1 - edge * edge);
    return time == 0 ? 1 : taper * Math.sin(Math.PI * time) / (Math.PI * time);
  }

  FrameEstimate newEstimate() {
    return new FrameEstimate(code.messageLength(), Blocks.equal(1), symbols(), antennas);
  }

  /** The Es/N0, summed over the antennas, at which the frame's rate is the channel's capacity. */
  double capacitySnr() {
    return Math.pow(2, (double) code.messageLength() / symbols()) - 1;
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
    return 1 + Math.max(0.6 * capacitySnr() / antennas, 3.5 / Math.sqrt(symbols() * antennas));
  }

  /** How many times finer than usual the grid is, since a high rate bears less error. */
  int fineness() {
    return capacitySnr() > 6 ? 4 : capacitySnr() > 1.5 ? 2 : 1;
  }

  /**
   * How many times its usual survivors a blind search of so many taps needs. More points make more
   * rival channels, and so does an offset, which takes many symbols to tell from echoes.
   */
  int richness(int taps) {
    int byOffset = taps > 1 && maxDelay > 0 ? (int) Math.ceil(maxOffset() / 0.04) : 1;
    return Math.max(1, Math.min(4, alphabet.size / 4)) * Math.max(1, Math.min(3, byOffset));
  }

  /** How much further than in a short burst the grid may underrate the true cell's log mass. */
  double logGridError() {
    return 16 * Math.max(0, Math.sqrt(symbols() / 64.0) - 1);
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
    return 4.5 * Math.sqrt(variance / symbols()) / 2;
  }

  /** A fit looks this far, so that a true offset at the range's edge can err to both sides. */
  double fittedOffset() {
    return maxOffset() > 0 ? maxOffset() + 0.25 / symbols() : 0;
  }
}
