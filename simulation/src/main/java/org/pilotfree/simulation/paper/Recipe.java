package org.pilotfree.simulation.paper;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/** Reads a published curve's name as the settings that {@code simulate} would take for it. */
final class Recipe {
  private static final Pattern CODE =
      Pattern.compile("(\\S+) (\\d+) (\\d+)(?:\\+(\\d+))?( squared)?");

  private Recipe() {}

  static Settings of(Published point) {
    String curve = point.curve();
    Matcher code = CODE.matcher(curve);
    if (!code.lookingAt()) {
      throw new IllegalStateException("No code in " + curve);
    }
    int k =
        Integer.parseInt(code.group(3))
            + (code.group(4) == null ? 0 : Integer.parseInt(code.group(4)));
    return Settings.defaults()
        .with(
            SettingKey.CODE,
            (code.group(5) == null ? "" : "product:")
                + code.group(1)
                + ":"
                + code.group(2)
                + ","
                + k)
        .with(SettingKey.CHANNEL, "awgn")
        .with(SettingKey.MODULATION, "bpsk")
        .with(SettingKey.PROBABILITY, "paper")
        .with(SettingKey.RECEIVERS, receiver(point))
        .with(SettingKey.LIST, isMislabelled(point) ? "8" : find("L=(\\d+)", curve, "1"))
        .with(SettingKey.EPSILON, find("epsilon=(\\S+)", curve, "0.1"))
        .with(SettingKey.CRC, find("crc (\\S+)", curve, ""))
        .with(
            SettingKey.EBN0,
            point.xName().equals("ebn0_db")
                ? Double.toString(point.x())
                : find("(\\d)dB", curve, "2"));
  }

  /** How a curve is run otherwise than its label says; usually an empty string. */
  static String departure(Published point) {
    return isMislabelled(point) ? "run with L=8" : "";
  }

  /** This curve's points are those of L = 8. With L = 4, rates are up to 1.6 times as high. */
  private static boolean isMislabelled(Published point) {
    return point.figure().equals("list-calibration") && point.curve().equals("rm 128 64 L=4 2dB");
  }

  private static String receiver(Published point) {
    String rule = find("(codebook|pyndiah|bcjr|list-only|crc) ?", point.curve(), "codebook");
    return switch (point.figure()) {
      case "list-calibration" -> "list-error";
      case "product-codes" -> "turbo-" + rule;
      case "bit-soft-output", "extrinsic-sample" -> "app-" + rule;
      default -> rule.equals("codebook") ? "perfect-csi" : rule.equals("crc") ? "crc-list" : rule;
    };
  }

  private static String find(String pattern, String text, String fallback) {
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    return matcher.find() ? matcher.group(1) : fallback;
  }
}
