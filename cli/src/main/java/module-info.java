/** The command line. It has no Java API. */
@org.jspecify.annotations.NullMarked
module org.pilotfree.cli {
  requires static org.jspecify;
  requires org.pilotfree.io;
  requires org.pilotfree.plotting;
  requires org.pilotfree.simulation;
  requires com.fasterxml.jackson.databind;
  requires hipparchus.fft;
  requires info.picocli;
  requires me.tongfei.progressbar;
  requires org.apache.commons.rng.core;

  opens org.pilotfree.cli to
      info.picocli;
}
