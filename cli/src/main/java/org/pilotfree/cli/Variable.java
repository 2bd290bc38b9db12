package org.pilotfree.cli;

import picocli.CommandLine.Option;

/** The option that picks the data out of a file. */
final class Variable {
  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description = "The array of a .mat or .npz file, or the column of a table.")
  String name = "";
}
