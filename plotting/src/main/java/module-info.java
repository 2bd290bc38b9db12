/** Has XChart draw a figure. It knows no experiment, and has no public API. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module")
module org.pilotfree.plotting {
  requires static transitive org.jspecify;
  requires java.desktop;
  requires transitive xchart;

  // PDFBox needs these, and has no descriptor to say so.
  requires jdk.unsupported;
  requires org.apache.commons.logging;

  exports org.pilotfree.plotting to
      org.pilotfree.simulation,
      org.pilotfree.cli;
}
