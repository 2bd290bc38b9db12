package org.pilotfree.io.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Splits the lines of one file into cells. A comma is a decimal mark if something else separates
 * them.
 */
final class Cells {
  private static final char NO_BREAK = '\u00A0';
  private static final Pattern QUOTED = Pattern.compile("(?<![^\\s,;|])(?:\"[^\"]*+\")++");
  private static final Pattern OPEN_QUOTE = Pattern.compile("(?<![^\t,;|]) *+\"");
  private static final Pattern COMMENT =
      Pattern.compile("\\s*+(?:%|//|(?!" + Literals.SHEET_ERROR + ")#)[#%]*+");
  private static final Pattern LATE_COMMENT =
      Pattern.compile(
          "(?<=[\\dij\\]),;])\\s*+(?!" + Literals.SHEET_ERROR + ")#[^\"]*+$|\\s#\\s[^\"]*+$");

  /**
   * The sign and imaginary part of a literal, with the spaces that MATLAB and NumPy put around it.
   */
  private static final Pattern SPACED_IMAGINARY =
      Pattern.compile("(?<=[\\d.fn]) *+([+-]{1,2}) *+((?:[\\d.,]++(?:e[+-]?\\d++)?|inf|nan)[ij])");

  /** As accountants write them: in brackets, or with the sign last. */
  private static final Pattern NEGATIVE = Pattern.compile("\\(([\\d.,]++)\\)|([\\d.,]++)-");

  private static final Pattern THOUSANDS =
      Pattern.compile("[-+(]?\\d{1,3}(?:['\u00A0]\\d{3})++(?:[.,]\\d++)?[-)]?");
  private static final Pattern WRAPPING =
      Pattern.compile("(?:array|tensor|np\\.\\w++)\\(|dtype=[\\w.]++|[\\[\\](){}']");
  private static final Pattern DECIMAL_COMMAS =
      Pattern.compile("[^, .]++(?:,\\d[^, .]*+)?(?: ++[^, .]++(?:,\\d[^, .]*+)?)++");
  private static final Pattern ONE_DECIMAL_COMMA =
      Pattern.compile("[-+]?\\d++,\\d++(?:e[-+]?\\d++)?");
  private static final Pattern TWO_NAMES =
      Pattern.compile(",0|\"?\\w*+\"?,\"?\\p{L}\\w*+\"?|(?:id|index|frame) *+, *+\\p{L}\\w*+");
  private static final Pattern SPACES = Pattern.compile("\\s++");
  private static final Pattern GAPS = Pattern.compile(",?\\s++");

  private final boolean pairs;
  private final Map<Character, CSVFormat> formats = new HashMap<>();
  private char lastSeparator = ' ';
  private int lastCount;

  /** Whether there was a heading such as id,message, under which 1,101 is two cells. */
  private boolean twoNames;

  /** If there may be pairs, a line such as 1,5 has two cells, and otherwise one. */
  Cells(boolean pairs) {
    this.pairs = pairs;
  }

  /** Whether a quoted cell goes on in the next line. */
  static boolean hasOpenQuote(String line) {
    return line.indexOf('"') >= 0
        && !COMMENT.matcher(line).lookingAt()
        && OPEN_QUOTE.matcher(QUOTED.matcher(line).replaceAll("q")).find();
  }

  Row split(long number, String line) throws IOException {
    String text = TextLines.plain(line).toLowerCase(Locale.ROOT);
    Matcher marker = COMMENT.matcher(text);
    boolean comment = marker.lookingAt();
    text =
        comment
            ? text.substring(marker.end())
            : text.indexOf('#') < 0 ? text : LATE_COMMENT.matcher(text).replaceFirst("");
    if (text.indexOf('i') >= 0 || text.indexOf('j') >= 0) {
      text = SPACED_IMAGINARY.matcher(text).replaceAll("$1$2").replace("+-", "-");
    }
    // The separator of the line above outranks one that lies in a cell of text.
    char separator = lastSeparator;
    List<String> fields = separator == ' ' ? List.of() : fields(text, separator);
    if (fields.size() != lastCount || lastCount < 3) {
      separator = separator(text);
      fields = fields(separator == ';' ? text : text.replaceFirst(";\\s*+$", ""), separator);
    }
    twoNames |= !comment && TWO_NAMES.matcher(text.strip()).matches();
    lastSeparator = comment ? ' ' : separator;
    lastCount = fields.size();
    List<String> cells = new ArrayList<>();
    for (String field : fields) {
      add(field, separator, cells);
    }
    return new Row(number, line.strip(), cells, separator, comment);
  }

  private char separator(String line) {
    String text =
        (line.indexOf('"') < 0 ? line : QUOTED.matcher(line).replaceAll("q"))
            .replace(NO_BREAK, ' ')
            .strip();
    int semicolon = text.indexOf(';');
    // MATLAB ends a row with a semicolon.
    if (semicolon >= 0
        && (semicolon < text.length() - 1
            || ONE_DECIMAL_COMMA.matcher(text.substring(0, semicolon)).matches())) {
      return ';';
    }
    if (text.indexOf('\t') >= 0 || line.startsWith("\t") && text.matches("[^\\s,]++")) {
      return '\t';
    }
    if (text.indexOf('|') >= 0 && !text.matches(".*\\|\\w++\\|.*,.*")) {
      return '|';
    }
    boolean decimal =
        DECIMAL_COMMAS.matcher(text).matches() && !text.matches(".*,\\p{L}.*")
            || !pairs && !twoNames && ONE_DECIMAL_COMMA.matcher(text).matches();
    return text.indexOf(',') < 0 || decimal ? ' ' : ',';
  }

  private List<String> fields(String text, char separator) throws IOException {
    CSVFormat format =
        formats.computeIfAbsent(
            separator,
            key ->
                CSVFormat.RFC4180
                    .builder()
                    .setDelimiter(key)
                    .setIgnoreSurroundingSpaces(true)
                    .setTrailingData(true)
                    .setLenientEof(true)
                    .get());
    String line =
        separator == ' '
            ? SPACES.matcher(text.replace(NO_BREAK, ' ').strip()).replaceAll(" ")
            : text;
    try (CSVParser parser = CSVParser.parse(line, format)) {
      return parser.stream().flatMap(CSVRecord::stream).toList();
    }
  }

  /** Adds a field as a number, as the several numbers that it holds, or as text. */
  private static void add(String field, char separator, List<String> cells) {
    if (Literals.isNumber(field)) {
      cells.add(field);
      return;
    }
    String text =
        (THOUSANDS.matcher(field).matches()
                ? field.replaceAll("['\u00A0]", "")
                : field.replace(NO_BREAK, ' '))
            .strip();
    Matcher negative = NEGATIVE.matcher(text);
    String bare =
        negative.matches()
            ? negative.replaceFirst("-$1$2")
            : WRAPPING.matcher(text).replaceAll(" ").strip();
    List<String> parts =
        Literals.isNumber(bare)
            ? List.of(bare)
            : List.of(GAPS.split(bare.indexOf('.') < 0 ? bare : bare.replace(",", ", ")));
    if (bare.isEmpty()) {
      cells.addAll(separator == ' ' && !field.isEmpty() ? List.of() : List.of(""));
    } else if (!parts.isEmpty() && parts.stream().allMatch(Literals::isNumber)) {
      cells.addAll(parts);
    } else {
      cells.add(text);
    }
  }
}
