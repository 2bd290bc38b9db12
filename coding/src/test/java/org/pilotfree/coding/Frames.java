package org.pilotfree.coding;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Test inputs, and a brute-force oracle that uses nothing but the encoder. */
final class Frames {
  private Frames() {}

  /** The code of a name as the commands spell it. */
  static PolarCode code(String name) {
    String[] parts = name.split("[:,]", -1);
    int first = Integer.parseInt(parts[1]);
    int second = Integer.parseInt(parts[2]);
    return switch (parts[0]) {
      case "rm" -> PolarCodes.reedMuller(first, second);
      case "dynamic-rm" -> PolarCodes.dynamicReedMuller(first, second);
      case "random-rm" -> PolarCodes.randomReedMuller(first, second, 1);
      case "pac" ->
          PolarCodes.pac(first, second, Integer.parseInt(parts.length > 3 ? parts[3] : "133", 8));
      case "polar" -> PolarCodes.polar(first, second);
      case "dynamic-polar" -> PolarCodes.dynamicPolar(first, second);
      case "random-polar" -> PolarCodes.randomPolar(first, second, 1);
      case "nr-uplink" -> NrCodes.uplink(first, second);
      case "nr-downlink" -> NrCodes.downlink(first, second, 0);
      default -> throw new IllegalArgumentException(name + " is no code");
    };
  }

  /** The share of wrong frames under list decoding of BPSK in Gaussian noise. */
  static double errorRate(PolarCode code, int listSize, double ebn0Db, int frames) {
    ListDecoder decoder = ListDecoder.tuned(code, listSize);
    double esn0 = ebn0Db + 10 * Math.log10((double) code.messageLength() / code.length());
    Random random = new Random(1);
    int wrong = 0;
    for (int f = 0; f < frames; f++) {
      byte[] message = randomBits(random, code.messageLength());
      float[] llrs = llrs(code.encode(message), esn0, random);
      wrong += Arrays.equals(decoder.decode(llrs).message(), message) ? 0 : 1;
    }
    return (double) wrong / frames;
  }

  static byte[] bits(String text) {
    byte[] bits = new byte[text.length()];
    for (int i = 0; i < bits.length; i++) {
      bits[i] = (byte) (text.charAt(i) - '0');
    }
    return bits;
  }

  static byte[] bits(long value, int count) {
    byte[] bits = new byte[count];
    for (int i = 0; i < count; i++) {
      bits[i] = (byte) ((value >>> i) & 1);
    }
    return bits;
  }

  static byte[] randomBits(Random random, int count) {
    byte[] bits = new byte[count];
    for (int i = 0; i < count; i++) {
      bits[i] = (byte) random.nextInt(2);
    }
    return bits;
  }

  /** The LLRs of BPSK in Gaussian noise. */
  static float[] llrs(byte[] word, double esn0Db, Random random) {
    double mean = 4 * Math.pow(10, esn0Db / 10);
    float[] llrs = new float[word.length];
    for (int i = 0; i < llrs.length; i++) {
      llrs[i] = (float) (mean * (1 - 2 * word[i]) + Math.sqrt(2 * mean) * random.nextGaussian());
    }
    return llrs;
  }

  static float[] noisy(PolarCode code, double esn0Db, Random random) {
    return llrs(code.encode(randomBits(random, code.messageLength())), esn0Db, random);
  }

  static float[] noiseless(byte[] word, float size) {
    float[] llrs = new float[word.length];
    for (int i = 0; i < llrs.length; i++) {
      llrs[i] = word[i] == 0 ? size : -size;
    }
    return llrs;
  }

  static double probability(byte[] word, float[] llrs) {
    return Math.exp(logProbability(word, llrs));
  }

  static double logProbability(byte[] word, float[] llrs) {
    double sum = 0;
    for (int i = 0; i < word.length; i++) {
      sum -= Math.log1p(Math.exp(word[i] == 0 ? -llrs[i] : llrs[i]));
    }
    return sum;
  }

  static double codebookProbability(PolarCode code, float[] llrs) {
    double sum = 0;
    for (long m = 0; m < 1L << code.messageLength(); m++) {
      sum += probability(code.encode(bits(m, code.messageLength())), llrs);
    }
    return sum;
  }

  /** The rows of a table of outside data, less its header. */
  static List<String[]> sharedTable(String name) throws IOException {
    Path shared = Path.of(System.getProperty("pilotfree.shared"));
    assumeTrue(Files.isDirectory(shared), "The outside test data is not beside the checkout");
    return Files.readAllLines(shared.resolve(name)).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .toList();
  }
}
