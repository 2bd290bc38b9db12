package org.pilotfree.plotting;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.util.function.Consumer;

/** Tells whether this JVM can draw text. On a bare server or container it often cannot. */
public final class Fonts {
  /** What is missing, why, and the cure. */
  public static final String MISSING =
      "no plots, since Java finds no fonts here; install some (on Debian, the packages fontconfig"
          + " and fonts-dejavu-core), and run the command again";

  private static final boolean FOUND = probe();

  private Fonts() {}

  public static boolean found() {
    return FOUND;
  }

  /** Whether there are fonts. If not, it says so. */
  public static boolean foundOrTell(Consumer<String> notes) {
    if (!FOUND) {
      notes.accept(MISSING);
    }
    return FOUND;
  }

  /** What Java throws depends on its version, and on whether a font or a library is missing. */
  private static boolean probe() {
    try {
      Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
      return font.getStringBounds("0", new FontRenderContext(null, true, true)).getWidth() > 0;
    } catch (RuntimeException | InternalError | LinkageError | AWTError e) {
      return false;
    }
  }
}
