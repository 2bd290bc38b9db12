package org.pilotfree.cli;

import java.util.Set;
import org.pilotfree.io.text.TextLines;

/** Checks that an option names one of a command's own choices. */
final class Choice {
  private Choice() {}

  /** Forms are as in the help, such as {@code forney:T}. Their arguments are checked later. */
  static void require(String option, String value, Set<String> forms) {
    String kind = value.split(":", 2)[0];
    if (forms.stream().noneMatch(form -> form.split("[\\[:]", 2)[0].equals(kind))) {
      throw new IllegalArgumentException(
          option + " is " + TextLines.quote(value) + "; use " + String.join(", ", forms));
    }
  }
}
