package org.pilotfree.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.simulation.PointResult;

/** A page of Markdown, whose tables are found by the heading above them. */
final class Page {
  /** Decades of error probability past any bin's. */
  static final int REST = 9;

  private final Path file;

  Page(Path file) {
    this.file = file;
  }

  /** The cells of the first table under a heading, less its header. */
  List<List<String>> rows(String heading) throws IOException {
    return body(Files.readAllLines(file), heading).stream()
        .map(line -> Stream.of(line.substring(1).split("\\|")).map(String::strip).toList())
        .toList();
  }

  /** Replaces those rows. */
  void write(String heading, List<List<String>> rows) throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    List<String> body = body(lines, heading);
    body.clear();
    rows.forEach(row -> body.add("| " + String.join(" | ", row) + " |"));

    SafeFiles.write(file, String.join("\n", lines) + "\n");
  }

  /** With so many decimals, commas between thousands, and a true minus sign. */
  static String number(double value, int decimals) {
    return Double.isNaN(value)
        ? ""
        : String.format(Locale.ROOT, "%,." + decimals + "f", value)
            .replaceFirst("^-(?=[0.]*$)", "")
            .replace('-', '−');
  }

  /** To two significant digits, or a whole number. */
  static String rough(double value) {
    return value == 0 ? "0" : number(value, (int) Math.max(0, 1 - Math.floor(Math.log10(value))));
  }

  /** A cell as a command would take it. */
  static String plain(String cell) {
    return cell.replace("`", "").replace("*", "").replace('−', '-');
  }

  /** The wrong, lost and undetected frames in percent, and then the work. */
  static String outcome(PointResult point) {
    return Stream.of("wrong_rate", "bler", "uer")
            .map(column -> rough(100 * point.get(column)))
            .collect(Collectors.joining(", "))
        + "; "
        + rough(point.get("work_per_frame"));
  }

  /**
   * The wrong frames and the number predicted, from one decade of error probability down to before
   * another.
   */
  static String calibration(List<PointResult> points, int from, int to) {
    List<PointResult.Bin> bins =
        points.stream()
            .flatMap(point -> point.calibration().stream().limit(2L * to).skip(2L * from))
            .toList();
    long wrong = bins.stream().mapToLong(PointResult.Bin::wrong).sum();
    double expected = bins.stream().mapToDouble(PointResult.Bin::expectedWrong).sum();
    return String.format(Locale.ROOT, expected < 20 ? "%d / %.1f" : "%d / %.0f", wrong, expected);
  }

  /** The calibration in each of so many decades, and then in all below them. */
  static Stream<String> byDecade(List<PointResult> points, int decades) {
    return IntStream.rangeClosed(0, decades)
        .mapToObj(d -> calibration(points, d, d < decades ? d + 1 : REST));
  }

  private List<String> body(List<String> lines, String heading) {
    int start =
        IntStream.range(0, lines.size())
            .dropWhile(i -> !lines.get(i).endsWith("# " + heading))
            .filter(i -> lines.get(i).startsWith("|"))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        file + " has no table under the heading " + heading + "; restore it"));
    return lines.subList(
        start + 2,
        start + (int) lines.stream().skip(start).takeWhile(line -> line.startsWith("|")).count());
  }
}
