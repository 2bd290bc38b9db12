package org.pilotfree.coding;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pilotfree.coding.Overconfidence.Rule;
import org.pilotfree.coding.OverconfidenceCounts.Count;

/**
 * Fits the constants of {@link Overconfidence} to overconfidence-counts.txt, and prints the file
 * that the module keeps as overconfidence-rule.txt.
 *
 * <p>A code and list size is overconfident, or is not, if its wrong frames lie two standard
 * deviations above or below twice those expected; the others tell nothing. A rule must give the
 * warnings that docs/data/points.csv publishes. Of a grid of such rules, those that misjudge the
 * fewest are kept, and the one nearest to their middle is taken.
 *
 * <pre>
 * mvn -Dquick -pl coding test-compile
 * java -cp coding/target/classes:coding/target/test-classes org.pilotfree.coding.OverconfidenceFit
 * </pre>
 */
final class OverconfidenceFit {
  /** The values tried for each of a rule's constants. */
  private static final double[][] GRID = {
    {0, 0.125, 0.18, 0.25, 0.35, 0.5, 0.7, 1},
    {8, 11, 16, 23, 32, 45, 64, 90, 128, 180},
    {100, 140, 200, 280, 400, 560, 800, 1100, 1600},
    {0.5, 0.7, 1, 1.4, 2, 2.8, 4, 5.6, 8, 11, 16, 22, 32},
    {1, 1.25, 1.5, 1.75, 2}
  };

  /**
   * The table "By code and list size": for each code, whether lists of 1, 8 and 32 are warned of.
   * Its static Reed-Muller codes are corrected, and so never come to the rule.
   */
  static final Map<String, List<Boolean>> PUBLISHED =
      Map.of(
          "dynamic-rm:128,64", List.of(true, false, false),
          "dynamic-rm:256,163", List.of(true, true, false),
          "random-rm:256,163", List.of(false, false, false),
          "polar:128,64", List.of(false, false, false),
          "polar:1024,512", List.of(true, false, false),
          "nr-uplink:32,128", List.of(false, false, false),
          "nr-uplink:200,512", List.of(false, false, false),
          "nr-downlink:40,216", List.of(false, false, false));

  private static final Map<String, Overconfidence> STRUCTURES =
      OverconfidenceCounts.names()
          .collect(
              Collectors.toMap(
                  name -> name, name -> OverconfidenceCounts.code(name).overconfidence()));

  private OverconfidenceFit() {}

  /** A measurement that is clear either way. */
  record Case(Count count, boolean overconfident) {
    boolean isMisjudgedBy(Rule rule) {
      return STRUCTURES.get(count.code()).holdsAt(count.listSize(), rule) != overconfident;
    }
  }

  public static void main(String[] args) throws IOException {
    List<Case> cases = cases();
    Rule rule = fit(cases);
    System.out.println(
        "# The constants of Overconfidence.Rule, in its order. OverconfidenceFit writes this file.");
    List<Case> misjudged = cases.stream().filter(each -> each.isMisjudgedBy(rule)).toList();
    System.out.println(
        "# Of "
            + cases.size()
            + " clear measurements it misjudges these: the code, the list size, the wrong frames and those expected.");
    misjudged.forEach(each -> System.out.println("#   " + each.count().line()));
    System.out.printf(
        Locale.ROOT,
        "%s %s %s %s %s%n",
        rule.shortMemoryWeight(),
        rule.zerosForSc(),
        rule.inversionsForAnyList(),
        rule.scale(),
        rule.power());
  }

  static List<Count> counts() throws IOException {
    try (InputStream in =
        Objects.requireNonNull(
            OverconfidenceFit.class.getResourceAsStream("/overconfidence-counts.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(Count::parse)
          .toList();
    }
  }

  static List<Case> cases() throws IOException {
    List<Case> cases = new ArrayList<>();
    for (Count count : counts()) {
      double twice = 2 * count.expected();
      // With under one frame expected, a count is too far from Gaussian to judge so.
      if (Math.abs(count.wrong() - twice) > 2 * Math.sqrt(Math.max(1, twice))) {
        cases.add(new Case(count, count.wrong() > twice));
      }
    }
    return cases;
  }

  static Rule fit(List<Case> all) {
    List<String> fitted = OverconfidenceCounts.names(OverconfidenceCounts.CODES).toList();
    List<Case> cases = all.stream().filter(each -> fitted.contains(each.count().code())).toList();
    List<int[]> best = new ArrayList<>();
    long fewest = Long.MAX_VALUE;
    int size = Arrays.stream(GRID).mapToInt(axis -> axis.length).reduce(1, (a, b) -> a * b);
    for (int index = 0; index < size; index++) {
      int[] place = place(index);
      Rule rule = rule(place);
      if (!keepsPublishedWarnings(rule)) {
        continue;
      }
      long misjudged = cases.stream().filter(each -> each.isMisjudgedBy(rule)).count();
      if (misjudged < fewest) {
        fewest = misjudged;
        best.clear();
      }
      if (misjudged == fewest) {
        best.add(place);
      }
    }
    return rule(best.stream().min(Comparator.comparingLong(at -> spread(at, best))).orElseThrow());
  }

  private static boolean keepsPublishedWarnings(Rule rule) {
    return PUBLISHED.entrySet().stream()
        .allMatch(
            row ->
                Stream.of(1, 8, 32)
                    .map(listSize -> STRUCTURES.get(row.getKey()).holdsAt(listSize, rule))
                    .toList()
                    .equals(row.getValue()));
  }

  /** The sum of the squared distances from one place on the grid to some others. */
  private static long spread(int[] from, List<int[]> places) {
    long sum = 0;
    for (int[] to : places) {
      for (int axis = 0; axis < from.length; axis++) {
        sum += (long) (to[axis] - from[axis]) * (to[axis] - from[axis]);
      }
    }
    return sum;
  }

  private static int[] place(int index) {
    int[] place = new int[GRID.length];
    for (int axis = 0, rest = index; axis < GRID.length; rest /= GRID[axis++].length) {
      place[axis] = rest % GRID[axis].length;
    }
    return place;
  }

  private static Rule rule(int[] place) {
    return Rule.of(
        IntStream.range(0, GRID.length).mapToDouble(axis -> GRID[axis][place[axis]]).toArray());
  }
}
