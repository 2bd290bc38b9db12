package org.pilotfree.coding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Measures how overconfident some codes are, and prints the table that the tests keep as
 * overconfidence-counts.txt, for {@link OverconfidenceFit}. It takes about 15 minutes on one core.
 *
 * <p>Each code is decoded on the AWGN channel at three SNRs 1 dB apart, from the one at which a
 * list of 8 expects to lose half of the frames. Frames count if their error probability is below
 * 0.01.
 */
final class OverconfidenceCounts {
  static final String CODES =
      """
      rm:32,16 rm:32,26 rm:64,7 rm:64,22 rm:64,42 rm:64,57 rm:128,29 rm:128,64 rm:128,99 rm:128,120
      rm:256,9 rm:256,37 rm:256,93 rm:256,163 rm:256,219 rm:512,46 rm:512,256 rm:512,466
      dynamic-rm:64,22 dynamic-rm:64,42 dynamic-rm:128,29 dynamic-rm:128,64 dynamic-rm:128,99
      dynamic-rm:256,37 dynamic-rm:256,93 dynamic-rm:256,163 dynamic-rm:256,219 dynamic-rm:512,46
      dynamic-rm:512,466 random-rm:128,64 random-rm:256,163
      polar:64,32 polar:128,32 polar:128,64 polar:128,96 polar:256,64 polar:256,128 polar:256,192
      polar:512,64 polar:512,256 polar:512,384 polar:1024,512
      dynamic-polar:128,64 dynamic-polar:256,75 dynamic-polar:256,128 dynamic-polar:512,64
      dynamic-polar:512,256 random-polar:256,128
      nr-uplink:16,100 nr-uplink:32,128 nr-uplink:200,512 nr-downlink:40,216 nr-downlink:39,108
      """;

  /**
   * PAC codes and other sizes. The rule is judged on these too, but its constants are not fitted to
   * them.
   */
  static final String OTHER_CODES =
      """
      rm:96,48 rm:120,29 rm:128,60 rm:132,64 rm:160,41 rm:192,96 rm:200,73 rm:256,128 rm:384,193
      dynamic-rm:96,33 dynamic-rm:112,57 dynamic-rm:128,60 dynamic-rm:160,53 dynamic-rm:192,96
      dynamic-rm:200,73 dynamic-rm:224,134 dynamic-rm:240,97 dynamic-rm:256,128 dynamic-rm:300,97
      dynamic-rm:320,49 dynamic-rm:336,201 dynamic-rm:448,129 random-rm:300,97
      pac:128,64 pac:192,96 pac:256,93 pac:256,128 pac:256,163 pac:300,97
      polar:96,48 polar:150,100 polar:300,97
      dynamic-polar:150,100 dynamic-polar:192,96 dynamic-polar:264,113 dynamic-polar:300,97
      polar:144,81 polar:216,105 polar:352,129 polar:416,273 dynamic-polar:768,385 pac:144,81
      """;

  private static final int[] LIST_SIZES = {1, 2, 4, 8, 32};
  private static final int FRAMES = 20_000;

  private OverconfidenceCounts() {}

  /** The frames that were wrong, and the sum of the error probabilities. */
  record Count(String code, int listSize, int wrong, double expected) {
    static Count parse(String line) {
      String[] cells = line.split(" ", -1);
      return new Count(
          cells[0],
          Integer.parseInt(cells[1]),
          Integer.parseInt(cells[2]),
          Double.parseDouble(cells[3]));
    }

    String line() {
      return String.format(Locale.ROOT, "%s %d %d %.1f", code, listSize, wrong, expected);
    }
  }

  public static void main(String[] args) {
    System.out.println(
        "# The code, the list size, the wrong frames and those expected. OverconfidenceCounts writes this file.");
    names().flatMap(name -> measure(name).stream()).forEach(row -> System.out.println(row.line()));
  }

  static Stream<String> names() {
    return names(CODES + OTHER_CODES);
  }

  static Stream<String> names(String list) {
    return Stream.of(list.strip().split("\\s+"));
  }

  /** The code of a name, with the paper's error probability. */
  static PolarCode code(String name) {
    return Frames.code(name).uncorrected();
  }

  static List<Count> measure(String name) {
    PolarCode code = code(name);
    List<ListDecoder> decoders =
        IntStream.of(LIST_SIZES).mapToObj(size -> ListDecoder.tuned(code, size)).toList();
    int[] wrong = new int[LIST_SIZES.length];
    double[] expected = new double[LIST_SIZES.length];
    double lowest = threshold(code);
    Random random = new Random(1);
    for (int f = 0; f < 3 * FRAMES; f++) {
      byte[] message = Frames.randomBits(random, code.messageLength());
      float[] llrs = Frames.llrs(code.encode(message), lowest + f % 3, random);
      for (int d = 0; d < LIST_SIZES.length; d++) {
        Decoding decoding = decoders.get(d).decode(llrs);
        if (decoding.errorProbability() < 0.01) {
          wrong[d] += Arrays.equals(decoding.message(), message) ? 0 : 1;
          expected[d] += decoding.errorProbability();
        }
      }
    }
    List<Count> counts = new ArrayList<>();
    for (int d = 0; d < LIST_SIZES.length; d++) {
      counts.add(new Count(name, LIST_SIZES[d], wrong[d], expected[d]));
    }
    return counts;
  }

  /** The Es/N0 in dB at which the mean error probability of a list of 8 is 0.5, by bisection. */
  private static double threshold(PolarCode code) {
    ListDecoder decoder = ListDecoder.tuned(code, 8);
    double esn0 = -4;
    for (double step = 8; step > 0.05; step /= 2) {
      Random random = new Random(2);
      double sum = 0;
      for (int f = 0; f < 400; f++) {
        sum += decoder.decode(Frames.noisy(code, esn0, random)).errorProbability();
      }
      esn0 += sum / 400 > 0.5 ? step : -step;
    }
    return esn0;
  }
}
