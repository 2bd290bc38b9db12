package org.pilotfree.io.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The numbers in cells, as spreadsheets, MATLAB, NumPy and Fortran spell them. Cells are in lower
 * case.
 */
final class Literals {
  /** What a spreadsheet, in any language, shows in place of a value. */
  static final String SHEET_ERROR =
      "#(?:n/[abd]|nv|[\\p{L}/0¡¿]{2,16}[!?])(?=$|[\\s,;|\"])|#{3,}+(?=[,;\t]-?\\d)";

  private static final String UNSIGNED =
      "(?:(?:\\d++[.,]?\\d*+|[.,]\\d++)(?:[ed][+-]?\\d++)?|inf(?:inity)?|nan)";
  private static final Pattern REAL =
      Pattern.compile(
          "[+-]?(?:"
              + UNSIGNED
              + "|\\d{1,3}(?:(?:,\\d{3})++(?:\\.\\d++)?|(?:\\.\\d{3})++(?:,\\d++)?))");
  private static final Pattern COMPLEX =
      Pattern.compile("([+-]?" + UNSIGNED + "(?=[+-]))?([+-]?" + UNSIGNED + ")\\*?[ij]");
  private static final Pattern BITS = Pattern.compile("0x[0-9a-f_]++|0b[01_]++|true|false");
  private static final Pattern MISSING =
      Pattern.compile("n/?a|n\\.a\\.|null|none|missing|\\?++|#++|" + SHEET_ERROR);

  private Literals() {}

  static boolean isReal(String cell) {
    return REAL.matcher(cell).matches();
  }

  static boolean isComplex(String cell) {
    return COMPLEX.matcher(cell).matches();
  }

  /** Whether a cell is real, complex, or a message's bits. */
  static boolean isNumber(String cell) {
    return isReal(cell) || isComplex(cell) || BITS.matcher(cell).matches();
  }

  /** Whether a cell stands for a value that is not there. */
  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  /** The value of a real cell that has no marks between thousands. */
  static double real(String cell) {
    if (cell.endsWith("nan")) {
      return Double.NaN;
    }
    if (cell.contains("inf")) {
      return cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return Double.parseDouble(cell.replace('d', 'e').replace(',', '.'));
  }

  /** The two parts of a literal such as 1-2j or 3i, or null if the cell is none. */
  static double @Nullable [] complex(String cell) {
    Matcher parts = COMPLEX.matcher(cell);
    if (!parts.matches()) {
      return null;
    }
    return new double[] {parts.group(1) == null ? 0 : real(parts.group(1)), real(parts.group(2))};
  }
}
