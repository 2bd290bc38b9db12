package org.pilotfree.io.text;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds I and Q among the names of columns or variables. */
public final class PartNames {
  private static final String REAL = "re|real|inphase";
  private static final String IMAGINARY = "im|imag|imaginary|quadrature";
  private static final String SIZE =
      "(.* )?(mag|magnitude|abs|amp|amplitude|modulus|r|rho|db|gain|power)( .*)?";
  private static final String ANGLE = "(.* )?(phase|angle|ang|arg|theta|phi|deg|degrees|rad)( .*)?";

  private PartNames() {}

  /**
   * The places of I and Q of each pair in turn, or none. Only names that contain the filter count.
   */
  public static int[] find(List<String> names, String filter) {
    List<String> words =
        names.stream()
            .map(
                name ->
                    name.toLowerCase(Locale.ROOT).contains(filter.toLowerCase(Locale.ROOT))
                        ? words(name)
                        : "")
            .toList();
    // A whole name outranks a word in one, and re outranks i, which may be an index.
    for (String form : List.of("%s", "(.* )?(%s)( .*)?")) {
      for (List<String> parts :
          List.of(
              List.of(REAL, IMAGINARY),
              List.of("i", "q"),
              List.of(REAL + "|i", IMAGINARY + "|q"))) {
        int[] i = places(words, form.replace("%s", parts.get(0)));
        int[] q = places(words, form.replace("%s", parts.get(1)));
        int[] pairs =
            i.length == q.length
                ? IntStream.range(0, 2 * i.length)
                    .map(k -> k % 2 == 0 ? i[k / 2] : q[k / 2])
                    .toArray()
                : new int[0];
        if (pairs.length > 0 && IntStream.of(pairs).distinct().count() == pairs.length) {
          return pairs;
        }
      }
    }
    return new int[0];
  }

  /** Whether the names are those of a size and an angle. */
  static boolean arePolar(List<String> names) {
    List<String> words = names.stream().map(PartNames::words).toList();
    return words.stream().anyMatch(word -> word.matches(SIZE))
        && words.stream()
            .anyMatch(word -> word.matches(ANGLE) && !word.matches(SIZE + "(?<!deg|rad)"));
  }

  /** A name's words in lower case, with one space between them. */
  static String words(String name) {
    return name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}]+", " ")
        .strip()
        .replaceAll("\\bin phase", "inphase");
  }

  private static int[] places(List<String> words, String regex) {
    Pattern pattern = Pattern.compile(regex);
    return IntStream.range(0, words.size())
        .filter(i -> words.get(i).length() < 200 && pattern.matcher(words.get(i)).matches())
        .toArray();
  }
}
