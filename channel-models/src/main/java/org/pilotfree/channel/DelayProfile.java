package org.pilotfree.channel;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The delays and mean powers of a channel's echoes. Immutable.
 *
 * @since 0.2.0
 */
public final class DelayProfile {
  private static final int MAX_ECHOES = 256;

  final double[] delays;
  final double[] powers;

  /** Whether the first echo is a line of sight, whose size does not fade. */
  final boolean lineOfSight;

  private DelayProfile(double[] delays, double[] powers, boolean lineOfSight) {
    this.lineOfSight = lineOfSight;
    this.delays = delays;
    this.powers = powers;
  }

  /**
   * Echoes with delays in seconds, and powers in dB on any scale.
   *
   * @param delays each echo's delay in seconds
   * @param decibels each echo's power in dB, in the same order
   */
  public static DelayProfile of(double[] delays, double[] decibels) {
    Fadings.require(
        delays.length >= 1 && delays.length <= MAX_ECHOES && delays.length == decibels.length,
        "The number of delays",
        delays.length,
        "1 to " + MAX_ECHOES + ", and as many powers");
    for (int t = 0; t < delays.length; t++) {
      Fadings.require(Math.abs(delays[t]) <= 1, "A delay", delays[t], "seconds, within ±1");
      Fadings.require(Math.abs(decibels[t]) <= 300, "A power", decibels[t], "dB, within ±300");
    }
    return new DelayProfile(
        delays.clone(), Arrays.stream(decibels).map(db -> Math.pow(10, db / 10)).toArray(), false);
  }

  /**
   * TDL-A of TR 38.901 §7.7.2, for an RMS delay spread in seconds.
   *
   * @param delaySpread in seconds, such as 300e-9
   */
  public static DelayProfile tdlA(double delaySpread) {
    return table(
        delaySpread,
        "0 0.3819 0.4025 0.5868 0.461 0.5375 0.6708 0.575 0.7618 1.5375 1.8978 2.2242 2.1718 2.4942 2.5119 3.0582 4.081 4.4579 4.5695 4.7966 5.0066 5.3043 9.6586",
        "-13.4 0.0 -2.2 -4.0 -6.0 -8.2 -9.9 -10.5 -7.5 -15.9 -6.6 -16.7 -12.4 -15.2 -10.8 -11.3 -12.7 -16.2 -18.3 -18.9 -16.6 -19.9 -29.7");
  }

  /**
   * TDL-C of TR 38.901 §7.7.2, for an RMS delay spread in seconds.
   *
   * @param delaySpread in seconds, such as 300e-9
   */
  public static DelayProfile tdlC(double delaySpread) {
    return table(
        delaySpread,
        "0 0.2099 0.2219 0.2329 0.2176 0.6366 0.6448 0.656 0.6584 0.7935 0.8213 0.9336 1.2285 1.3083 2.1704 2.7105 4.2589 4.6003 5.4902 5.6077 6.3065 6.6374 7.0427 8.6523",
        "-4.4 -1.2 -3.5 -5.2 -2.5 0.0 -2.2 -3.9 -7.4 -7.1 -10.7 -11.1 -5.1 -6.8 -8.7 -13.2 -13.9 -13.9 -15.8 -17.1 -16.0 -15.7 -21.6 -22.8");
  }

  /**
   * TDL-D of TR 38.901 §7.7.2, whose first tap has a line of sight with K = 13.3 dB.
   *
   * @param delaySpread in seconds, such as 30e-9
   * @since 0.3.0
   */
  public static DelayProfile tdlD(double delaySpread) {
    return table(
            delaySpread,
            "0 0 0.035 0.612 1.363 1.405 1.804 2.596 1.775 4.042 7.937 9.424 9.708 12.525",
            "-0.2 -13.5 -18.8 -21.0 -22.8 -17.9 -20.1 -21.9 -22.9 -27.8 -23.6 -24.8 -30.0 -27.7")
        .withLineOfSight();
  }

  /**
   * TDL-E of TR 38.901 §7.7.2, whose first tap has a line of sight with K = 22 dB.
   *
   * @param delaySpread in seconds, such as 30e-9
   * @since 0.3.0
   */
  public static DelayProfile tdlE(double delaySpread) {
    return table(
            delaySpread,
            "0 0 0.5133 0.544 0.563 0.544 0.7112 1.9092 1.9293 1.9589 2.6426 3.7136 5.4524 12.0034 20.6519",
            "-0.03 -22.03 -15.8 -18.1 -19.8 -22.9 -22.4 -18.6 -20.8 -22.6 -22.3 -25.6 -20.2 -29.8 -29.2")
        .withLineOfSight();
  }

  /** TDLA30 of TS 38.101-4 Annex B. */
  public static DelayProfile tdlA30() {
    return table(
        1e-9,
        "0 10 15 20 25 50 65 75 105 135 150 290",
        "-15.5 0.0 -5.1 -5.1 -9.6 -8.2 -13.1 -11.5 -11.0 -16.2 -16.6 -26.2");
  }

  /** TDLC300 of TS 38.101-4 Annex B. */
  public static DelayProfile tdlC300() {
    return table(
        1e-9,
        "0 65 70 190 195 200 240 325 520 1045 1510 2595",
        "-6.9 0.0 -7.7 -2.5 -2.4 -9.9 -8.0 -6.6 -7.1 -13.0 -14.2 -16.0");
  }

  private DelayProfile withLineOfSight() {
    return new DelayProfile(delays, powers, true);
  }

  private static DelayProfile table(double unit, String delays, String decibels) {
    Fadings.require(unit >= 0 && unit <= 0.1, "The delay spread in seconds", unit, "0 to 0.1");
    return of(numbers(delays).map(delay -> delay * unit).toArray(), numbers(decibels).toArray());
  }

  private static DoubleStream numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble);
  }
}
