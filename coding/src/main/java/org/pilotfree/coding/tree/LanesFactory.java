package org.pilotfree.coding.tree;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import jdk.incubator.vector.FloatVector;

/** Picks the lane arithmetic that suits this JVM and processor. */
final class LanesFactory {
  /**
   * The floats in a vector: 8 or 4, or 0 with no Vector API or no vector unit. All decoders must
   * use one width, or the compiler no longer keeps vectors in registers, and they run several times
   * slower. It is not 16, which short lists would leave half empty, and which gains nothing while
   * the divider is the limit.
   */
  static final int VECTOR_LANES = vectorLanes();

  private static final Map<Integer, Class<? extends Lanes>> COPIES = new ConcurrentHashMap<>();

  private LanesFactory() {}

  /** Lanes for at least the given number of paths, padded to a power of two. */
  static Lanes create(int length, int paths, int registerWords) {
    int stride = Integer.highestOneBit(2 * paths - 1);
    if (VECTOR_LANES == 0) {
      return new ScalarLanes(length, stride, registerWords);
    }
    try {
      return COPIES
          .computeIfAbsent(Math.max(stride, VECTOR_LANES), LanesFactory::loadCopy)
          .getDeclaredConstructor(int.class, int.class)
          .newInstance(length, registerWords);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot create the vector decoder", e);
    }
  }

  /** The stride that a copy of {@link VectorLanes} was loaded for. */
  static int strideOf(MethodHandles.Lookup copy) {
    try {
      return MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, Integer.class);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("Cannot read the vector decoder's stride", e);
    }
  }

  private static Class<? extends Lanes> loadCopy(int stride) {
    try (InputStream in = LanesFactory.class.getResourceAsStream("VectorLanes.class")) {
      return MethodHandles.lookup()
          .defineHiddenClassWithClassData(Objects.requireNonNull(in).readAllBytes(), stride, true)
          .lookupClass()
          .asSubclass(Lanes.class);
    } catch (IOException | IllegalAccessException e) {
      throw new IllegalStateException("Cannot load the vector decoder", e);
    }
  }

  private static int vectorLanes() {
    try {
      Class.forName("jdk.incubator.vector.FloatVector");
    } catch (ClassNotFoundException e) {
      return 0;
    }
    int lanes = FloatVector.SPECIES_PREFERRED.length();
    return lanes < 4 ? 0 : Math.min(lanes, 8);
  }
}
