package org.pilotfree.io.binary;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Tells the type of raw numbers from their bytes: it is the type in which they have the shortest
 * description, as Laplacian values whose scale changes slowly. Read as any other, the low bytes of
 * one number land in the high bytes of another, and cost about their full eight bits.
 */
public final class TypeGuess {
  /** The bytes that are enough. */
  public static final int ENOUGH = 1 << 16;

  private static final int BLOCK = 256;

  /** The lead that convinces, in bits for each byte and in all. */
  private static final double LEAD = 0.2;

  private static final double LEAST_BITS = 40;

  private TypeGuess() {}

  /** The best of some types, if it beats random bytes. */
  public static Optional<String> best(List<String> types, byte[] bytes) {
    return types.stream()
        .min(Comparator.comparingDouble(type -> bits(type, bytes)))
        .filter(type -> bits(type, bytes) < 8.0 * bytes.length);
  }

  /** The best of some types, if it is clearly better than the one given. */
  public static Optional<String> rather(String given, List<String> types, byte[] bytes) {
    double most = bits(given, bytes) - Math.max(LEAST_BITS, LEAD * busy(bytes));
    return best(types, bytes).filter(type -> bits(type, bytes) < most);
  }

  private static int busy(byte[] bytes) {
    int busy = 0;
    for (int from = 0; from < bytes.length; from += BLOCK) {
      int to = Math.min(bytes.length, from + BLOCK);
      busy += isSilent(bytes, from, to) ? 0 : to - from;
    }
    return busy;
  }

  private static boolean isSilent(byte[] bytes, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      if (bytes[i] != bytes[from]) {
        return false;
      }
    }
    return true;
  }

  private static double bits(String name, byte[] bytes) {
    SampleType type = Objects.requireNonNull(SampleType.named(name));
    double bits = 0;
    for (int from = 0; from < bytes.length; from += BLOCK) {
      int to = Math.min(bytes.length, from + BLOCK);
      bits +=
          isSilent(bytes, from, to)
              ? 0
              : bits(type, ByteBuffer.wrap(bytes, from, to - from).order(type.order()));
    }
    return bits;
  }

  /** A value costs the log of the block's spread over its own step, and at most a bit extra. */
  private static double bits(SampleType type, ByteBuffer block) {
    int values = block.remaining() / type.bytes();
    double zero = type.kind() == 'u' ? type.fullScale() : 0;
    double sum = 0;
    double logSteps = 0;
    int counted = 0;
    for (int i = 0; i < values; i++) {
      double value = type.next(block) - zero;
      if (type.isInteger() || value != 0) {
        counted++;
        sum += Math.abs(value);
        logSteps +=
            type.isInteger()
                ? 0
                : Math.log(type.bytes() == 4 ? Math.ulp((float) value) : Math.ulp(value));
      }
    }
    double spread =
        2 * Math.E * sum / Math.max(1, counted) + (type.isInteger() || counted == 0 ? 1 : 0);
    double bits = (counted * Math.log(spread) - logSteps) / Math.log(2);
    double most = 9.0 * values * type.bytes();
    // A comparison with NaN fails too.
    return bits < most ? bits : most;
  }
}
