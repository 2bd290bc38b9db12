package org.pilotfree.receiver;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Modulation;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.estimation.search.SymbolMapping;
import org.pilotfree.estimation.search.Symmetries;

/**
 * How a message becomes symbols. Both ends of a link must use the same. Immutable, and safe to
 * share between threads.
 */
public final class FrameFormat {
  /** The version of the interleaver, whitening and pilots that these frames use on the air. */
  public static final int VERSION = 1;

  /**
   * The version of the interleaver and whitening of frames {@linkplain #inNetwork in a network}.
   *
   * @since 0.3.0
   */
  public static final int NETWORK_VERSION = 1;

  private static final int MAX_PILOTS = 1024;
  private static final int MAX_KNOWN = 4096;

  private final PolarCode code;
  private final Modulation modulation;
  private final Alphabet alphabet;
  private final int[] order;
  private final byte[] whitening;
  private final Blocks blocks;
  private final double[] pilots;
  private final boolean hasPilots;
  private final @Nullable String network;
  private final Map<String, Symmetries> symmetries = new ConcurrentHashMap<>();

  private FrameFormat(FrameFormat data, Blocks blocks, double[] pilots) {
    code = data.code;
    modulation = data.modulation;
    alphabet = data.alphabet;
    order = data.order;
    whitening = data.whitening;
    this.blocks = blocks;
    this.pilots = pilots;
    hasPilots = true;
    network = data.network;
  }

  private FrameFormat(FrameFormat frame, String network) {
    code = frame.code;
    modulation = frame.modulation;
    alphabet = frame.alphabet;
    blocks = frame.blocks;
    pilots = frame.pilots;
    hasPilots = frame.hasPilots;
    this.network = network;
    FrameSequence sequence = new NetworkSequence(network, code, modulation.bitsPerSymbol());
    order = IntStream.range(0, code.length()).toArray();
    sequence.shuffle(order);
    whitening = sequence.bits(code.length());
  }

  private FrameFormat(
      PolarCode code, Modulation modulation, boolean mixed, Blocks dataBlocks, int perBlock) {
    this.code = code;
    this.modulation = modulation;
    alphabet = Alphabet.of(modulation);
    int bits = modulation.bitsPerSymbol();
    if (code.length() % bits != 0) {
      throw new IllegalArgumentException(
          code
              + " has "
              + code.length()
              + " bits, which do not fill "
              + modulation
              + " symbols; use a multiple of "
              + bits
              + ", or BPSK");
    }
    FrameSequence sequence = FrameSequence.common();
    order = IntStream.range(0, code.length()).toArray();
    boolean altered = mixed && !code.isStandardized();
    if (altered) {
      sequence.shuffle(order);
    }
    whitening = altered ? sequence.bits(code.length()) : new byte[code.length()];
    int[] ends = dataBlocks.boundaries(code.length() / bits);
    int[] lengths = new int[dataBlocks.count()];
    Arrays.setAll(lengths, b -> ends[b + 1] - ends[b] + perBlock);
    blocks = Blocks.ofLengths(lengths);
    pilots = new double[2 * Arrays.stream(lengths).sum()];
    Constellation ofPilots = bits == 1 ? Constellation.BPSK : Constellation.QPSK;
    double[] symbol = new double[2];
    for (int b = 0; b < lengths.length; b++) {
      for (int p = 0; p < perBlock; p++) {
        ofPilots.modulate(sequence.bits(ofPilots.bitsPerSymbol()), symbol);
        int position = ends[b] + b * perBlock + (2 * p + 1) * lengths[b] / (2 * perBlock);
        System.arraycopy(symbol, 0, pilots, 2 * position, 2);
      }
    }
    hasPilots = perBlock > 0;
    network = null;
  }

  /**
   * A frame with no pilots. The code is {@linkplain PolarCode#pinned pinned}, which costs a message
   * bit unless it has a CRC, and its bits are interleaved and whitened. A 5G code stays as the
   * standard has it.
   *
   * @param code the code, as it is sent
   * @param constellation the modulation
   */
  public static FrameFormat pilotFree(PolarCode code, Constellation constellation) {
    return pilotFree(code, (Modulation) constellation);
  }

  /**
   * The same for any modulation.
   *
   * @param code the code, as it is sent
   * @param modulation a constellation, or a table of points
   * @since 0.3.0
   */
  public static FrameFormat pilotFree(PolarCode code, Modulation modulation) {
    return new FrameFormat(
        code.isStandardized() ? code : code.pinned(), modulation, true, Blocks.equal(1), 0);
  }

  /**
   * The interleaved and whitened frame of {@link #pilotFree} with no bit pinned. It is for a
   * receiver that has the gain's sign from elsewhere: from perfect CSI, or from {@linkplain
   * #withKnownSymbols known symbols}.
   *
   * @param code the code, as it is sent
   * @param constellation the modulation
   * @since 0.2.0
   */
  public static FrameFormat unpinned(PolarCode code, Constellation constellation) {
    return unpinned(code, (Modulation) constellation);
  }

  /**
   * The same for any modulation.
   *
   * @param code the code, as it is sent
   * @param modulation a constellation, or a table of points
   * @since 0.3.0
   */
  public static FrameFormat unpinned(PolarCode code, Modulation modulation) {
    return new FrameFormat(code, modulation, true, Blocks.equal(1), 0);
  }

  /**
   * The code's bits as they are, for a channel that is known.
   *
   * @param code the code, as it is sent
   * @param constellation the modulation
   */
  public static FrameFormat bare(PolarCode code, Constellation constellation) {
    return bare(code, (Modulation) constellation);
  }

  /**
   * The same for any modulation.
   *
   * @param code the code, as it is sent
   * @param modulation a constellation, or a table of points
   * @since 0.3.0
   */
  public static FrameFormat bare(PolarCode code, Modulation modulation) {
    return new FrameFormat(code, modulation, false, Blocks.equal(1), 0);
  }

  /**
   * An interleaved and whitened frame, not pinned, with pilots of energy 1 spread evenly through
   * each block.
   *
   * @param code the code, as it is sent
   * @param constellation the modulation
   * @param dataBlocks how the data symbols divide into blocks
   * @param pilotsPerBlock the pilots added to each block, from 1
   */
  public static FrameFormat withPilots(
      PolarCode code, Constellation constellation, Blocks dataBlocks, int pilotsPerBlock) {
    return withPilots(code, (Modulation) constellation, dataBlocks, pilotsPerBlock);
  }

  /**
   * The same for any modulation.
   *
   * @param code the code, as it is sent
   * @param modulation a constellation, or a table of points
   * @param dataBlocks how the data symbols divide into blocks
   * @param pilotsPerBlock the pilots added to each block, from 1
   * @since 0.3.0
   */
  public static FrameFormat withPilots(
      PolarCode code, Modulation modulation, Blocks dataBlocks, int pilotsPerBlock) {
    if (pilotsPerBlock < 1 || pilotsPerBlock > MAX_PILOTS) {
      throw new IllegalArgumentException(
          pilotsPerBlock + " pilots a block were asked for; use 1 to " + MAX_PILOTS);
    }
    return new FrameFormat(code, modulation, true, dataBlocks, pilotsPerBlock);
  }

  /**
   * This frame with known symbols among its own, as a standard's pilots are. Its data symbols stay
   * as they are, and fill the other positions in order. Give the receiver any blocks.
   *
   * @param positions the known symbols' places in the longer frame, from 0 and rising
   * @param values I and Q of each, on the scale where the data's mean energy is 1
   * @since 0.2.0
   */
  public FrameFormat withKnownSymbols(int[] positions, float[] values) {
    if (hasPilots) {
      throw new IllegalArgumentException(
          "The frame has pilots already; start from pilotFree, unpinned or bare");
    }
    if (positions.length < 1
        || positions.length > MAX_KNOWN
        || values.length != 2 * positions.length) {
      throw new IllegalArgumentException(
          "Got "
              + positions.length
              + " positions and "
              + values.length
              + " floats; give 1 to "
              + MAX_KNOWN
              + " positions, with I and Q for each");
    }
    double[] known = new double[2 * (symbols() + positions.length)];
    for (int p = 0; p < positions.length; p++) {
      if (positions[p] <= (p == 0 ? -1 : positions[p - 1]) || positions[p] >= known.length / 2) {
        throw new IllegalArgumentException(
            "Known symbol "
                + p
                + " is at "
                + positions[p]
                + "; give rising positions from 0 to "
                + (known.length / 2 - 1));
      }
      double size = Math.hypot(values[2 * p], values[2 * p + 1]);
      if (!(size >= 0.01 && size <= 100)) {
        throw new IllegalArgumentException(
            "Known symbol "
                + p
                + " has the size "
                + size
                + "; use 0.01 to 100, and leave empty places out of the frame");
      }
      known[2 * positions[p]] = values[2 * p];
      known[2 * positions[p] + 1] = values[2 * p + 1];
    }
    return new FrameFormat(this, Blocks.equal(1), known);
  }

  /**
   * This frame with an interleaver and a whitening of its own, which follow from an ID, the code as
   * it is sent and the bits in a symbol. To a receiver of any other network or code it is then just
   * random symbols. Any pilots stay as they are, and a bare frame is bare no longer. This is not
   * encryption: whoever knows or guesses the ID can receive and send.
   *
   * @param id 1 to 256 characters, whose case counts; it replaces any earlier ID
   * @throws IllegalArgumentException for a 5G code, whose bits the standard fixes
   * @since 0.3.0
   */
  public FrameFormat inNetwork(String id) {
    if (code.isStandardized()) {
      throw new IllegalArgumentException(
          code
              + " is sent as the standard has it, so it takes no network; use its scrambling, or a code that is not of 5G");
    }
    return new FrameFormat(this, NetworkSequence.canonical(id));
  }

  /**
   * The ID of its {@linkplain #inNetwork network}, if it has one.
   *
   * @since 0.3.0
   */
  public Optional<String> network() {
    return Optional.ofNullable(network);
  }

  /** The code as it is sent, after any pinning. */
  public PolarCode code() {
    return code;
  }

  /**
   * The modulation, if it is one of the usual ones.
   *
   * @throws IllegalStateException if it is a table of points
   */
  public Constellation constellation() {
    if (!(modulation instanceof Constellation constellation)) {
      throw new IllegalStateException("This format has a table of points; call modulation()");
    }
    return constellation;
  }

  /**
   * The modulation, whatever its kind.
   *
   * @since 0.3.0
   */
  public Modulation modulation() {
    return modulation;
  }

  Alphabet alphabet() {
    return alphabet;
  }

  /** The bits in a message. */
  public int messageLength() {
    return code.messageLength();
  }

  /**
   * The bytes of a {@linkplain Packing packed} message. They are whole if {@link #messageLength} is
   * a multiple of 8.
   *
   * @since 0.3.0
   */
  public int messageBytes() {
    return Packing.bytesFor(messageLength());
  }

  /** The symbols in a frame, pilots included. A frame has twice as many floats. */
  public int symbols() {
    return pilots.length / 2;
  }

  /** The blocks that the pilots were placed for, pilots included; with no pilots, one block. */
  public Blocks blocks() {
    return blocks;
  }

  /**
   * The phase rotations of the given blocks that take some codewords to other codewords, down to a
   * share of 2^−40. With no pilots, such a word cannot be told from its twin, and is rejected.
   *
   * @param channelBlocks the runs of symbols that each share a gain
   */
  public List<Ambiguity> ambiguities(Blocks channelBlocks) {
    if (hasPilots()) {
      return List.of();
    }
    return symmetries(channelBlocks).rotations().stream()
        .map(
            t ->
                new Ambiguity(
                    Arrays.stream(t.quarters()).mapToObj(q -> 90 * q).toList(), t.share()))
        .toList();
  }

  /**
   * A phase rotation of the channel that a receiver cannot see.
   *
   * @param degrees the rotation of each block
   * @param share the share of all messages that it concerns
   */
  public record Ambiguity(List<Integer> degrees, double share) {}

  boolean hasPilots() {
    return hasPilots;
  }

  /** A block with no pilot would have no estimate at all. */
  void requirePilotsIn(Blocks channelBlocks) {
    int[] ends = channelBlocks.boundaries(symbols());
    for (int b = 0; b < channelBlocks.count(); b++) {
      if (IntStream.range(ends[b], ends[b + 1])
          .allMatch(i -> pilots[2 * i] == 0 && pilots[2 * i + 1] == 0)) {
        throw new IllegalArgumentException(
            "Block "
                + b
                + " of the receiver's "
                + channelBlocks.count()
                + " has no pilot, since the format's pilots were placed for "
                + blocks.count()
                + "; give FrameFormat.withPilots the same blocks, or leave out blocks()");
      }
    }
  }

  double[] pilots() {
    return pilots;
  }

  SymbolMapping newMapping() {
    return new SymbolMapping(code, modulation, alphabet, order, whitening, pilots);
  }

  Symmetries symmetries(Blocks channelBlocks) {
    return symmetries.computeIfAbsent(
        Arrays.toString(channelBlocks.boundaries(symbols())),
        key -> new Symmetries(newMapping(), channelBlocks));
  }
}
