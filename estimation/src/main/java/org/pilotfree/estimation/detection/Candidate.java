package org.pilotfree.estimation.detection;

import org.pilotfree.coding.PolarCode;

/** A codeword that the search has found, with where it fits best. */
final class Candidate {
  final byte[] message;
  final byte[] word;

  /** In symbols from the zone's first start. */
  double delay;

  /** In cycles a symbol. */
  double offset;

  /** N0 on the survey's scale. */
  double noisePower;

  /** The log of its prior times its likelihood, with all else integrated out. */
  double logMass;

  /** The same for Gaussian noise of the window's own power, in just that place. */
  double logGaussian;

  Candidate(PolarCode code) {
    message = new byte[code.messageLength()];
    word = new byte[code.length()];
  }
}
