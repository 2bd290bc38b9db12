package org.pilotfree.cli;

import org.pilotfree.simulation.names.CodeSpec;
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

  CodeSpec code(String name, LinkOptions options, Terminal terminal) {
    CodeSpec code = new CodeSpec(name, options, systematic, bitReversed);
    code.crcWarning().ifPresent(terminal::note);
    return code;
  }
}
