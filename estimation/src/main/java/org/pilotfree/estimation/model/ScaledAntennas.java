package org.pilotfree.estimation.model;

/** A model whose prior has a scale, and so must know how each antenna's samples were scaled. */
public interface ScaledAntennas {
  /** Takes the factors. The array may change from frame to frame. */
  void scaleAntennas(double[] factors);
}
