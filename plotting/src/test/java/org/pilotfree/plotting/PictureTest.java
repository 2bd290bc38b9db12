package org.pilotfree.plotting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.github.weisj.jsvg.parser.SVGLoader;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.NodeList;

/** Each format as another library reads it. */
class PictureTest {
  private static final int BLOCK = 32;

  /** Readers smooth edges differently. A marker darkens a block by up to 90 of 255. */
  private static final double TOLERANCE = 20;

  private static final String ODD = "a <b> & \\x{}_% 名";

  @Test
  void thePngTheSvgAndThePdfShowTheSame(@TempDir Path folder) throws IOException {
    Picture picture = Picture.of(figure(), Style.COLUMN);
    BufferedImage png = ImageIO.read(new ByteArrayInputStream(picture.png()));
    assertThat(png.getWidth()).isEqualTo(251 * 400 / 72);
    try (PDDocument pdf = Loader.loadPDF(picture.pdf())) {
      assertAlike(png, new PDFRenderer(pdf).renderImageWithDPI(0, 400));
    }
    // An SVG's reader has its own font, so only the shapes are compared.
    picture.labels.clear();
    var svg =
        new SVGLoader().load(Files.write(folder.resolve("a.svg"), picture.svg()).toUri().toURL());
    BufferedImage image =
        new BufferedImage(png.getWidth(), png.getHeight(), BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.scale(png.getWidth() / svg.size().width, png.getWidth() / svg.size().width);
    svg.render(null, g);
    assertAlike(ImageIO.read(new ByteArrayInputStream(picture.png())), image);
  }

  @Test
  void aColumnsPdfHasEmbeddedTextOfEightPointsOrMoreWithinItsPage() throws IOException {
    List<TextPosition> letters = new ArrayList<>();
    PDFTextStripper reader =
        new PDFTextStripper() {
          @Override
          protected void processTextPosition(TextPosition letter) {
            letters.add(letter);
            super.processTextPosition(letter);
          }
        };
    try (PDDocument pdf = Loader.loadPDF(Picture.of(figure(), Style.COLUMN).pdf())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(251);
      assertThat(reader.getText(pdf)).contains("Eb/N0 (dB)", "DASHED", "a <b> & \\x{}_% ?");
      assertThat(letters)
          .allSatisfy(
              letter -> {
                assertThat(letter.getFontSize()).isGreaterThanOrEqualTo(8);
                assertThat(letter.getFont().isEmbedded()).isTrue();
                assertThat(letter.getTextMatrix().getTranslateX()).isBetween(0f, 249f);
              });
    }
  }

  @Test
  void anSvgsTextIsTextAndNoLabelIsCutShort() throws Exception {
    Figure figure = figure();
    String label = "a-folder-with-a-long-name/".repeat(8) + ": pilots-refined:12@8..256, accepted";
    figure.add(label, 9, Figure.Stroke.SOLID).add(0, 0.1);
    NodeList nodes =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(Picture.of(figure).svg()))
            .getElementsByTagName("text");
    List<String> texts =
        IntStream.range(0, nodes.getLength())
            .mapToObj(i -> nodes.item(i).getTextContent())
            .toList();
    assertThat(texts).contains(ODD, "Eb/N0 (dB)");
    assertThat(String.join("", texts).replace(" ", "")).contains(label.replace(" ", ""));
  }

  @Test
  void aPointLiesWhereItsAxesSay() {
    Figure figure =
        new Figure("", new Figure.Axis("x", false, 0, 10), new Figure.Axis("y", true, 1e-4, 1));
    figure.add("", 0, Figure.Stroke.SOLID).add(6, 1e-3);
    Picture picture = Picture.of(figure);
    Rectangle2D marker =
        picture.inks.stream()
            .filter(ink -> ink.stroke() == null && ink.colour().equals(Markers.colour(0)))
            .findFirst()
            .orElseThrow()
            .shape()
            .getBounds2D();
    assertThat(marker.getCenterX()).isCloseTo(box(picture, "6").getCenterX(), within(0.5));
    assertThat(marker.getCenterY()).isCloseTo(box(picture, "−3").getMaxY(), within(1.0));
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
    assertThat(Charts.legendPlace(figure, Style.COLUMN)).isEqualTo(Style.LegendPlace.TOP_LEFT);
    rising.add(0, 1);
    rising.add(1, 0);
    assertThat(Charts.legendPlace(figure, Style.COLUMN)).isEqualTo(Style.LegendPlace.BELOW);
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

  @ParameterizedTest
  @CsvSource({"0,0", "-0.0004,0", "12.05,12.05", "-0.0071,-0.007", "0.9996,1", "1e8,100000000"})
  void numbersHaveThreeDecimalsAtMost(double number, String text) {
    assertThat(Ink.append(new StringBuilder(), number)).hasToString(text);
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

  private static Rectangle2D box(Picture picture, String text) {
    return picture.labels.stream()
        .filter(label -> label.text().equals(text))
        .findFirst()
        .orElseThrow()
        .outline()
        .getBounds2D();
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
