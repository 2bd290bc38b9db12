package org.pilotfree.coding;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file of a code's inputs in the order of their reliability. */
final class OrderFile {
  /** AFF3CT puts N, the channel's name and its noise before the inputs. */
  private static final int MOST_HEADER_WORDS = 3;

  private OrderFile() {}

  static PolarCode parse(String name, String text, int k) {
    List<String> words = new ArrayList<>();
    List<Integer> lineOfWord = new ArrayList<>();
    int line = 0;
    try {
      for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
        line++;
        Matcher word =
            Pattern.compile("[^\\s\\h,;\"\\[\\]\uFEFF]+")
                .matcher(lines.next().replaceFirst("#.*", ""));
        while (word.find()) {
          Require.that(
              words.size() < 2 * PolarCode.MAX_LENGTH,
              "The file has too many inputs; give at most " + PolarCode.MAX_LENGTH);
          words.add(word.group());
          lineOfWord.add(line);
        }
      }
      int header = header(words);
      int[] order = new int[words.size() - header];
      for (int i = 0; i < order.length; i++) {
        line = lineOfWord.get(header + i);
        order[i] = CodeFile.number(words.get(header + i));
      }
      return PolarCodes.fromOrder("order:" + name + "," + k, order, k);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          name + ", line " + Math.max(1, line) + ": " + e.getMessage(), e);
    }
  }

  /** The words before the inputs. */
  private static int header(List<String> words) {
    for (int header = 1; header <= MOST_HEADER_WORDS && header < words.size(); header++) {
      int n = words.size() - header;
      boolean bare =
          Integer.bitCount(words.size()) == 1
              && words.stream().allMatch(word -> word.matches("\\d+"));
      if (!bare && words.get(0).equals(Integer.toString(n))) {
        return header;
      }
    }
    return 0;
  }
}
