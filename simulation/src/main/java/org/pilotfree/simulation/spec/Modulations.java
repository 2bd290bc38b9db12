package org.pilotfree.simulation.spec;

import java.util.Locale;
import java.util.Map;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Modulation;
import org.pilotfree.io.text.PointTable;
import org.pilotfree.io.text.TextLines;

/** The modulations that have names, and a user's own as {@code table:PATH}. */
public final class Modulations {
  /** The choices, for the help and for errors. */
  public static final String FORMS = "bpsk, qpsk, 16qam, 64qam or table:PATH";

  private static final String TABLE = "table:";
  private static final Map<String, Constellation> NAMED =
      Map.of(
          "bpsk", Constellation.BPSK,
          "qpsk", Constellation.QPSK,
          "16qam", Constellation.QAM16,
          "64qam", Constellation.QAM64);

  private Modulations() {}

  /** A name as a figure has it. */
  public static String label(String name) {
    return NAMED.containsKey(name)
        ? name.toUpperCase(Locale.ROOT).replaceFirst("^\\d+", "$0-")
        : name;
  }

  /** Checks a name, and gives it its one spelling. A path stays as it is. */
  static String read(String key, String text) {
    String name = TextLines.plain(text).replace('\u00A0', ' ').toLowerCase(Locale.ROOT);
    if (name.startsWith(TABLE) && name.length() > TABLE.length()) {
      return TABLE + text.substring(TABLE.length()).strip();
    }
    name = name.replaceAll("[- ]", "");
    if (!NAMED.containsKey(name)) {
      throw new IllegalArgumentException(key + " is " + TextLines.quote(text) + "; use " + FORMS);
    }
    return name;
  }

  static Modulation of(String name, Inputs inputs) {
    Constellation named = NAMED.get(name);
    if (named != null) {
      return named;
    }
    String path = name.substring(TABLE.length());
    double[] points =
        PointTable.parse(path, inputs.text(SettingKey.MODULATION, path), inputs::note);
    try {
      return Modulation.ofPoints(points);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(path + ": " + e.getMessage(), e);
    }
  }
}
