package org.pilotfree.simulation.spec;

import org.pilotfree.io.text.Numbers;

/** Frequencies as the user writes them, which may end in k, M or G, and in Hz. */
public final class Hertz {
  private Hertz() {}

  /** Whether a number has such an ending, and so cannot be in cycles a symbol. */
  public static boolean isMarked(String text) {
    return text.strip().matches(".*[\\d.]\\s*([kKMG]|(?i:[a-z]?hz))");
  }

  /** The frequency in hertz. An error names what it is. */
  public static double parse(String what, String text) {
    String number = text.strip().replaceFirst("(?i)\\s*hz$", "");
    int prefix =
        number.isEmpty()
            ? 0
            : "kMG".indexOf(number.replace('K', 'k').charAt(number.length() - 1)) + 1;
    return Numbers.decimal(what, prefix > 0 ? number.substring(0, number.length() - 1) : number)
        .scaleByPowerOfTen(3 * prefix)
        .doubleValue();
  }
}
