/** Constellations, demapping, fading and noise. Knows no code. */
@org.jspecify.annotations.NullMarked
module org.pilotfree.channel {
  requires static transitive org.jspecify;
  requires transitive org.apache.commons.rng.api;
  requires org.apache.commons.rng.sampling;

  exports org.pilotfree.channel;
  exports org.pilotfree.channel.points to
      org.pilotfree.estimation,
      org.pilotfree.receiver,
      org.pilotfree.simulation;
}
