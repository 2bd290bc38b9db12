/** Polar-like codes, their encoders and soft-output list decoders. Bits and LLRs only. */
@org.jspecify.annotations.NullMarked
module org.pilotfree.coding {
  requires static transitive org.jspecify;
  requires static jdk.incubator.vector;

  exports org.pilotfree.coding;
  exports org.pilotfree.coding.nr to
      org.pilotfree.simulation;
  exports org.pilotfree.coding.soft to
      org.pilotfree.estimation;
}
