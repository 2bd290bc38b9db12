package org.pilotfree.coding.tree;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Hands out {@link Lanes}, and takes every decoder off the vector ones once a {@link PathCheck} has
 * caught those in a wrong result. Safe to share between threads.
 */
public final class LanesGuard {
  /** The guard of all the decoders in this JVM. */
  static final LanesGuard SHARED =
      new LanesGuard(
          LanesFactory::create,
          message -> System.getLogger("org.pilotfree").log(System.Logger.Level.WARNING, message));

  /** Makes the fastest lanes that there are. */
  interface Source {
    Lanes create(int length, int paths, int registerWords);
  }

  private final Source source;
  private final Consumer<String> alarm;
  private final AtomicBoolean vectorsFailed = new AtomicBoolean();
  private final AtomicBoolean scalarsFailed = new AtomicBoolean();

  LanesGuard(Source source, Consumer<String> alarm) {
    this.source = source;
    this.alarm = alarm;
  }

  /** The floats in the vectors that decoders use now, or 0 on the scalar path. */
  public static int vectorLanes() {
    return SHARED.vectorsFailed.get() ? 0 : LanesFactory.VECTOR_LANES;
  }

  Lanes create(MotherCode code, int paths) {
    return source.create(code.length(), paths, code.schedule().registerWords);
  }

  /**
   * Hears whether a decoding on some lanes was refuted.
   *
   * @return those lanes, or scalar ones of their shape on which to decode again
   */
  Lanes review(Lanes lanes, boolean refuted) {
    boolean scalar = lanes.getClass() == ScalarLanes.class;
    if (refuted && !(scalar ? scalarsFailed : vectorsFailed).getAndSet(true)) {
      alarm.accept(complaint(scalar));
    }
    return scalar || !vectorsFailed.get()
        ? lanes
        : new ScalarLanes(lanes.length, lanes.stride, lanes.registerWords);
  }

  private static String complaint(boolean scalar) {
    return "pilotfree's "
        + (scalar ? "scalar" : "vector")
        + " decoder failed its self-check on Java "
        + Runtime.version()
        + " ("
        + System.getProperty("os.arch")
        + "), which points to a fault in the JIT compiler or the processor. "
        + (scalar
            ? "Do not trust the results from here on."
            : "Decoding carries on, on the slower scalar path; frames just before may be wrong.")
        + " Use another JDK, and please report this.";
  }
}
