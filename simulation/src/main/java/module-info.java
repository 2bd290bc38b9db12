/** Monte Carlo runs, their statistics, result folders and figures. */
@org.jspecify.annotations.NullMarked
module org.pilotfree.simulation {
  requires static transitive org.jspecify;
  requires transitive org.pilotfree.receiver;
  requires transitive xchart;
  requires org.pilotfree.io;
  requires org.pilotfree.plotting;
  requires com.fasterxml.jackson.databind;
  requires com.fasterxml.jackson.dataformat.toml;
  requires org.apache.commons.csv;
  requires org.apache.commons.rng.core;
  requires org.apache.commons.statistics.distribution;

  exports org.pilotfree.simulation;
  exports org.pilotfree.simulation.paper to
      org.pilotfree.cli;
  exports org.pilotfree.simulation.names to
      org.pilotfree.cli;
  exports org.pilotfree.simulation.run to
      org.pilotfree.cli;
  exports org.pilotfree.simulation.spec to
      org.pilotfree.cli;
  exports org.pilotfree.simulation.store to
      org.pilotfree.cli;
}
