package org.pilotfree.cli;

import org.pilotfree.coding.PolarCode;
import org.pilotfree.simulation.names.CodeSpec;
import org.pilotfree.simulation.names.Codes;
import org.pilotfree.simulation.spec.LinkOptions;
import picocli.CommandLine.Option;

/** Other tools' ways to lay out a word. */
final class Conventions {
  @Option(
      names = "--systematic",
      description = "The message is the word at the information positions, as in AFF3CT.")
  boolean systematic;

  @Option(
      names = "--bit-reversed",
      description = "The word's bits are in bit-reversed order, as in Arikan's paper.")
  boolean bitReversed;

  @Option(
      names = "--input-interleaver",
      description =
          "The message and any CRC pass 5G's input interleaver, as by default in MATLAB's nrPolarEncode.")
  boolean inputInterleaver;

  CodeSpec code(String name, LinkOptions options, Terminal terminal) {
    if (bitReversed && Codes.isProduct(name)) {
      throw new IllegalArgumentException(
          "A product code's bits go row by row; leave out --bit-reversed");
    }
    CodeSpec code = new CodeSpec(name, options, this::apply);
    code.crcWarning().ifPresent(terminal::note);
    return code;
  }

  private PolarCode apply(PolarCode plain) {
    PolarCode code = inputInterleaver ? plain.inputInterleaved() : plain;
    code = systematic ? code.systematic() : code;
    return bitReversed ? code.bitReversed() : code;
  }
}
