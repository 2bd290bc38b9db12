package org.pilotfree.simulation.spec;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pilotfree.coding.CodeFile;
import org.pilotfree.coding.Crc;
import org.pilotfree.coding.GeneralizedDecoder;
import org.pilotfree.coding.NrCodes;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.coding.ProductCode;

/** A code as the user names it, with any outer CRC. */
public final class CodeSpec {
  /** The names, for help and for errors. */
  public static final String NAMES =
      "rm:N,K, dynamic-rm:N,K, random-rm:N,K[,SEED], polar:N,K, dynamic-polar:N,K,"
          + " random-polar:N,K[,SEED], nr-uplink:A,E, nr-downlink:A,E[,RNTI], nr-pbch:CELL[,INDEX],"
          + " file:PATH or product:CODE";

  private final Name name;
  private final PolarCode inner;
  private final @Nullable Crc crc;
  private final PolarCode code;
  private final @Nullable ProductCode product;

  CodeSpec(String text, @Nullable Crc crc, Inputs inputs) {
    name = Name.of(text);
    boolean squared = name.kind().equals("product");
    inner = polar(squared ? Name.of(name.rest()) : name, inputs);
    this.crc = crc;
    code = crc == null ? inner : inner.withCrc(crc);
    product = squared ? new ProductCode(code) : null;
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
  public Optional<String> warning(int listSize) {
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

  /** A code for the same message in fewer bits, by 5G rate matching. */
  PolarCode shortenedBy(int bits) {
    int e = polar().length() - bits;
    return switch (name.kind()) {
      case "nr-uplink" -> NrCodes.uplink(name.integer(0), e);
      case "nr-downlink" -> NrCodes.downlink(name.integer(0), e, name.integer(2, 0));
      case "nr-pbch" ->
          throw new IllegalArgumentException("nr-pbch has a fixed length; use pilots-refined");
      default -> {
        PolarCode matched = NrCodes.rateMatched(inner.messageLength(), e);
        yield crc == null ? matched : matched.withCrc(crc);
      }
    };
  }

  OptionalInt broadcastCell() {
    return name.kind().equals("nr-pbch") ? OptionalInt.of(name.integer(0)) : OptionalInt.empty();
  }

  private static PolarCode polar(Name n, Inputs inputs) {
    return switch (n.kind()) {
      case "rm" -> PolarCodes.reedMuller(n.shaped("N,K").integer(0), n.integer(1));
      case "dynamic-rm" -> PolarCodes.dynamicReedMuller(n.shaped("N,K").integer(0), n.integer(1));
      case "random-rm" ->
          PolarCodes.randomReedMuller(
              n.shaped("N,K[,SEED]").integer(0), n.integer(1), n.integer(2, 1));
      case "polar" -> PolarCodes.polar(n.shaped("N,K").integer(0), n.integer(1));
      case "dynamic-polar" -> PolarCodes.dynamicPolar(n.shaped("N,K").integer(0), n.integer(1));
      case "random-polar" ->
          PolarCodes.randomPolar(n.shaped("N,K[,SEED]").integer(0), n.integer(1), n.integer(2, 1));
      case "nr-uplink" -> NrCodes.uplink(n.shaped("A,E").integer(0), n.integer(1));
      case "nr-downlink" ->
          NrCodes.downlink(n.shaped("A,E[,RNTI]").integer(0), n.integer(1), n.integer(2, 0));
      case "nr-pbch" -> NrCodes.broadcast(n.shaped("CELL[,INDEX]").integer(0), n.integer(1, 0));
      case "file" -> CodeFile.parse(n.rest(), inputs.text(n.rest()));
      default -> throw n.unknown("code", NAMES);
    };
  }
}
