package org.pilotfree.io.binary;

import java.io.IOException;

/** Words of one length in one format: LLRs, or the bits of messages. */
public interface WordSource {
  /** Fills an array of that length, or returns false at the end. */
  boolean read(float[] word) throws IOException;

  /** An error that names the place of the word last read. */
  IllegalArgumentException fault(String problem);
}
