/** Has XChart draw a figure. It knows no experiment, and has no public API. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module")
module org.pilotfree.plotting {
  requires static transitive org.jspecify;
  requires java.desktop;
  requires transitive xchart;

  exports org.pilotfree.plotting to
      org.pilotfree.simulation,
      org.pilotfree.cli;
}
