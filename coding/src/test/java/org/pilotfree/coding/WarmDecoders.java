package org.pilotfree.coding;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;

/**
 * A program that runs decoders one after another, each until it is compiled, and then all again on
 * another code. It holds every frame against the reference, and exits with 1 if one differs, if the
 * self-check fails, or if a decoder is never compiled so well that it stops allocating vectors.
 *
 * <p>Its arguments are decoders: {@code 32} is a list of 32, and {@code batch4} a batch with lists
 * of 4.
 */
final class WarmDecoders {
  private static final int FRAMES = 32;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** A method that runs once for each decoding is optimised after 600 to 5,000 decodings. */
  private static final int LEAST_DECODINGS = 800;

  private static final int MOST_DECODINGS = 20_000;

  private final String name;
  private final int k;
  private final float[][] frames = new float[FRAMES][];
  private final byte[][] rightMessages = new byte[FRAMES][];
  private final double[] rightProbabilities = new double[FRAMES];
  private final byte[] messages;
  private final double[] probabilities = new double[FRAMES];
  private final Runnable pass;
  private int differences;

  private WarmDecoders(String name, PolarCode code) {
    this.name = name;
    k = code.messageLength();
    messages = new byte[FRAMES * k];
    int listSize = Integer.parseInt(name.replace("batch", ""));
    Random random = new Random(1);
    ListDecoder reference = ListDecoder.reference(code, listSize);
    for (int f = 0; f < FRAMES; f++) {
      frames[f] = Frames.noisy(code, -1, random);
      rightMessages[f] = new byte[k];
      rightProbabilities[f] = reference.decode(frames[f], rightMessages[f]);
    }
    pass = name.startsWith("batch") ? inOneBatch(code, listSize) : oneByOne(code, listSize);
  }

  public static void main(String[] names) {
    int vectorBits = ListDecoder.vectorBits();
    boolean passed = true;
    for (String name : names) {
      WarmDecoders decoder = new WarmDecoders(name, PolarCodes.dynamicReedMuller(128, 64));
      passed &= decoder.runUntilCompiled() & decoder.agreed();
    }
    // This code's frozen bits need more than one word of registers.
    for (String name : names) {
      WarmDecoders decoder = new WarmDecoders(name, PolarCodes.randomReedMuller(256, 93, 1));
      decoder.run();
      passed &= decoder.agreed();
    }
    System.exit(passed && ListDecoder.vectorBits() == vectorBits ? 0 : 1);
  }

  private boolean runUntilCompiled() {
    int perPass = name.equals("batch1") ? 1 : name.startsWith("batch") ? FRAMES / 4 : FRAMES;
    long bytes = 0;
    for (int decodings = 0; decodings < MOST_DECODINGS; decodings += perPass) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      run();
      bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
      if (bytes == 0 && decodings >= LEAST_DECODINGS) {
        System.out.println(name + ": compiled after " + decodings + " decodings");
        return true;
      }
    }
    System.out.println(name + ": still allocates " + bytes / FRAMES + " bytes a frame");
    return false;
  }

  private void run() {
    pass.run();
    for (int f = 0; f < FRAMES; f++) {
      double p = rightProbabilities[f];
      boolean same =
          Math.abs(probabilities[f] - p) < 1e-3 * p + 1e-14
              && Arrays.equals(messages, f * k, f * k + k, rightMessages[f], 0, k);
      differences += same ? 0 : 1;
    }
  }

  private boolean agreed() {
    System.out.println(name + ": " + differences + " frames differ");
    return differences == 0;
  }

  private Runnable oneByOne(PolarCode code, int listSize) {
    ListDecoder decoder = ListDecoder.tuned(code, listSize);
    byte[] message = new byte[k];
    return () -> {
      for (int f = 0; f < FRAMES; f++) {
        probabilities[f] = decoder.decode(frames[f], message);
        System.arraycopy(message, 0, messages, f * k, k);
      }
    };
  }

  private Runnable inOneBatch(PolarCode code, int listSize) {
    BatchDecoder decoder = new BatchDecoder(code, listSize);
    float[] llrs = new float[FRAMES * code.length()];
    for (int f = 0; f < FRAMES; f++) {
      System.arraycopy(frames[f], 0, llrs, f * code.length(), code.length());
    }
    return () -> decoder.decode(llrs, messages, probabilities);
  }
}
