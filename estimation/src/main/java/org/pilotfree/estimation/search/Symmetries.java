package org.pilotfree.estimation.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;

/**
 * Which phase rotations of a frame's blocks take codewords to codewords, so that no receiver can
 * tell the two channels apart. A phase rotation is an affine map of the bits, so the share of such
 * words follows from a rank over GF(2). Immutable once built.
 */
public final class Symmetries {
  /** Shares below 2 to the minus this are not worked out. */
  private static final int MAX_RANK = 40;

  /**
   * An ambiguous rotation.
   *
   * @param quarters the multiple of 90 degrees of each block
   * @param share the share of codewords that it takes to codewords
   */
  public record Rotation(int[] quarters, double share) {}

  private final Blocks blocks;
  private final int length;

  /** Whether a rotation by 180 degrees does more to the bits than add a constant. */
  private final boolean negationMixes;

  private final BitSet zeroWord;
  private final BitSet[] generators;

  /** The code's linear part, with each row's message behind it. */
  private final Span code;

  private final List<Rotation> rotations = new ArrayList<>();

  /** A code bit that is the same in every codeword, and so shows the gain's sign; or −1. */
  final int fixedBit;

  final int fixedValue;

  public Symmetries(SymbolMapping mapping, Blocks blocks) {
    this.blocks = blocks;
    length = mapping.code.length();
    byte[] message = new byte[mapping.code.messageLength()];
    zeroWord = pack(mapping.code.encode(message));
    generators = new BitSet[message.length];
    code = new Span(length);
    BitSet varying = new BitSet();
    for (int k = 0; k < message.length; k++) {
      message[k] = 1;
      generators[k] = sum(pack(mapping.code.encode(message)), zeroWord);
      message[k] = 0;
      varying.or(generators[k]);
      BitSet row = sum(generators[k], new BitSet());
      row.set(length + k);
      code.add(row);
    }
    fixedBit = varying.previousClearBit(length - 1);
    fixedValue = fixedBit >= 0 && zeroWord.get(fixedBit) ? 1 : 0;
    int symmetry = isAffine(mapping.alphabet, 1) ? 4 : isAffine(mapping.alphabet, 2) ? 2 : 1;
    int[] negated = mapping.alphabet.rotatedLabels(Math.PI);
    negationMixes =
        IntStream.range(0, negated.length).anyMatch(p -> (negated[p] ^ p) != negated[0]);
    for (int index = 1; index < Math.pow(symmetry, blocks.count()); index++) {
      int[] quarters = new int[blocks.count()];
      for (int b = 0, rest = index; b < quarters.length; b++, rest /= symmetry) {
        quarters[b] = rest % symmetry * 4 / symmetry;
      }
      double share = share(mapping, quarters);
      if (share > 0) {
        rotations.add(new Rotation(quarters, share));
      }
    }
  }

  public List<Rotation> rotations() {
    return List.copyOf(rotations);
  }

  /** The message of a codeword after a rotation, or null if that is no codeword. */
  byte @Nullable [] messageAfter(Rotation rotation, byte[] codeword, SymbolMapping mapping) {
    BitSet word = sum(rotated(mapping, rotation.quarters(), pack(codeword)), zeroWord);
    return code.reduce(word) ? unpack(word, length, generators.length) : null;
  }

  /** Any other rotation takes a codeword to a codeword no more often than chance. */
  private static boolean isAffine(Alphabet alphabet, int quarters) {
    int[] to = alphabet.rotatedLabels(quarters * Math.PI / 2);
    return to.length > 0
        && IntStream.range(1, to.length)
            .allMatch(p -> to[p] == (to[p & p - 1] ^ to[p & -p] ^ to[0]));
  }

  private double share(SymbolMapping mapping, int[] quarters) {
    BitSet rotatedZero = rotated(mapping, quarters, zeroWord);
    Span reachable = new Span(length);
    // A rotation that only adds a constant to the bits takes all codewords alike.
    boolean mixes = Arrays.stream(quarters).anyMatch(q -> q % 2 == 1 || q == 2 && negationMixes);
    for (int k = 0; mixes && k < generators.length; k++) {
      BitSet change = sum(rotated(mapping, quarters, sum(zeroWord, generators[k])), rotatedZero);
      code.reduce(change);
      reachable.add(change);
      if (reachable.rank() > MAX_RANK) {
        return 0;
      }
    }
    BitSet needed = sum(rotatedZero, zeroWord);
    code.reduce(needed);
    return reachable.reduce(needed) ? Math.scalb(1.0, -reachable.rank()) : 0;
  }

  private BitSet rotated(SymbolMapping mapping, int[] quarters, BitSet word) {
    double[] symbols = new double[2 * mapping.symbols];
    mapping.modulate(unpack(word, 0, length), symbols);
    ChannelState back = new ChannelState(blocks, mapping.symbols);
    for (int b = 0; b < quarters.length; b++) {
      back.gains()[2 * b] = Math.cos(quarters[b] * Math.PI / 2);
      back.gains()[2 * b + 1] = -Math.sin(quarters[b] * Math.PI / 2);
    }
    back.spreadGains();
    float[] llrs = new float[length];
    new Demapper(mapping, null).demap(symbols, back, 1e-6, llrs, 0);
    BitSet result = new BitSet();
    for (int i = 0; i < length; i++) {
      result.set(i, llrs[i] < 0);
    }
    return result;
  }

  private static BitSet sum(BitSet a, BitSet b) {
    BitSet sum = (BitSet) a.clone();
    sum.xor(b);
    return sum;
  }

  private static BitSet pack(byte[] bits) {
    BitSet packed = new BitSet();
    for (int i = 0; i < bits.length; i++) {
      packed.set(i, bits[i] != 0);
    }
    return packed;
  }

  private static byte[] unpack(BitSet packed, int from, int count) {
    byte[] bits = new byte[count];
    for (int i = 0; i < count; i++) {
      bits[i] = (byte) (packed.get(from + i) ? 1 : 0);
    }
    return bits;
  }
}
