/** Reads and writes samples, LLRs and messages. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module")
module org.pilotfree.io {
  requires static transitive org.jspecify;
  requires com.fasterxml.jackson.databind;
  requires io.jhdf;
  requires org.apache.commons.compress;
  requires org.apache.commons.csv;
  requires org.tukaani.xz;
  requires us.hebi.matlab.mat.mfl.core;

  // jHDF needs these, and has no descriptor to say so.
  requires com.ning.compress.lzf;
  requires org.slf4j;

  exports org.pilotfree.io;
  exports org.pilotfree.io.binary to
      org.pilotfree.cli;
  exports org.pilotfree.io.file to
      org.pilotfree.simulation,
      org.pilotfree.cli;
  exports org.pilotfree.io.sigmf to
      org.pilotfree.cli;
  exports org.pilotfree.io.text to
      org.pilotfree.simulation,
      org.pilotfree.cli;
}
