package org.pilotfree.plotting;

import java.awt.BasicStroke;
import java.awt.geom.Rectangle2D;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;

/** Writes a picture as SVG 1.1, whose text stays text. */
final class Svg {
  private static final List<String> CAPS = List.of("butt", "round", "square");
  private static final List<String> JOINS = List.of("miter", "round", "bevel");

  private final StringBuilder text =
      new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");

  private Svg() {}

  static byte[] encode(Picture picture) {
    return new Svg().document(picture).getBytes(StandardCharsets.UTF_8);
  }

  private String document(Picture picture) {
    List<Ink> inks = picture.inks;
    text.append("<svg xmlns=\"http://www.w3.org/2000/svg\" version=\"1.1\"");
    attribute("width", Ink.append(new StringBuilder(), picture.width) + "pt");
    attribute("height", Ink.append(new StringBuilder(), picture.height) + "pt");
    attribute("viewBox", 0, 0, picture.width, picture.height);
    text.append(">\n<g>\n");
    Rectangle2D clip = null;
    for (int i = 0; i < inks.size(); i++) {
      Ink ink = inks.get(i);
      if (!Objects.equals(clip, ink.clip())) {
        clip = ink.clip();
        text.append("</g>\n");
        if (clip == null) {
          text.append("<g>\n");
        } else {
          beginClipped(clip, i);
        }
      }
      path(ink);
    }
    text.append("</g>\n<g");
    attribute("font-family", Typeface.FAMILY).text.append(">\n");
    picture.labels.forEach(this::label);
    return text.append("</g>\n</svg>\n").toString();
  }

  private void label(Label label) {
    text.append("<text");
    attribute("x", label.x()).attribute("y", label.y()).attribute("font-size", label.size());
    if (label.upwards()) {
      attribute(
          "transform", Ink.append(new StringBuilder("rotate("), -90, label.x(), label.y()) + ")");
    }
    String plain = label.text().replaceAll("[\\p{Cc}\\p{Cs}\\p{Cn}]", "?");
    text.append('>')
        .append(plain.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))
        .append("</text>\n");
  }

  private void beginClipped(Rectangle2D clip, int id) {
    text.append("<clipPath id=\"clip").append(id).append("\"><rect");
    attribute("x", clip.getX()).attribute("y", clip.getY());
    attribute("width", clip.getWidth()).attribute("height", clip.getHeight());
    text.append("/></clipPath>\n<g clip-path=\"url(#clip").append(id).append(")\">\n");
  }

  private void path(Ink ink) {
    text.append("<path d=\"");
    ink.trace((kind, coordinates) -> Ink.append(text.append(kind), coordinates));
    text.append('"');
    String colour = "#" + HexFormat.of().toHexDigits(ink.colour().getRGB(), 6);
    BasicStroke stroke = ink.stroke();
    if (stroke == null) {
      attribute("fill", colour);
      if (ink.isEvenOdd()) {
        attribute("fill-rule", "evenodd");
      }
    } else {
      attribute("fill", "none")
          .attribute("stroke", colour)
          .attribute("stroke-width", stroke.getLineWidth());
      attribute("stroke-linecap", CAPS.get(stroke.getEndCap()));
      attribute("stroke-linejoin", JOINS.get(stroke.getLineJoin()));
      if (stroke.getDashArray() != null) {
        attribute("stroke-dasharray", Ink.dashes(stroke));
      }
    }
    text.append("/>\n");
  }

  private Svg attribute(String name, double... numbers) {
    return attribute(name, Ink.append(new StringBuilder(), numbers).toString());
  }

  private Svg attribute(String name, String value) {
    text.append(' ').append(name).append("=\"").append(value).append('"');
    return this;
  }
}
