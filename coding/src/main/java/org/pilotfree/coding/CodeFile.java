package org.pilotfree.coding;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pilotfree.coding.tree.MotherCode;

/**
 * A code's frozen constraints as text, in format version 1 or 2.
 *
 * <pre>
 * pilotfree-code 1
 * length 8
 * frozen 0 1 2      # always zero
 * frozen 6 = 3 5    # u[6] = u[3] ^ u[5]
 * </pre>
 *
 * <p>Version 2 adds the lines {@code puncture}, {@code shorten} and {@code repeat}, each with a
 * count of bits; {@code convolution}, with a PAC code's polynomial in octal; and {@code crc}, which
 * says that a shortened code needs no pin. A code that needs none of them is written in version 1.
 */
public final class CodeFile {
  private static final String MAGIC = "pilotfree-code";

  private int version;
  private final CodeFileExtras extras = new CodeFileExtras();
  private PolarCode.@Nullable Builder builder;

  private CodeFile() {}

  /**
   * Reads a code. Commas, semicolons, {@code ^} and {@code +} separate as spaces do.
   *
   * @param name the file's name, for the code and for messages
   * @param text the file's whole text
   * @throws IllegalArgumentException naming the file and line of the first fault
   */
  public static PolarCode parse(String name, String text) {
    CodeFile file = new CodeFile();
    List<String> lines = text.lines().toList();
    int line = 0;
    try {
      while (line < lines.size()) {
        file.accept(lines.get(line++));
      }
      return file.extras.build(file.builder(), "file:" + name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          name + ", line " + Math.max(1, line) + ": " + e.getMessage(), e);
    }
  }

  /**
   * Reads AFF3CT's file of inputs, the most reliable first, and gives the code with the first k of
   * them. The lines on top with N, the channel and its noise may be left out.
   *
   * @param name the file's name, for the code and for messages
   * @param text the file's whole text
   * @param k the code's dimension K: its information inputs, with any CRC's bits
   * @since 0.2.0
   */
  public static PolarCode parseOrder(String name, String text, int k) {
    return OrderFile.parse(name, text, k);
  }

  /**
   * The text of a code, with any CRC and pin as constraints. A 5G code has no such text.
   *
   * @param code the code, as it is sent
   */
  public static String format(PolarCode code) {
    String extras = CodeFileExtras.format(code);
    Require.that(
        !code.isSystematic() && !code.isInterleaved(),
        "A code file cannot hold systematic encoding or an interleaver; write the plain code");
    MotherCode mother = code.mother();
    StringBuilder text = new StringBuilder(MAGIC + (extras.isEmpty() ? " 1" : " 2"));
    text.append("\nlength ").append(mother.length()).append('\n').append(extras);
    for (int i = 0; i < mother.length(); i++) {
      if (mother.isFrozen(i)) {
        text.append("frozen ").append(i).append(mother.terms(i).length > 0 ? " =" : "");
        Arrays.stream(mother.terms(i)).forEach(term -> text.append(' ').append(term));
        text.append('\n');
      }
    }
    return text.toString();
  }

  private void accept(String line) {
    String content = line.replaceFirst("#.*", "").replace("=", " = ").toLowerCase(Locale.ROOT);
    String[] words =
        Arrays.stream(content.split("[\\s\\h,;^+\"\uFEFF]+"))
            .filter(word -> !word.isEmpty())
            .toArray(String[]::new);
    if (words.length == 0) {
      return;
    }
    if (version == 0) {
      Require.that(
          words[0].equals(MAGIC) && words.length == 2,
          "Expected '" + MAGIC + " 1' first; start any title or comment with #");
      Require.that(
          words[1].equals("1") || words[1].equals("2"),
          "This release reads format versions 1 and 2, not "
              + brief(words[1])
              + "; upgrade pilotfree");
      version = number(words[1]);
    } else if (CodeFileExtras.KEYS.contains(words[0])) {
      Require.that(
          version == 2, "'" + words[0] + "' needs version 2; start with '" + MAGIC + " 2'");
      extras.accept(words);
    } else if (words[0].equals("length") && words.length == 2 && builder == null) {
      builder = PolarCode.builder(number(words[1]));
    } else if (words[0].equals("frozen") && words.length > 3 && words[2].equals("=")) {
      int[] terms = Arrays.stream(words).skip(3).mapToInt(CodeFile::number).toArray();
      builder().freeze(number(words[1]), terms);
    } else {
      Require.that(
          words[0].equals("frozen"),
          "Found '"
              + brief(words[0])
              + "'; write 'length N' once, then 'frozen I' or 'frozen I = J K'");
      Arrays.stream(words).skip(1).forEach(word -> builder().freeze(number(word)));
    }
  }

  private PolarCode.Builder builder() {
    if (builder == null) {
      throw new IllegalArgumentException(
          "The length is missing; start with '" + MAGIC + " 1', then a line such as 'length 128'");
    }
    return builder;
  }

  static int number(String word) {
    try {
      return Integer.parseInt(word);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("'" + brief(word) + "' is no index; use whole numbers", e);
    }
  }

  private static String brief(String word) {
    return (word.length() > 20 ? word.substring(0, 20) + "..." : word).replaceAll("\\p{C}", "?");
  }
}
