/** Finds the channel of a frame from the structure of its code, or from pilots. */
@org.jspecify.annotations.NullMarked
module org.pilotfree.estimation {
  requires static transitive org.jspecify;
  requires transitive org.pilotfree.coding;
  requires transitive org.pilotfree.channel;
  requires static jdk.incubator.vector;
  requires hipparchus.core;
  requires hipparchus.fft;

  exports org.pilotfree.estimation;
  exports org.pilotfree.estimation.detection to
      org.pilotfree.receiver;
  exports org.pilotfree.estimation.frontend to
      org.pilotfree.receiver,
      org.pilotfree.simulation;
  exports org.pilotfree.estimation.baseline to
      org.pilotfree.receiver;
  exports org.pilotfree.estimation.numerics to
      org.pilotfree.receiver;
  exports org.pilotfree.estimation.noise to
      org.pilotfree.receiver;
  exports org.pilotfree.estimation.model to
      org.pilotfree.receiver;
  exports org.pilotfree.estimation.search to
      org.pilotfree.receiver;
}
