package org.pilotfree.simulation.store;

/** What a curve of a run's figure shows. */
public enum Measure {
  ALL("all frames"),
  ACCEPTED("accepted"),
  RIGHT("right"),
  CRB("Cramér-Rao bound"),
  BLER("BLER"),
  WRONG("wrong"),
  UER("UER"),
  BER("BER"),
  FALSE_ALARMS("false alarms"),
  RCU("RCU bound"),
  CONVERSE("meta-converse"),
  NORMAL("normal approximation");

  final String label;

  Measure(String label) {
    this.label = label;
  }

  /** The label of an axis on which this is the only measure. */
  String axis(String quantity) {
    return switch (this) {
      case ALL -> quantity;
      case ACCEPTED, RIGHT -> quantity + ", " + label + " frames";
      case WRONG -> "Share of wrong frames";
      case FALSE_ALARMS -> "False alarms for each burst";
      default -> label;
    };
  }
}
