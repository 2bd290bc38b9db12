package org.pilotfree.simulation.names;

import java.util.Map;
import java.util.function.IntBinaryOperator;
import org.pilotfree.coding.CodeFile;
import org.pilotfree.coding.NrCodes;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.io.text.TextLines;
import org.pilotfree.simulation.spec.Inputs;
import org.pilotfree.simulation.spec.SettingKey;

/** The codes that have names. A new one is a row here. */
public final class Codes {
  /** Makes the code of a name. */
  interface Maker {
    PolarCode make(Name name, Inputs inputs);
  }

  /** Makes a 5G code for a number of bits sent. */
  interface RateMatcher {
    PolarCode make(Name name, int bits);
  }

  /**
   * A 5G chain, whose second argument is the bits sent. Its seed is c_init, from n_ID and n_RNTI.
   */
  record Chain(RateMatcher matcher, IntBinaryOperator seed) implements Maker {
    @Override
    public PolarCode make(Name name, Inputs inputs) {
      return matcher.make(name, name.integer(1));
    }
  }

  static final Chain DOWNLINK =
      new Chain(
          (n, e) -> NrCodes.downlink(n.integer(0), e, n.integer(2, 0)), NrCodes::downlinkSeed);
  static final Maker BROADCAST = (n, in) -> NrCodes.broadcast(n.integer(0), n.integer(1, 0));

  /** It makes the component. */
  static final Maker PRODUCT = (n, in) -> component(Name.of(n.rest()), in);

  private static final NameTable<Maker> TABLE =
      new NameTable<Maker>()
          .add(
              "rm:N,K",
              "Reed-Muller: K bits in N, for any K and any N up to 4096",
              (n, in) -> PolarCodes.reedMuller(n.integer(0), n.integer(1)))
          .add(
              "dynamic-rm:N,K",
              "The same with dynamic frozen bits. Start here.",
              (n, in) -> PolarCodes.dynamicReedMuller(n.integer(0), n.integer(1)))
          .add(
              "random-rm:N,K[,SEED]",
              "The same with random frozen bits",
              (n, in) -> PolarCodes.randomReedMuller(n.integer(0), n.integer(1), n.integer(2, 1)))
          .add(
              "pac:N,K[,POLYNOMIAL]",
              "The same inputs under a convolution: Arikan's PAC code. The polynomial is in octal, and 133 by default.",
              Codes::pac)
          .add(
              "polar:N,K",
              "Polar, in 5G's order of reliability, also of any size",
              (n, in) -> PolarCodes.polar(n.integer(0), n.integer(1)))
          .add(
              "dynamic-polar:N,K",
              "The same with dynamic frozen bits",
              (n, in) -> PolarCodes.dynamicPolar(n.integer(0), n.integer(1)))
          .add(
              "random-polar:N,K[,SEED]",
              "The same with random frozen bits",
              (n, in) -> PolarCodes.randomPolar(n.integer(0), n.integer(1), n.integer(2, 1)))
          .add(
              "order:PATH,K", "Polar, in the order of an AFF3CT reliability file", Codes::fromOrder)
          .add(
              "nr-uplink:A,E",
              "5G uplink control: A message bits in E, as TS 38.212 has it. Sionna departs from that at some sizes; see docs/conventions.md.",
              new Chain((n, e) -> NrCodes.uplink(n.integer(0), e), NrCodes::uplinkSeed))
          .add(
              "nr-downlink:A,E[,RNTI]",
              "5G downlink control. The RNTI, 0 by default, masks the CRC.",
              DOWNLINK)
          .add(
              "nr-pbch:CELL[,INDEX]",
              "5G broadcast. INDEX is the 3 lowest bits of the block's index, or 2 if a burst has at most 4 blocks. The message is the payload while it is still interleaved and under its first scrambling.",
              BROADCAST)
          .add(
              "file:PATH",
              "A code file",
              (n, in) ->
                  CodeFile.parse(n.rest(), TextLines.plain(in.text(SettingKey.CODE, n.rest()))))
          .add("product:CODE", "The product of a code with itself", PRODUCT);

  private Codes() {}

  /** Each name with its summary, with or without product codes. */
  public static Map<String, String> help(boolean products) {
    return TABLE.help(maker -> products || !maker.equals(PRODUCT));
  }

  /** Whether a name is that of a product code. */
  public static boolean isProduct(String name) {
    return find(Name.of(name)).equals(PRODUCT);
  }

  static Maker find(Name name) {
    return TABLE.find(name, "code", maker -> true);
  }

  private static PolarCode component(Name name, Inputs inputs) {
    return TABLE
        .find(name, "component of a product", maker -> !maker.equals(PRODUCT))
        .make(name, inputs);
  }

  private static PolarCode pac(Name name, Inputs inputs) {
    String[] arguments = TextLines.plain(name.rest()).split(",", -1);
    if (arguments.length < 3) {
      return PolarCodes.pac(name.integer(0), name.integer(1));
    }
    String octal = arguments[2].strip();
    if (!octal.matches("0*1?[0-7]{1,10}")) {
      throw new IllegalArgumentException(
          "The polynomial of "
              + TextLines.quote(name.text())
              + " is no octal number of up to 31 bits; write it as in pac:128,64,133");
    }
    return PolarCodes.pac(name.integer(0), name.integer(1), Integer.parseInt(octal, 8));
  }

  private static PolarCode fromOrder(Name name, Inputs inputs) {
    String path = name.pathBefore("K");
    int k = name.afterPath("K");
    return CodeFile.parseOrder(path, TextLines.plain(inputs.text(SettingKey.CODE, path)), k);
  }
}
