package org.pilotfree.simulation.names;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.io.text.TextLines;

/** A name such as {@code rm:128,64}: a kind, and perhaps arguments after a colon. */
record Name(String text, String kind, String rest) {
  static Name of(String text) {
    String[] parts = text.strip().split(":", 2);
    return new Name(
        text.strip(), plain(parts[0]).toLowerCase(Locale.ROOT), parts.length > 1 ? parts[1] : "");
  }

  private static String plain(String text) {
    return TextLines.plain(text).replace('\u00A0', ' ').strip();
  }

  /** Checks the arguments against a form such as {@code :A,E[,RNTI]}. */
  void shaped(String form) {
    int most = form.isEmpty() ? 0 : form.split(",", -1).length;
    int least = most - (int) form.chars().filter(c -> c == '[').count();
    if (arguments().size() < least || arguments().size() > most) {
      throw new IllegalArgumentException(
          TextLines.quote(text) + " has the wrong form; write " + kind + form);
    }
  }

  /**
   * In a form such as {@code :PATH,K}, the path, which may hold commas of its own.
   *
   * @param numbers the names of those that follow it, with commas between
   */
  String pathBefore(String numbers) {
    int comma = rest.length();
    for (int left = numbers.split(",", -1).length; left > 0; left--) {
      comma = rest.lastIndexOf(',', comma - 1);
    }
    if (comma < 1) {
      throw new IllegalArgumentException(
          TextLines.quote(text) + " has the wrong form; write " + kind + ":PATH," + numbers);
    }
    return rest.substring(0, comma);
  }

  /** In that form, the numbers as they are written. */
  List<String> numbersAfterPath(String numbers) {
    return List.of(rest.substring(pathBefore(numbers).length() + 1).split(",", -1));
  }

  /** The same for one whole number. */
  int afterPath(String number) {
    return Numbers.integer(number, numbersAfterPath(number).get(0));
  }

  int integer(int index) {
    return Numbers.integer(describe(index), arguments().get(index));
  }

  int integer(int index, int fallback) {
    return index < arguments().size() ? integer(index) : fallback;
  }

  double real(int index) {
    return Numbers.real(describe(index), arguments().get(index));
  }

  double real(int index, double fallback) {
    return index < arguments().size() ? real(index) : fallback;
  }

  private List<String> arguments() {
    return rest.isBlank() ? List.of() : Arrays.asList(plain(rest).split(",", -1));
  }

  private String describe(int index) {
    return "Argument " + (index + 1) + " of " + TextLines.quote(text);
  }
}
