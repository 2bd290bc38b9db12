/** Draws a figure as PNG, SVG and PDF. It knows no experiment, and has no public API. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module")
module org.pilotfree.plotting {
  requires static transitive org.jspecify;
  requires java.desktop;
  requires org.apache.fontbox;
  requires org.apache.pdfbox;
  requires org.apache.pdfbox.io;

  exports org.pilotfree.plotting to
      org.pilotfree.simulation,
      org.pilotfree.cli;
}
