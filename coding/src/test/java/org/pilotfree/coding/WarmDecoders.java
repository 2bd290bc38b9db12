package org.pilotfree.coding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A program that runs decoders one after another until each is compiled, and then all again. It
 * holds every frame against the reference, and exits with 1 if one differs.
 *
 * <p>Its arguments are decoders: {@code 32} is a list of 32, and {@code batch4} a batch with lists
 * of 4.
 */
final class WarmDecoders {
  private static final int RING = 32;

  /** A method that runs once for each search is optimised after some 600 searches. */
  private static final int SEARCHES = 800;

  private final String name;
  private final PolarCode code;
  private final int listSize;
  private final float[][] frames = new float[RING][];
  private final List<Decoding> expected = new ArrayList<>();

  private WarmDecoders(String name, PolarCode code) {
    this.name = name;
    this.code = code;
    listSize = Integer.parseInt(name.replace("batch", ""));
    Random random = new Random(1);
    ListDecoder reference = ListDecoder.reference(code, listSize);
    for (int f = 0; f < RING; f++) {
      frames[f] = Frames.noisy(code, -1, random);
      expected.add(reference.decode(frames[f]));
    }
  }

  public static void main(String[] names) {
    int vectorBits = ListDecoder.vectorBits();
    int differences = 0;
    for (String name : names) {
      differences += new WarmDecoders(name, PolarCodes.dynamicReedMuller(128, 64)).run(SEARCHES);
    }
    // This code's frozen bits need more than one word of registers.
    for (String name : names) {
      differences += new WarmDecoders(name, PolarCodes.randomReedMuller(256, 93, 1)).run(RING);
    }
    System.out.println("vectors of " + vectorBits + " bits, then " + ListDecoder.vectorBits());
    System.exit(differences == 0 && ListDecoder.vectorBits() == vectorBits ? 0 : 1);
  }

  private int run(int searches) {
    int differences = name.startsWith("batch") ? runBatches(searches) : runFrames(searches);
    System.out.println(name + " on " + code + ": " + differences + " frames differ");
    return differences;
  }

  private int runFrames(int searches) {
    ListDecoder decoder = ListDecoder.tuned(code, listSize);
    byte[] message = new byte[code.messageLength()];
    int differences = 0;
    for (int f = 0; f < searches; f++) {
      differences += differs(f % RING, decoder.decode(frames[f % RING], message), message);
    }
    return differences;
  }

  private int runBatches(int searches) {
    BatchDecoder decoder = new BatchDecoder(code, listSize);
    int k = code.messageLength();
    float[] llrs = new float[RING * code.length()];
    for (int f = 0; f < RING; f++) {
      System.arraycopy(frames[f], 0, llrs, f * code.length(), code.length());
    }
    byte[] messages = new byte[RING * k];
    double[] probabilities = new double[RING];
    int differences = 0;
    for (int batch = 0; batch < searches; batch++) {
      decoder.decode(llrs, messages, probabilities);
      for (int f = 0; f < RING; f++) {
        differences += differs(f, probabilities[f], Arrays.copyOfRange(messages, f * k, f * k + k));
      }
    }
    return differences;
  }

  private int differs(int frame, double errorProbability, byte[] message) {
    double p = expected.get(frame).errorProbability();
    boolean same =
        Math.abs(errorProbability - p) < 1e-3 * p + 1e-14
            && Arrays.equals(message, expected.get(frame).message());
    return same ? 0 : 1;
  }
}
