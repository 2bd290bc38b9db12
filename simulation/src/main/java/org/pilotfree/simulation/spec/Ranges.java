package org.pilotfree.simulation.spec;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.io.text.TextLines;

/** Reads lists of numbers and of ranges in MATLAB's form, start:step:stop or start:stop. */
final class Ranges {
  private Ranges() {}

  /** Steps are decimal, so 0:0.1:0.3 ends at 0.3. */
  static List<BigDecimal> parse(String what, String text, int most) {
    List<BigDecimal> values = new ArrayList<>();
    for (String item : text.strip().split("\\s*,\\s*|\\s+", -1)) {
      String[] parts = item.split(":", -1);
      if (parts.length > 3) {
        throw fault(what, item, "use start:step:stop, or a list such as 0,5,10");
      }
      BigDecimal start = Numbers.decimal(what, parts[0]);
      BigDecimal step = parts.length == 3 ? Numbers.decimal(what, parts[1]) : BigDecimal.ONE;
      BigDecimal span = Numbers.decimal(what, parts[parts.length - 1]).subtract(start);
      if (step.signum() == 0 || span.signum() * step.signum() < 0) {
        throw fault(
            what, item, "its step never reaches the stop; use start:step:stop such as 0:2:20");
      }
      BigDecimal steps = span.divide(step, 0, RoundingMode.DOWN);
      if (steps.compareTo(BigDecimal.valueOf(most - values.size())) >= 0) {
        throw fault(
            what,
            text,
            "that is over the limit of " + most + " values; use fewer, or a larger step");
      }
      for (int k = 0; k <= steps.intValue(); k++) {
        values.add(start.add(step.multiply(BigDecimal.valueOf(k))));
      }
    }
    return values;
  }

  private static IllegalArgumentException fault(String what, String text, String advice) {
    return new IllegalArgumentException(what + " is " + TextLines.quote(text) + ": " + advice);
  }
}
