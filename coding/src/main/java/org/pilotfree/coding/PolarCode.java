package org.pilotfree.coding;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pilotfree.coding.tree.BitPicker;
import org.pilotfree.coding.tree.MotherCode;
import org.pilotfree.coding.tree.PolarTransform;

/**
 * A binary polar-like code: c = u·F^⊗n with no bit reversal, where each frozen input is the XOR of
 * earlier inputs. A 5G code, and one whose length is no power of two, also has rate matching.
 * Immutable and safe to share between threads.
 *
 * @see PolarCodes
 * @see NrCodes
 */
public final class PolarCode {
  /** The longest mother code. */
  public static final int MAX_LENGTH = 4096;

  private static final int MOST_INTERLEAVED = 164;

  private final String name;
  private final MotherCode mother;
  private final int[] messageInputs;
  private final BitPicker picker;
  private final RateMatching rateMatching;
  private final @Nullable SystematicMap systematic;
  private final @Nullable Precoder precoder;
  private final boolean corrected;

  /** Whether a CRC stands in for the pin. */
  private final boolean checked;

  PolarCode(String name, MotherCode mother, int[] messageInputs, RateMatching rateMatching) {
    this(name, mother, messageInputs, rateMatching, null, null, true, false);
  }

  /** A systematic code has the positions of its message in the word. */
  private PolarCode(
      String name,
      MotherCode mother,
      int[] messageInputs,
      RateMatching rateMatching,
      int @Nullable [] positions,
      @Nullable Precoder precoder,
      boolean corrected,
      boolean checked) {
    this.precoder = precoder;
    this.checked = checked;
    this.corrected = corrected;
    systematic =
        positions == null ? null : new SystematicMap(name, mother, messageInputs, positions);
    this.name = name;
    this.mother = mother;
    this.messageInputs = messageInputs;
    picker = new BitPicker(messageInputs);
    this.rateMatching = rateMatching;
  }

  /**
   * Starts a code of length n, a power of two from 2 to 4096, in which no input is frozen yet.
   *
   * @param n the code's length N in bits, a power of two from 2 up
   */
  public static Builder builder(int n) {
    return new Builder(n);
  }

  /** The bits in a codeword as sent: N, or E for a 5G code. */
  public int length() {
    return rateMatching.length();
  }

  /** The bits in a message. CRC bits and a pinned bit do not count. */
  public int messageLength() {
    return messageInputs.length;
  }

  /** Whether a standard fixes this code's bits on the air, so that a frame must not alter them. */
  public boolean isStandardized() {
    return rateMatching.isStandard();
  }

  /** {@link #isOverconfident(int)} for lists of 8. */
  public boolean isOverconfident() {
    return isOverconfident(8);
  }

  /**
   * Whether a list decoder's small error probabilities are likely to be too low for this code, by a
   * factor of two or more. It is a rule of thumb from the code's structure. It holds from about N =
   * 192 for Reed-Muller codes of middle rates with convolutional frozen inputs, and PAC codes; for
   * static ones that are {@link #uncorrected} or longer than 256; and for long static codes with
   * the shortest lists.
   *
   * @param listSize the paths in the list, L, from 1 to 256
   */
  public boolean isOverconfident(int listSize) {
    return correction(Require.listSize(listSize)).isNone()
        && overconfidence().holdsAt(listSize, Overconfidence.Rule.FITTED);
  }

  Overconfidence overconfidence() {
    return new Overconfidence(mother, rateMatching.resizing(), precoder);
  }

  /**
   * This code with the paper's error probability, 1 − Γ*, in every decoder and receiver. That is
   * too low for static Reed-Muller codes, so up to N = 256 theirs is otherwise corrected by a fit
   * to measurements. For any other code nothing changes.
   *
   * @since 0.2.0
   */
  public PolarCode uncorrected() {
    return new PolarCode(
        name,
        mother,
        messageInputs,
        rateMatching,
        positions(messageLength()),
        precoder,
        false,
        checked);
  }

  /**
   * Whether more than four, and most, of the frozen inputs after the first message bit are zero.
   */
  public boolean isMostlyStatic() {
    return overconfidence().isMostlyStatic();
  }

  /**
   * The codeword of a message. Message bits fill the information inputs in rising order, before any
   * convolution of a PAC code, unless the code is {@linkplain #systematic systematic} or
   * {@linkplain #inputInterleaved interleaved}.
   *
   * @param message the message bits, one in each byte, as 0 or 1
   */
  public byte[] encode(byte[] message) {
    Require.length("message bits", message.length, messageInputs.length);
    Require.bits(message);
    byte[] u = new byte[mother.length()];
    byte[] inputs = systematic == null ? message : systematic.inputs(message);
    for (int k = 0; k < message.length; k++) {
      u[messageInputs[k]] = inputs[k];
    }
    if (precoder != null) {
      precoder.convolve(mother, u);
    }
    byte[] sent = new byte[length()];
    rateMatching.send(mother.encode(u), sent);
    return sent;
  }

  /**
   * This code with the message in plain sight: it is the codeword's bits at the information
   * positions, as with AFF3CT's default encoder. The codewords stay the same.
   *
   * @since 0.2.0
   */
  public PolarCode systematic() {
    Require.that(
        !isStandardized(),
        name + " is encoded as the standard has it, and cannot be systematic; leave that out");
    Require.that(!isInterleaved(), name + " cannot be systematic too; leave out one of the two");
    return systematic != null
        ? this
        : new PolarCode(
            name + ", systematic",
            mother,
            messageInputs,
            rateMatching,
            messageInputs,
            null,
            corrected,
            checked);
  }

  /**
   * This code with its message passed through the input interleaver of TS 38.212 §5.3.1.1, as
   * MATLAB's {@code nrPolarEncode} does by default. The codewords stay the same. That interleaver
   * is made for up to 164 bits that end in CRC24C; add the CRC afterwards.
   *
   * @since 0.3.0
   */
  public PolarCode inputInterleaved() {
    Require.that(
        !isStandardized() && isPlain() && !isInterleaved(),
        name + " has its own order of message bits; leave out the input interleaver");
    Require.that(
        messageInputs.length <= MOST_INTERLEAVED,
        name
            + " is too large for the input interleaver; use K up to "
            + MOST_INTERLEAVED
            + ", or leave it out");
    return new PolarCode(
        name + ", input-interleaved",
        mother,
        NrCodes.interleaved(messageInputs),
        rateMatching,
        null,
        precoder,
        corrected,
        checked);
  }

  /**
   * This code with each word in bit-reversed order, c = u·B·F^⊗n, as in Arıkan's paper.
   *
   * @since 0.2.0
   */
  public PolarCode bitReversed() {
    Require.that(
        rateMatching.isNone(),
        name
            + " has rate matching or its own order of bits, and cannot be bit-reversed; leave that out");
    int n = mother.length();
    int[] order =
        IntStream.range(0, n)
            .map(i -> Integer.reverse(i) >>> (Integer.numberOfLeadingZeros(n) + 1))
            .toArray();
    return new PolarCode(
        name + ", bit-reversed",
        mother,
        messageInputs,
        RateMatching.of(order, new boolean[n]),
        positions(messageLength()),
        precoder,
        corrected,
        checked);
  }

  /**
   * This code with its last message bits given over to a CRC of the others.
   *
   * @param crc the outer CRC
   */
  public PolarCode withCrc(Crc crc) {
    Require.that(!isStandardized(), name + " has its own CRC; leave out the CRC " + crc);
    int kept = messageInputs.length - crc.length();
    Require.that(
        kept > 0,
        "The CRC "
            + crc
            + " has "
            + crc.length()
            + " bits and leaves "
            + name
            + " no message bit; use a larger K or a shorter CRC");
    int[] places = systematic == null ? messageInputs : systematic.positions;
    MotherCode subcode = mother;
    for (int i = 0; i < crc.length(); i++) {
      int[] terms = Arrays.stream(crc.terms(kept, i)).map(k -> places[k]).toArray();
      int check = places[kept + i];
      Require.that(
          systematic != null || IntStream.of(terms).allMatch(term -> term < check),
          name
              + " puts bits of the CRC "
              + crc
              + " before those that they check; use crc24c, or leave out the CRC and keep its bits in the message");
      subcode =
          systematic == null
              ? subcode.with(check, precoder == null ? terms : precoder.checkTerms(check, terms))
              : SystematicMap.withParity(
                  subcode, IntStream.concat(IntStream.of(terms), IntStream.of(check)).toArray());
    }
    int[] free =
        IntStream.of(messageInputs).filter(((IntPredicate) subcode::isFrozen).negate()).toArray();
    return new PolarCode(
        name + " with CRC " + crc,
        subcode,
        free,
        rateMatching,
        positions(kept),
        precoder,
        corrected,
        true);
  }

  /**
   * This code with its last input frozen to 0, so that no codeword's complement is a codeword. That
   * costs the last message bit. A code whose last input is fixed already, as by a CRC, is returned
   * as it is. A shortened code of {@link PolarCodes} gives up the last input of its first half
   * instead.
   */
  public PolarCode pinned() {
    PolarCode code = this;
    for (int input : Pins.of(mother, rateMatching.resizing(), checked)) {
      code = code.pinnedAt(input);
    }
    return code;
  }

  private PolarCode pinnedAt(int pin) {
    Require.that(
        messageInputs.length > 1,
        "Pinning an input leaves " + name + " no message bit; use a larger K");
    return new PolarCode(
        name + ", pinned",
        mother.with(pin, new int[0]),
        IntStream.of(messageInputs).filter(input -> input != pin).toArray(),
        rateMatching,
        systematic == null
            ? null
            : IntStream.of(systematic.positions)
                .filter(position -> position != pin)
                .limit(messageInputs.length - 1L)
                .toArray(),
        precoder,
        corrected,
        checked);
  }

  /**
   * Whether the last bit of every codeword is 0, as it is after {@link #pinned} unless the code is
   * shortened.
   */
  public boolean isPinned() {
    Resizing resizing = rateMatching.resizing();
    return resizing != null && !mother.canBeOne()[mother.length() - resizing.shortened() - 1];
  }

  @Override
  public String toString() {
    return name;
  }

  MotherCode mother() {
    return mother;
  }

  Correction correction(int listSize) {
    return corrected && !isStandardized() ? Correction.of(mother, listSize) : Correction.NONE;
  }

  boolean isSystematic() {
    return systematic != null;
  }

  /** Whether the message is the information inputs themselves. */
  boolean isPlain() {
    return systematic == null && precoder == null;
  }

  @Nullable Precoder precoder() {
    return precoder;
  }

  boolean hasCrc() {
    return checked;
  }

  /** Whether the message fills the inputs out of their order. */
  boolean isInterleaved() {
    return IntStream.range(1, messageInputs.length)
        .anyMatch(k -> messageInputs[k] < messageInputs[k - 1]);
  }

  /** Picks the message out of the inputs, if the code is plain. */
  BitPicker messagePicker() {
    return picker;
  }

  RateMatching rateMatching() {
    return rateMatching;
  }

  /** Writes the message of a packed mother codeword, and leaves its inputs in the scratch array. */
  void readMessage(int[] word, int[] scratch, byte[] message, int offset) {
    System.arraycopy(word, 0, scratch, 0, scratch.length);
    if (systematic != null) {
      systematic.picker.pick(scratch, message, offset);
    }
    PolarTransform.apply(scratch);
    if (precoder != null) {
      precoder.read(scratch, messageInputs, message, offset);
    } else if (systematic == null) {
      picker.pick(scratch, message, offset);
    }
  }

  /** This code with other bits on the air. */
  PolarCode with(String newName, RateMatching matching) {
    return new PolarCode(newName, mother, messageInputs, matching);
  }

  private int @Nullable [] positions(int count) {
    return systematic == null ? null : Arrays.copyOf(systematic.positions, count);
  }

  /** Collects the frozen constraints of a code. */
  public static final class Builder {
    private final int[] @Nullable [] terms;

    private Builder(int n) {
      Require.codeLength(n, MAX_LENGTH);
      terms = new int[n][];
    }

    /**
     * Freezes an input to the XOR of the given earlier inputs, or to 0 if there are none.
     *
     * @param input the input's index, from 0 to N − 1
     * @param earlierInputs the indices of inputs before it
     */
    public Builder freeze(int input, int... earlierInputs) {
      Require.that(
          input >= 0 && input < terms.length,
          "Index " + input + " is out of range; use 0 to " + (terms.length - 1));
      Require.that(terms[input] == null, "Index " + input + " is frozen twice; remove one");
      int[] sorted = earlierInputs.clone();
      Arrays.sort(sorted);
      for (int i = 0; i < sorted.length; i++) {
        if (sorted[i] < 0 || sorted[i] >= input) {
          throw new IllegalArgumentException(
              "Input " + input + " depends on " + sorted[i] + "; use only earlier inputs, from 0");
        }
        if (i > 0 && sorted[i] == sorted[i - 1]) {
          throw new IllegalArgumentException(
              "Input " + input + " depends on " + sorted[i] + " twice; remove one or both");
        }
      }
      terms[input] = sorted;
      return this;
    }

    int length() {
      return terms.length;
    }

    /**
     * The code, under a name for messages and plots.
     *
     * @param name what messages call it
     */
    public PolarCode build(String name) {
      return build(name, Resizing.none(terms.length), null, false);
    }

    /** The last argument tells whether the constraints hold a CRC. */
    PolarCode build(String name, Resizing resizing, @Nullable Precoder precoder, boolean checked) {
      int n = terms.length;
      int[] free = IntStream.range(0, n).filter(i -> terms[i] == null).toArray();
      Require.that(free.length > 0, "Every input is frozen, so no message bit is left; free one");
      return new PolarCode(
          name,
          new MotherCode(terms.clone(), resizing.shortenedBits()),
          free,
          RateMatching.resized(resizing),
          null,
          precoder,
          true,
          checked);
    }
  }
}
