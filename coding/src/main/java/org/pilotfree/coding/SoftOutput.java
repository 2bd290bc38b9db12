package org.pilotfree.coding;

/**
 * The soft output for each bit sent. A bit that is certain has an LLR of ±10^12.
 *
 * @param appLlrs the a-posteriori LLRs
 * @param extrinsicLlrs those less the channel's and the a-priori LLRs
 */
public record SoftOutput(double[] appLlrs, double[] extrinsicLlrs) {
  /** A copy. */
  @Override
  public double[] appLlrs() {
    return appLlrs.clone();
  }

  /** A copy. */
  @Override
  public double[] extrinsicLlrs() {
    return extrinsicLlrs.clone();
  }
}
