package org.pilotfree.coding;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pilotfree.coding.nr.NrLayout;
import org.pilotfree.coding.tree.MotherCode;

/** The lines that version 2 adds to a {@link CodeFile}: rate matching and a convolution. */
final class CodeFileExtras {
  private static final String PUNCTURE = "puncture";
  private static final String SHORTEN = "shorten";
  private static final String REPEAT = "repeat";
  private static final String CONVOLUTION = "convolution";
  private static final String CRC = "crc";

  static final List<String> KEYS = List.of(PUNCTURE, SHORTEN, REPEAT, CONVOLUTION, CRC);

  private final Map<String, Integer> values = new HashMap<>();

  /** The lines that a code needs, which may be none. */
  static String format(PolarCode code) {
    Resizing resizing = code.rateMatching().resizing();
    if (resizing == null) {
      throw new IllegalArgumentException(
          "A code file cannot hold 5G's rate matching or another order of bits; use the name "
              + code);
    }
    Precoder precoder = code.precoder();
    return line(PUNCTURE, resizing.punctured())
        + line(SHORTEN, resizing.shortened())
        + line(REPEAT, resizing.repeated())
        + (precoder == null
            ? ""
            : CONVOLUTION + " " + Integer.toOctalString(precoder.polynomial) + "\n")
        + (resizing.shortened() > 0 && code.hasCrc() ? CRC + "\n" : "");
  }

  /** Takes a line that starts with one of the keys. */
  void accept(String[] words) {
    String key = words[0];
    Require.that(!values.containsKey(key), "'" + key + "' is given twice; remove one");
    if (key.equals(CRC)) {
      Require.that(words.length == 1, "Write 'crc' alone, and the CRC's checks as frozen inputs");
      values.put(key, 1);
    } else if (key.equals(CONVOLUTION)) {
      Require.that(
          words.length == 2 && words[1].matches("0*1?[0-7]{1,10}"),
          "Give 'convolution' one octal number of up to 31 bits, such as 133");
      values.put(key, Integer.parseInt(words[1], 8));
    } else {
      Require.that(
          words.length == 2 && words[1].matches("\\d{1,4}"),
          "Give '" + key + "' one count of bits, such as '" + key + " 8'");
      values.put(key, Integer.parseInt(words[1]));
    }
  }

  PolarCode build(PolarCode.Builder builder, String name) {
    int n = builder.length();
    Resizing resizing = new Resizing(n, value(PUNCTURE), value(SHORTEN), value(REPEAT));
    int dropped = resizing.punctured() + resizing.shortened();
    Require.that(
        resizing.punctured() == 0 || resizing.shortened() + resizing.repeated() == 0,
        "A punctured code cannot be shortened or repeated too; leave out one or the other");
    Require.that(
        2 * dropped < n, "Half of the " + n + " bits or more are left out; use a shorter length");
    int mostRepeated = Math.min(n - dropped, PolarCode.MAX_LENGTH - n + dropped);
    Require.that(
        resizing.repeated() <= mostRepeated,
        resizing.repeated() + " bits are repeated; use up to " + mostRepeated);
    Precoder precoder = values.containsKey(CONVOLUTION) ? new Precoder(value(CONVOLUTION)) : null;
    PolarCode code = builder.build(name, resizing, precoder, values.containsKey(CRC));
    MotherCode mother = code.mother();
    Arrays.stream(NrLayout.puncturingOrder(n), 0, resizing.punctured())
        .forEach(
            i ->
                Require.that(
                    mother.isFrozen(i),
                    "Bit "
                        + i
                        + " is punctured, so its input cannot carry the message; add 'frozen "
                        + i
                        + "'"));
    for (int i = n - resizing.shortened(); i < n; i++) {
      Require.that(
          mother.isFrozen(i) && mother.terms(i).length == 0,
          "Bit " + i + " is shortened, so its input must be zero; write 'frozen " + i + "'");
    }
    return code;
  }

  private int value(String key) {
    return values.getOrDefault(key, 0);
  }

  private static String line(String key, int count) {
    return count == 0 ? "" : key + " " + count + "\n";
  }
}
