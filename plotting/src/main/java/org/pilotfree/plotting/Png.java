package org.pilotfree.plotting;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes a picture as a PNG. The rows go from the raster straight to zlib: ImageIO takes them
 * sample by sample, which in a fresh JVM costs more than all the rest of a plot.
 */
final class Png {
  /** A picture has this many dots an inch, or for a wide one half as many. */
  private static final double DOTS = 400;

  private static final double WIDE = 360;

  private static final long SIGNATURE = 0x89504E470D0A1A0AL;

  /** Eight bits a sample, RGB, and the standard compression and filters with no interlacing. */
  private static final byte[] LAYOUT = {8, 2, 0, 0, 0};

  private Png() {}

  static byte[] encode(Picture picture) throws IOException {
    double scale = DOTS / (picture.width > WIDE ? 144 : 72);
    BufferedImage image =
        new BufferedImage(
            (int) Math.round(scale * picture.width),
            (int) Math.round(scale * picture.height),
            BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D g = image.createGraphics();
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.scale(scale, scale);
    picture.inks.forEach(ink -> paint(ink, g));
    picture.labels.forEach(
        label -> paint(new Ink(label.outline(), Color.BLACK, null, null, true), g));
    g.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream file = new DataOutputStream(bytes);
    file.writeLong(SIGNATURE);
    chunk(
        file,
        "IHDR",
        ByteBuffer.allocate(13)
            .putInt(image.getWidth())
            .putInt(image.getHeight())
            .put(LAYOUT)
            .array());
    int perMetre = (int) Math.round(scale * 72 / 0.0254);
    chunk(
        file,
        "pHYs",
        ByteBuffer.allocate(9).putInt(perMetre).putInt(perMetre).put((byte) 1).array());
    chunk(file, "IDAT", deflate(image));
    chunk(file, "IEND", new byte[0]);
    return bytes.toByteArray();
  }

  private static void paint(Ink ink, Graphics2D g) {
    g.setRenderingHint(
        RenderingHints.KEY_ANTIALIASING,
        ink.smooth() ? RenderingHints.VALUE_ANTIALIAS_ON : RenderingHints.VALUE_ANTIALIAS_OFF);
    g.setClip(ink.clip());
    // The raster holds blue first and a PNG red, so they are swapped here.
    g.setColor(new Color(ink.colour().getBlue(), ink.colour().getGreen(), ink.colour().getRed()));
    BasicStroke stroke = ink.stroke();
    if (stroke == null) {
      g.fill(ink.shape());
    } else {
      g.setStroke(stroke);
      g.draw(ink.shape());
    }
  }

  private static byte[] deflate(BufferedImage image) throws IOException {
    byte[] samples = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    int row = 3 * image.getWidth();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(3);
    try (OutputStream out = new DeflaterOutputStream(bytes, deflater)) {
      for (int at = 0; at < samples.length; at += row) {
        // Each row starts with its filter, which is none.
        out.write(0);
        out.write(samples, at, row);
      }
    } finally {
      deflater.end();
    }
    return bytes.toByteArray();
  }

  private static void chunk(DataOutputStream file, String type, byte[] data) throws IOException {
    byte[] name = type.getBytes(StandardCharsets.US_ASCII);
    CRC32 crc = new CRC32();
    crc.update(name);
    crc.update(data);
    file.writeInt(data.length);
    file.write(name);
    file.write(data);
    file.writeInt((int) crc.getValue());
  }
}
