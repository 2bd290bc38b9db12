package org.pilotfree.simulation.names;

import java.util.ArrayList;
import java.util.List;
import org.pilotfree.io.text.Numbers;

/** Warns of a number in a delay profile's name that seems to be in the wrong unit. */
final class ProfileUnits {
  /** The subcarrier spacing in kHz, unless a name gives one. */
  static final double SPACING = 30;

  /** In ns times kHz: a quarter of an OFDM symbol. */
  private static final double LONG_SPREAD = 2.5e5;

  private ProfileUnits() {}

  /** For a name of the form {@code :NS[,KHZ]}. */
  static List<String> ofScaled(Name name) {
    List<String> warnings = new ArrayList<>();
    double spread = name.real(0);
    double spacing = name.real(1, SPACING);
    if (spread > 0 && spread < 1) {
      boolean seconds = spread < 1e-4;
      warnings.add(
          name.text()
              + " is all but flat, since its delay spread is in ns; if you meant "
              + (seconds ? "seconds" : "microseconds")
              + ", give "
              + Numbers.format(spread * (seconds ? 1e9 : 1e3), 6));
    }
    if (isFar(spacing)) {
      warnings.add(inKilohertz(name, spacing));
    } else if (spread * spacing > LONG_SPREAD) {
      warnings.add(
          apart(name, spacing)
              + " and a delay spread in ns that no cyclic prefix would hold; check both units");
    }
    return warnings;
  }

  /** For a name of the form {@code [:KHZ]}. */
  static List<String> ofFixed(Name name) {
    double spacing = name.real(0, SPACING);
    if (isFar(spacing)) {
      return List.of(inKilohertz(name, spacing));
    }
    return spacing % 15 != 0 || Integer.bitCount((int) spacing / 15) != 1
        ? List.of(
            apart(name, spacing) + "; that number is no Doppler shift, as it is in 3GPP's names")
        : List.of();
  }

  private static boolean isFar(double spacing) {
    return spacing >= 1000 || spacing < 0.1;
  }

  private static String inKilohertz(Name name, double spacing) {
    return apart(name, spacing)
        + "; if you meant "
        + (spacing < 1 ? "MHz" : "Hz")
        + ", give "
        + Numbers.format(spacing * (spacing < 1 ? 1e3 : 1e-3), 6);
  }

  private static String apart(Name name, double spacing) {
    return name.text() + " has subcarriers " + Numbers.format(spacing, 6) + " kHz apart";
  }
}
