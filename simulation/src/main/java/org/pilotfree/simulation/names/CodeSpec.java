package org.pilotfree.simulation.names;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pilotfree.coding.Crc;
import org.pilotfree.coding.GeneralizedDecoder;
import org.pilotfree.coding.ListSize;
import org.pilotfree.coding.NrCodes;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.coding.ProductCode;
import org.pilotfree.simulation.spec.LinkOptions;

/** A code as the user names it, with any outer CRC, scrambling and conventions. */
public final class CodeSpec {
  private final Name name;
  private final Codes.Maker maker;
  private final LinkOptions options;
  private final @Nullable Crc crc;
  private final PolarCode inner;
  private final PolarCode code;
  private final @Nullable ProductCode product;

  public CodeSpec(String text, LinkOptions options) {
    this(text, options, UnaryOperator.identity());
  }

  /**
   * Another tool's conventions go on before the CRC, which in a systematic code then follows the
   * message in the word, as AFF3CT has it.
   */
  public CodeSpec(String text, LinkOptions options, UnaryOperator<PolarCode> conventions) {
    name = Name.of(text);
    maker = Codes.find(name);
    this.options = options;
    crc = options.crc();
    PolarCode plain = scrambled(maker.make(name, options.inputs()));
    plain = options.usesPaperProbability() ? plain.uncorrected() : plain;
    inner = conventions.apply(plain);
    code = crc == null ? inner : inner.withCrc(crc);
    product = maker.equals(Codes.PRODUCT) ? new ProductCode(code) : null;
  }

  /** The name as the user gave it. */
  public String name() {
    return name.text();
  }

  /** The code, which must not be a product. */
  public PolarCode polar() {
    if (product != null) {
      throw new IllegalArgumentException(
          name.text()
              + " is a product code, which needs a known channel and a turbo decoder;"
              + " use encode, decode, or simulate with turbo-codebook or turbo-pyndiah");
    }
    return code;
  }

  public boolean isProduct() {
    return product != null;
  }

  public ProductCode product() {
    if (product == null) {
      throw new IllegalArgumentException(
          "Turbo decoding needs a product code; use product:" + name.text());
    }
    return product;
  }

  public int length() {
    return product == null ? code.length() : product.length();
  }

  public int messageLength() {
    return product == null ? code.messageLength() : product.messageLength();
  }

  public byte[] encode(byte[] message) {
    return product == null ? code.encode(message) : product.encode(message);
  }

  /** A warning if the code's error probabilities will be too low at a list size. */
  public Optional<String> warning(ListSize size) {
    int listSize = size.first();
    return product == null && code.isOverconfident(listSize)
        ? Optional.of(
            name.text()
                + " is overconfident with lists of "
                + listSize
                + ": its small error probabilities are likely to be too low, by a factor of two or far more;"
                + " use a longer list, or random frozen bits, as in random-rm and random-polar")
        : Optional.empty();
  }

  /** The baseline that checks the CRC only on the final list. */
  public GeneralizedDecoder crcOnList(int listSize) {
    polar();
    if (crc == null) {
      throw new IllegalArgumentException(
          "crc-list needs an outer CRC; add one, such as --crc 0x30");
    }
    return GeneralizedDecoder.crcOnList(inner, crc, listSize);
  }

  /**
   * A warning if the CRC is probably one of 5G's, written as the standard has it and not as Koopman
   * does, or is AFF3CT's that has such a name.
   */
  public Optional<String> crcWarning() {
    if (crc != null && crc.toString().equals(Crc.named("16-5G").toString())) {
      return Optional.of(
          "AFF3CT's 16-5G is "
              + crc.polynomial()
              + ", and not the CRC16 of TS 38.212; for that, give --crc crc16");
    }
    for (String known : Crc.names()) {
      Crc standard = Crc.named(known);
      long whole = 2 * Long.decode(standard.toString()) + 1;
      long given = crc == null ? 0 : Long.decode(crc.toString());
      if (crc != null
          && (given == whole || given == whole - Long.highestOneBit(whole) && given > 0xFF)) {
        return Optional.of(
            "the CRC "
                + crc
                + " is in Koopman's notation, and so is "
                + crc.polynomial()
                + "; for the "
                + standard.polynomial()
                + " of TS 38.212, give --crc "
                + known);
      }
    }
    return Optional.empty();
  }

  /**
   * Says which other RNTI's frames pass for this one's when the gain's sign is unknown, if any do.
   */
  public Optional<String> rntiWarning(int bits) {
    int rnti = maker.equals(Codes.DOWNLINK) ? name.integer(2, 0) : -1;
    return (rnti < 0 ? OptionalInt.empty() : NrCodes.oppositeRnti(name.integer(0), bits, rnti))
        .stream()
            .mapToObj(
                other ->
                    String.format(
                        Locale.ROOT,
                        "RNTI 0x%04X and RNTI 0x%04X differ only by the sign of the gain, which no receiver without pilots can see; frames for either are accepted",
                        rnti,
                        other))
            .findFirst();
  }

  /** Whether this is a 5G code that is scrambled on the air, and was given no scrambling. */
  public boolean lacksScrambling() {
    return maker instanceof Codes.Chain && options.scrambling().isEmpty();
  }

  /** A code for the same message in fewer bits, by 5G rate matching. */
  PolarCode shortenedBy(int bits) {
    int e = polar().length() - bits;
    if (maker instanceof Codes.Chain chain) {
      return scrambled(chain.matcher().make(name, e));
    }
    if (code.isStandardized()) {
      throw new IllegalArgumentException(name.kind() + " has a fixed length; use pilots-refined");
    }
    PolarCode matched = NrCodes.rateMatched(inner.messageLength(), e);
    return crc == null ? matched : matched.withCrc(crc);
  }

  /** The code of the same family with another number of bits, and a message so much shorter. */
  PolarCode resized(int bits, int fewer) {
    if (bits == length() && fewer == 0) {
      return polar();
    }
    String[] sizes = name.rest().split(",", 3);
    if (maker instanceof Codes.Chain chain) {
      sizes[0] = Integer.toString(name.integer(0) - fewer);
      return scrambled(
          chain.matcher().make(Name.of(name.kind() + ":" + String.join(",", sizes)), bits));
    }
    if (!name.kind().matches("(dynamic-|random-)?(rm|polar)|pac")) {
      throw new IllegalArgumentException(
          name.text() + " has a fixed length; use a code of any size, such as dynamic-polar:N,K");
    }
    sizes[0] = Integer.toString(bits);
    sizes[1] = Integer.toString(name.integer(1) - fewer);
    return new CodeSpec(name.kind() + ":" + String.join(",", sizes), options).polar();
  }

  OptionalInt broadcastCell() {
    return maker.equals(Codes.BROADCAST) ? OptionalInt.of(name.integer(0)) : OptionalInt.empty();
  }

  /** The setting is c_init, or n_ID and n_RNTI as {@code id=ID,rnti=RNTI}. */
  private PolarCode scrambled(PolarCode plain) {
    int[] numbers =
        Pattern.compile("\\d+")
            .matcher(options.scrambling())
            .results()
            .mapToInt(number -> Integer.parseInt(number.group()))
            .toArray();
    if (numbers.length == 0) {
      return plain;
    }
    boolean identities = numbers.length == 2 && maker instanceof Codes.Chain;
    return NrCodes.scrambled(
        plain,
        identities ? ((Codes.Chain) maker).seed().applyAsInt(numbers[0], numbers[1]) : numbers[0]);
  }
}
