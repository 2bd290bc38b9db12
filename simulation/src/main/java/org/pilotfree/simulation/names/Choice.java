package org.pilotfree.simulation.names;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.pilotfree.io.text.TextLines;

/** Checks that a word names one of some choices. */
public final class Choice {
  private Choice() {}

  /** Forms are as in the help, such as {@code forney:T}. Their arguments are checked later. */
  public static void require(String option, String value, Set<String> forms) {
    String kind = value.split(":", 2)[0];
    if (forms.stream().noneMatch(form -> form.split("[\\[:]", 2)[0].equals(kind))) {
      throw new IllegalArgumentException(
          option + " is " + TextLines.quote(value) + "; use " + String.join(", ", forms));
    }
  }

  /** The constant that a word names, in lower case and with hyphens. */
  public static <E extends Enum<E>> E constant(String what, String word, Class<E> type) {
    List<String> words =
        Arrays.stream(type.getEnumConstants())
            .map(each -> each.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    if (!words.contains(word)) {
      throw new IllegalArgumentException(
          what + " is " + TextLines.quote(word) + "; use " + String.join(", ", words));
    }
    return type.getEnumConstants()[words.indexOf(word)];
  }
}
