package org.pilotfree.plotting;

import java.awt.Shape;
import java.awt.geom.AffineTransform;

/**
 * A line of black text, which lies over all the shapes of a {@link Picture}.
 *
 * @param x where its baseline starts, in points from the top left corner
 * @param upwards whether it reads from the bottom up
 */
record Label(String text, double x, double y, double size, boolean upwards) {
  Shape outline() {
    AffineTransform place = AffineTransform.getTranslateInstance(x, y);
    place.quadrantRotate(upwards ? -1 : 0);
    return place.createTransformedShape(Typeface.outline(text, size));
  }
}
