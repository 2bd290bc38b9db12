package org.pilotfree.coding;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.pilotfree.coding.nr.NrLayout;
import org.pilotfree.coding.nr.NrTables;
import org.pilotfree.coding.tree.MotherCode;
import org.pilotfree.coding.tree.PolarTransform;

/**
 * The 5G NR polar chains of TS 38.212. CRC and parity-check bits become frozen constraints, so the
 * decoder uses them as it goes and Q* counts them.
 */
public final class NrCodes {
  private static final Crc CRC6 = Crc.named("crc6");
  private static final Crc CRC11 = Crc.named("crc11");
  private static final Crc CRC24C = Crc.named("crc24c");
  private static final int MAX_SENT = 8192;
  private static final int LEAST_DCI_BITS = 12;
  private static final int PBCH_BITS = 864;

  private NrCodes() {}

  /**
   * Uplink control information (§6.3.1): CRC11, or for up to 19 bits CRC6 and three parity-check
   * bits, then rate matching and the channel interleaver. On the air it is {@linkplain #scrambled
   * scrambled} too. Sionna 1.2.1 departs from the standard, and so from this, for 12 to 19 bits and
   * for some punctured sizes, such as 24 in 96.
   *
   * @param a message bits, from 12
   * @param e bits sent, up to 8192
   * @throws IllegalArgumentException for sizes that need code block segmentation
   */
  public static PolarCode uplink(int a, int e) {
    String name = "nr-uplink:" + a + "," + e;
    Require.that(a >= 12, name + ": under 12 bits 5G uses no polar code; use A of 12 or more");
    Require.that(
        a < 1013 && (a < 360 || e < 1088),
        name
            + " needs code block segmentation, which is not supported;"
            + " use A under 360, or A under 1013 with E under 1088");
    Crc crc = a < 20 ? CRC6 : CRC11;
    int parityChecks = a < 20 ? 3 : 0;
    requireSent(name, e, a + crc.length() + parityChecks);
    NrLayout layout = NrLayout.of(a + crc.length(), e, 1024, parityChecks);
    int[][] terms = crcTerms(layout, layout.data(), crc);
    for (int check : layout.parityChecks()) {
      terms[check] =
          Arrays.stream(layout.data()).filter(i -> i < check && (check - i) % 5 == 0).toArray();
    }
    int[] sent =
        Arrays.stream(NrTables.triangularInterleaver(e)).map(i -> layout.sent()[i]).toArray();
    return new PolarCode(
        name,
        new MotherCode(terms, layout.shortened()),
        Arrays.copyOf(layout.data(), a),
        RateMatching.standard(terms.length, sent, new byte[e], layout.shortened()));
  }

  /**
   * Downlink control information (§7.3): CRC24C masked with the RNTI, the input interleaver and
   * rate matching. On the air it is {@linkplain #scrambled scrambled} too.
   *
   * @param a message bits, 1 to 140; under 12, zeros are appended up to 12, as §7.3.1 says
   * @param e bits sent, up to 8192
   * @param rnti 0 to 65535
   */
  public static PolarCode downlink(int a, int e, int rnti) {
    String name = "nr-downlink:" + a + "," + e + "," + rnti;
    Require.that(a >= 1 && a <= 140, name + ": A is " + a + "; use 1 to 140");
    Require.that(rnti >= 0 && rnti <= 0xFFFF, name + ": RNTI is " + rnti + "; use 0 to 65535");
    int padded = Math.max(a, LEAST_DCI_BITS);
    requireSent(name, e, padded + 24);
    byte[] leadingOnes = new byte[24 + padded];
    Arrays.fill(leadingOnes, 0, 24, (byte) 1);
    byte[] crcMask = CRC24C.checkBits(leadingOnes);
    for (int i = 0; i < 16; i++) {
      crcMask[8 + i] ^= (byte) ((rnti >>> (15 - i)) & 1);
    }
    return interleavedCrc(name, a, e, crcMask);
  }

  /**
   * The RNTI whose downlink codewords are the complements of this RNTI's, if there is one. Its
   * frames are this one's under the gain −h, so no receiver without pilots can tell the two apart.
   * It is the RNTI with its last bit flipped, unless the code is shortened.
   *
   * @param a the message bits A
   * @param e the bits sent, E
   * @param rnti the RNTI that masks the CRC, from 0 to 65,535
   * @since 0.2.0
   */
  public static OptionalInt oppositeRnti(int a, int e, int rnti) {
    MotherCode mother = downlink(a, e, rnti).mother();
    int[] inputs = new int[PolarTransform.words(mother.length())];
    for (int i = 0; i < mother.length(); i++) {
      inputs[i >>> 5] |= (mother.isShortened(i) ? 0 : 1) << i;
    }
    PolarTransform.apply(inputs);
    int padded = Math.max(a, LEAST_DCI_BITS);
    int[] inputOfBit = interleaved(NrLayout.of(padded + 24, e, 512, 0).data());
    List<Integer> masked = IntStream.of(inputOfBit).skip(padded + 8).boxed().toList();
    int other = rnti;
    for (int i = 0; i < mother.length(); i++) {
      if (mother.isFrozen(i) && mother.violation(inputs, i) == 1) {
        if (!masked.contains(i)) {
          return OptionalInt.empty();
        }
        other ^= 0x8000 >> masked.indexOf(i);
      }
    }
    return other == rnti ? OptionalInt.empty() : OptionalInt.of(other);
  }

  /**
   * An uplink or downlink code as it is on the air: with the Gold sequence of TS 38.211 §5.2.1
   * added.
   *
   * @param code the code, as it is sent
   * @param cInit the sequence's seed, 0 to 2^31 − 1
   * @see #downlinkSeed
   * @see #uplinkSeed
   * @since 0.2.0
   */
  public static PolarCode scrambled(PolarCode code, int cInit) {
    Require.that(
        code.isStandardized() && !code.rateMatching().isScrambled(),
        code
            + (code.isStandardized() ? " is scrambled already" : " is no 5G code")
            + "; scramble only nr-uplink and nr-downlink");
    Require.that(cInit >= 0, "c_init is " + cInit + "; use 0 to 2^31 - 1");
    return code.with(
        code + ", scrambled by " + cInit,
        code.rateMatching().scrambled(NrTables.goldSequence(cInit, 0, code.length())));
  }

  /**
   * The c_init of a PDCCH, (rnti·2^16 + id) mod 2^31, from TS 38.211 §7.3.2.3.
   *
   * @param id n_ID: pdcch-DMRS-ScramblingID in a UE-specific search space that has one, and else
   *     the cell
   * @param rnti n_RNTI: the C-RNTI in such a search space, and else 0, whatever masks the CRC
   * @since 0.2.0
   */
  public static int downlinkSeed(int id, int rnti) {
    return seed(id, 0xFFFF, rnti, 16);
  }

  /**
   * The c_init of PUCCH formats 2 to 4, rnti·2^15 + id, from TS 38.211 §6.3.2.5.1 and §6.3.2.6.1.
   *
   * @param id n_ID: dataScramblingIdentityPUSCH if there is one, and else the cell
   * @param rnti the C-RNTI
   * @since 0.2.0
   */
  public static int uplinkSeed(int id, int rnti) {
    return seed(id, 1023, rnti, 15);
  }

  /**
   * The broadcast channel (§7.1.3 to §7.1.5), scrambled as in TS 38.211 §7.3.3.1. A codeword has
   * 864 bits. The message is the 32 bits that enter the CRC: the payload after the interleaving of
   * §7.1.1 and the first scrambling of §7.1.2. To read the MIB, descramble it and then
   * de-interleave it.
   *
   * @param cell the physical cell identity, 0 to 1007
   * @param index v of TS 38.211, 0 to 7: the three lowest bits of the SS/PBCH block's index, or the
   *     two lowest where a burst has at most four blocks
   */
  public static PolarCode broadcast(int cell, int index) {
    String name = "nr-pbch:" + cell + "," + index;
    Require.that(cell >= 0 && cell <= 1007, name + ": the cell is " + cell + "; use 0 to 1007");
    Require.that(index >= 0 && index <= 7, name + ": the index is " + index + "; use 0 to 7");
    PolarCode code = interleavedCrc(name, 32, PBCH_BITS, new byte[24]);
    return code.with(
        name,
        code.rateMatching().scrambled(NrTables.goldSequence(cell, PBCH_BITS * index, PBCH_BITS)));
  }

  /**
   * A code of any length with the information set and rate matching of §5.3.1 and §5.4.1, but with
   * the dynamic frozen inputs of {@link PolarCodes} and no CRC. It is no standard's code; it makes
   * room for pilots in a frame of a given length.
   *
   * @param k message bits, from 1 to 1012
   * @param e bits sent, from k to 8192
   */
  public static PolarCode rateMatched(int k, int e) {
    String name = "rate-matched:" + k + "," + e;
    Require.that(k >= 1 && k <= 1012, name + ": K is " + k + "; use 1 to 1012");
    requireSent(name, e, k);
    NrLayout layout = NrLayout.of(k, e, 1024, 0);
    int[][] terms = new int[layout.shortened().length][];
    for (int i = 0; i < terms.length; i++) {
      if (Arrays.binarySearch(layout.data(), i) < 0) {
        terms[i] = layout.shortened()[i] ? new int[0] : PolarCodes.convolutional(i);
      }
    }
    return new PolarCode(
        name,
        new MotherCode(terms, layout.shortened()),
        layout.data(),
        RateMatching.of(layout.sent(), layout.shortened()));
  }

  private static int seed(int id, int mostId, int rnti, int shift) {
    Require.that(
        id >= 0 && id <= mostId, "The scrambling identity is " + id + "; use 0 to " + mostId);
    Require.that(rnti >= 0 && rnti <= 0xFFFF, "The RNTI is " + rnti + "; use 0 to 65535");
    return ((rnti << shift) + id) & Integer.MAX_VALUE;
  }

  /** The input that each bit of the message and its CRC goes to, through the input interleaver. */
  static int[] interleaved(int[] inputs) {
    int[] interleaver = NrTables.inputInterleaver(inputs.length);
    int[] inputOfBit = new int[interleaver.length];
    for (int k = 0; k < inputOfBit.length; k++) {
      inputOfBit[interleaver[k]] = inputs[k];
    }
    return inputOfBit;
  }

  private static PolarCode interleavedCrc(String name, int a, int e, byte[] crcMask) {
    int padded = Math.max(a, LEAST_DCI_BITS);
    NrLayout layout = NrLayout.of(padded + 24, e, 512, 0);
    int[] inputOfBit = interleaved(layout.data());
    int[][] terms = crcTerms(layout, inputOfBit, CRC24C);
    for (int k = a; k < padded; k++) {
      terms[inputOfBit[k]] = new int[0];
    }
    // A constant in the CRC adds a fixed word to every codeword, just as scrambling does.
    byte[] mask = new byte[e];
    for (int j = 0; j < mask.length; j++) {
      int position = layout.sent()[j];
      for (int i = 0; i < 24; i++) {
        mask[j] ^= (inputOfBit[padded + i] & position) == position ? crcMask[i] : 0;
      }
    }
    return new PolarCode(
        name,
        new MotherCode(terms, layout.shortened()),
        Arrays.copyOf(inputOfBit, a),
        RateMatching.standard(terms.length, layout.sent(), mask, layout.shortened()));
  }

  private static int[][] crcTerms(NrLayout layout, int[] inputOfBit, Crc crc) {
    int[][] terms = new int[layout.shortened().length][0];
    int a = inputOfBit.length - crc.length();
    for (int i = 0; i < inputOfBit.length; i++) {
      terms[inputOfBit[i]] =
          i < a ? null : Arrays.stream(crc.terms(a, i - a)).map(k -> inputOfBit[k]).toArray();
    }
    return terms;
  }

  private static void requireSent(String name, int e, int least) {
    Require.that(
        e >= least && e <= MAX_SENT,
        name + ": E is " + e + "; use " + least + " (the message and its checks) to " + MAX_SENT);
  }
}
