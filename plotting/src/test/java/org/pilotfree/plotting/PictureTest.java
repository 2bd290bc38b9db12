package org.pilotfree.plotting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.github.weisj.jsvg.parser.SVGLoader;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;

/** Each format as another library reads it. */
class PictureTest {
  private static final int BLOCK = 32;

  /** Readers smooth edges differently. A marker darkens a block by up to 90 of 255. */
  private static final double TOLERANCE = 20;

  private static final RenderingHints EXACT =
      new RenderingHints(
          Map.of(
              RenderingHints.KEY_ANTIALIASING,
              RenderingHints.VALUE_ANTIALIAS_ON,
              RenderingHints.KEY_STROKE_CONTROL,
              RenderingHints.VALUE_STROKE_PURE));

  private static final String ODD = "a <b> & \\x{}_% 名";

  @Test
  void thePngTheSvgAndThePdfShowTheSame(@TempDir Path folder) throws IOException {
    Picture picture = Picture.of(figure(), Style.COLUMN);
    BufferedImage png = ImageIO.read(new ByteArrayInputStream(picture.png()));
    assertThat(png.getWidth()).isEqualTo(251 * 400 / 72);
    try (PDDocument pdf = Loader.loadPDF(picture.pdf())) {
      PDFRenderer renderer = new PDFRenderer(pdf);
      renderer.setRenderingHints(EXACT);
      assertAlike(png, renderer.renderImageWithDPI(0, 400));
    }
    var svg =
        new SVGLoader().load(Files.write(folder.resolve("a.svg"), picture.svg()).toUri().toURL());
    BufferedImage image =
        new BufferedImage(png.getWidth(), png.getHeight(), BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.setRenderingHints(EXACT);
    g.scale(png.getWidth() / svg.size().width, png.getWidth() / svg.size().width);
    svg.render(null, g);
    assertAlike(ImageIO.read(new ByteArrayInputStream(picture.png())), image);
  }

  @Test
  void aColumnHasItsSizeInEveryFormatAndTheSameBytesEachTime() throws IOException {
    Picture picture = Picture.of(figure(), new Style(251, 200, 8, Style.LegendPlace.AUTO));
    try (PDDocument pdf = Loader.loadPDF(picture.pdf())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(251);
      assertThat(pdf.getPage(0).getMediaBox().getHeight()).isEqualTo(200);
    }
    assertThat(picture.svg()).asString().contains("width=\"251pt\" height=\"200pt\"");
    // 400 dots an inch are 15,748 a metre.
    assertThat(picture.png()).containsSequence('p', 'H', 'Y', 's', 0, 0, 15748 >> 8, 15748 & 255);
    Picture again = Picture.of(figure(), new Style(251, 200, 8, Style.LegendPlace.AUTO));
    assertThat(again.pdf()).isEqualTo(picture.pdf());
    assertThat(again.svg()).isEqualTo(picture.svg());
  }

  @Test
  void aLabelStaysTextAndIsNeverCutShort() throws Exception {
    Figure figure = figure();
    String label = "a-folder-with-a-long-name/".repeat(8) + ": pilots-refined:12@8..256, accepted";
    figure.add(label, 9, Figure.Stroke.SOLID).add(0, 0.1);
    DocumentBuilderFactory parsers = DocumentBuilderFactory.newInstance();
    parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    String description =
        parsers
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(Picture.of(figure).svg()))
            .getElementsByTagName("desc")
            .item(0)
            .getTextContent();
    assertThat(description.lines()).contains(ODD, "Eb/N0 (dB)", label);
    for (Style style : List.of(Style.SCREEN, Style.COLUMN)) {
      XYChart chart = Charts.of(figure, style);
      List<String> lines = chart.getSeries(label).getLabel().lines().toList();
      assertThat(String.join("", lines).replace(" ", "")).isEqualTo(label.replace(" ", ""));
      assertThat(lines)
          .doesNotHaveDuplicates()
          .allMatch(
              line -> Typeface.width(line.strip(), 2 * style.fontSize()) < 0.45 * chart.getWidth());
    }
  }

  @Test
  void aLogAxisNamesPowersOfTen() {
    Function<Double, String> labels =
        Charts.of(figure(), Style.COLUMN).getStyler().getYAxisTickLabelsFormattingFunction();
    assertThat(Stream.of(10.0, 1.0, 0.2, 1e-3, 1e-12).map(labels))
        .containsExactly("10¹", "10⁰", "", "10⁻³", "10⁻¹²")
        .allMatch(label -> Typeface.printable(label).equals(label));
  }

  @Test
  void anOpenMarkerAndItsIntervalLieWhereTheAxesSayAndFollowTheirCurve() {
    Figure figure =
        new Figure("", new Figure.Axis("x", false, 0, 10), new Figure.Axis("y", true, 1e-4, 1));
    figure.add("a", 1, Figure.Stroke.SOLID).add(3, 3e-3);
    figure.add("b", 0, Figure.Stroke.SOLID).add(7, 3e-3, 2e-3, 0.3);
    XYChart chart = Charts.of(figure, Style.SCREEN);
    chart.getSeries("b").setLineColor(Color.RED);
    BufferedImage image = BitmapEncoder.getBufferedImage(chart);
    int half = (int) (0.48 * chart.getStyler().getMarkerSize());
    assertThat(isColoured(chart, image, 3, 3e-3, 0)).as("the marker's middle").isFalse();
    assertThat(isColoured(chart, image, 3, 3e-3, half)).as("its edge").isTrue();
    assertThat(Stream.of(1e-3, 2.2e-3, 0.25, 0.4).map(y -> isColoured(chart, image, 7, y, 0)))
        .containsExactly(false, true, true, false);
    assertThat(chart.getSeries("b (intervals)").getLineColor()).isEqualTo(Color.RED);
    chart.removeSeries("b");
    assertThat(isColoured(chart, BitmapEncoder.getBufferedImage(chart), 7, 0.25, 0)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1e-20, 1e-99, 1e99",
    "-1e99, 1e99, 0.11, 0.12",
    "-2, 2, 1e-3, 1",
    "7, 7.0001, 5, 6"
  })
  @Timeout(60)
  void anyLimitsAndEvenNoCurveAreDrawn(double left, double right, double low, double high)
      throws IOException {
    Figure.Axis x = new Figure.Axis("", false, left, right);
    Figure.Axis y = new Figure.Axis("", true, low, high);
    Style small = new Style(130, 100, 8, Style.LegendPlace.NONE);
    assertThat(Picture.of(new Figure("", x, y, figure().curves()), small).png()).isNotEmpty();
    assertThat(Picture.of(new Figure("", x, y), small).pdf()).isNotEmpty();
  }

  @Test
  void arrowsAtOnePointStandApart() {
    assertThat(Arrow.of(figure())).hasSize(6).extracting(Arrow::shift).doesNotHaveDuplicates();
  }

  @Test
  void aLegendTakesAFreeCornerOrGoesBelow() {
    Figure figure = new Figure("", new Figure.Axis("x", false), new Figure.Axis("y", false));
    Figure.Curve rising = figure.add("rising", 0, Figure.Stroke.LINE);
    rising.add(0, 0);
    rising.add(1, 1);
    assertThat(new Charts(figure, Style.COLUMN, 4).place).isEqualTo(Style.LegendPlace.TOP_LEFT);
    rising.add(0, 1);
    rising.add(1, 0);
    assertThat(new Charts(figure, Style.COLUMN, 4).place).isEqualTo(Style.LegendPlace.BELOW);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Picture.of(figure(), new Style(100, 72, 8, Style.LegendPlace.BELOW)))
        .withMessageContaining("larger size");
  }

  @Test
  void pgfplotsGetsThePointsAndALabelStaysText() {
    assertThat(Pgfplots.of(figure(), Style.COLUMN))
        .contains(
            "xlabel={$E_b/N_0$ (dB)}",
            "ymode=log",
            "(-2,1) += (0,1) -= (0,0.5)",
            "(2,nan)",
            "a $<$b$>$ \\& \\textbackslash{}x\\{\\}\\_\\% ?");
  }

  @Test
  void aLegendBelowTakesAsManyColumnsAsFit() {
    Figure figure = new Figure("", new Figure.Axis("x", false), new Figure.Axis("y", false));
    IntStream.range(0, 12).forEach(i -> figure.add("curve " + i, i, Figure.Stroke.SOLID).add(i, i));
    Rectangle2D below =
        new Charts(figure, new Style(251, 0, 8, Style.LegendPlace.BELOW), 1).chart.legendSize();
    assertThat(below.getWidth()).isBetween(170.0, 251.0);
    assertThat(below.getHeight()).isLessThan(5 * 12);
  }

  /** In the compiled page, each name must stand level with a sample in its own curve's colour. */
  @Test
  @Tag("full")
  void pgfplotsNamesEachCurveRightlyAfterOneWithNoPoint(@TempDir Path folder) throws Exception {
    Figure figure = new Figure("", new Figure.Axis("x", false), new Figure.Axis("y", true));
    List<String> names = List.of("A", "B", "C");
    figure.add("A", 0, Figure.Stroke.SOLID).add(0, 0, 0, 0.01);
    figure.add("B", 1, Figure.Stroke.SOLID).add(0, 0.1);
    figure.add("C", 2, Figure.Stroke.SOLID).add(1, 0.5);
    Files.writeString(
        folder.resolve("a.tex"),
        "\\documentclass{article}\\usepackage{pgfplots}\\begin{document}\\noindent\n"
            + Pgfplots.of(figure, new Style(200, 0, 10, Style.LegendPlace.RIGHT))
            + "\\end{document}");
    Process latex =
        new ProcessBuilder("pdflatex", "-interaction=batchmode", "-halt-on-error", "a.tex")
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(latex.waitFor()).isZero();
    Map<String, TextPosition> letters = new HashMap<>();
    PDFTextStripper reader =
        new PDFTextStripper() {
          @Override
          protected void processTextPosition(TextPosition letter) {
            letters.put(letter.getUnicode(), letter);
          }
        };
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("a.pdf").toFile())) {
      reader.getText(pdf);
      assertThat(letters.keySet()).containsAll(names);
      BufferedImage page = new PDFRenderer(pdf).renderImage(0, 4);
      for (String name : names) {
        TextPosition at = letters.get(name);
        int[] sample =
            page.getRGB(
                (int) (4 * at.getX()) - 60, (int) (4 * at.getY()) - 24, 50, 24, null, 0, 50);
        assertThat(IntStream.of(sample).distinct())
            .as(name)
            .contains(Markers.colour(names.indexOf(name)).getRGB());
      }
    }
  }

  private static Figure figure() {
    Figure figure =
        new Figure(ODD, new Figure.Axis("Eb/N0 (dB)", false), new Figure.Axis("y", true));
    for (Figure.Stroke stroke : Figure.Stroke.values()) {
      Figure.Curve curve = figure.add(stroke.name(), stroke.ordinal(), stroke);
      for (int x = -2; x < 3; x++) {
        double y = Math.pow(0.5, x + stroke.ordinal() + 2);
        curve.add(x, x == 2 ? 0 : y, y / 2, x == 2 ? 0.01 : 2 * y);
      }
    }
    return figure;
  }

  /** Whether a pixel is more than a shade of grey. */
  private static boolean isColoured(
      XYChart chart, BufferedImage image, double x, double y, int right) {
    Color pixel =
        new Color(
            image.getRGB(
                (int) chart.getScreenXFromChart(x) + right, (int) chart.getScreenYFromChart(y)));
    return Math.abs(pixel.getRed() - pixel.getBlue()) > 40;
  }

  private static void assertAlike(BufferedImage one, BufferedImage other) {
    double worst = 0;
    for (int y = 0; y + BLOCK < one.getHeight(); y += BLOCK) {
      for (int x = 0; x + BLOCK < one.getWidth(); x += BLOCK) {
        for (int shift = 0; shift < 24; shift += 8) {
          worst = Math.max(worst, Math.abs(mean(one, x, y, shift) - mean(other, x, y, shift)));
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
