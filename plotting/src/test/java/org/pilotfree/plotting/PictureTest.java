package org.pilotfree.plotting;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.weisj.jsvg.parser.SVGLoader;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knowm.xchart.XYChart;

/** Each format, as another library reads it, against what XChart paints by itself. */
class PictureTest {
  private static final int BLOCK = 24;

  /** Readers smooth edges differently. A marker darkens a block by up to 90 of 255. */
  private static final double TOLERANCE = 20;

  private static Picture picture;
  private static BufferedImage direct;

  @BeforeAll
  static void draw() throws IOException {
    Figure figure = new Figure("Rates", new Figure.Axis("x", false), new Figure.Axis("y", true));
    for (Figure.Stroke stroke : Figure.Stroke.values()) {
      Figure.Curve curve = figure.add(stroke.name(), stroke.ordinal(), stroke);
      for (int x = -2; x < 3; x++) {
        double y = Math.pow(0.5, x + stroke.ordinal() + 2);
        curve.add(x, x == 2 ? 0 : y, y / 2, 2 * y);
      }
    }
    picture = Picture.of(figure);
    XYChart chart = Charts.of(figure);
    direct =
        paint(
            2 * chart.getWidth(),
            2 * chart.getHeight(),
            g -> chart.paint(g, chart.getWidth(), chart.getHeight()));
  }

  @Test
  void thePngShowsTheChart() throws IOException {
    assertShowsTheChart(ImageIO.read(new ByteArrayInputStream(picture.png())));
  }

  @Test
  void theSvgShowsTheChart(@TempDir Path folder) throws IOException {
    var svg =
        new SVGLoader()
            .load(Files.write(folder.resolve("rates.svg"), picture.svg()).toUri().toURL());
    assertShowsTheChart(paint(direct.getWidth(), direct.getHeight(), g -> svg.render(null, g)));
  }

  @Test
  void thePdfShowsTheChart() throws IOException {
    try (PDDocument pdf = Loader.loadPDF(picture.pdf())) {
      float scale = (direct.getWidth() + 0.1f) / pdf.getPage(0).getMediaBox().getWidth();
      assertShowsTheChart(new PDFRenderer(pdf).renderImage(0, scale));
    }
  }

  @ParameterizedTest
  @CsvSource({"0,0", "-0.0004,0", "12.05,12.05", "-0.0071,-0.007", "0.9996,1", "1e8,100000000"})
  void numbersHaveThreeDecimalsAtMost(double number, String text) {
    assertThat(Ink.append(new StringBuilder(), number)).hasToString(text);
  }

  private static BufferedImage paint(int width, int height, Consumer<Graphics2D> painter) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    g.scale(2, 2);
    painter.accept(g);
    return image;
  }

  private static void assertShowsTheChart(BufferedImage image) {
    assertThat(image.getWidth()).isEqualTo(direct.getWidth());
    assertThat(image.getHeight()).isEqualTo(direct.getHeight());
    double worst = 0;
    for (int y = 0; y + BLOCK <= direct.getHeight(); y += BLOCK) {
      for (int x = 0; x + BLOCK <= direct.getWidth(); x += BLOCK) {
        for (int shift = 0; shift < 24; shift += 8) {
          worst = Math.max(worst, Math.abs(mean(image, x, y, shift) - mean(direct, x, y, shift)));
        }
      }
    }
    assertThat(worst).isLessThan(TOLERANCE);
  }

  /** The mean of one of a block's colours. */
  private static double mean(BufferedImage image, int x, int y, int shift) {
    double sum = 0;
    for (int pixel : image.getRGB(x, y, BLOCK, BLOCK, null, 0, BLOCK)) {
      sum += (pixel >>> shift) & 255;
    }
    return sum / (BLOCK * BLOCK);
  }
}
