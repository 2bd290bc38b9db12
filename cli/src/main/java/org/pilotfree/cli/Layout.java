package org.pilotfree.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.io.text.TextLines;
import org.pilotfree.plotting.Figure;
import org.pilotfree.plotting.Style;
import org.pilotfree.plotting.Style.LegendPlace;
import org.pilotfree.simulation.names.Choice;
import picocli.CommandLine.Option;

/** The options of {@code plot} that say how a figure looks. */
final class Layout {
  private static final Map<String, Double> POINTS =
      Map.of("", 72.0, "in", 72.0, "cm", 72 / 2.54, "mm", 72 / 25.4, "pt", 1.0);

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description =
          "screen, the default; or column, for a journal: 3.5 inches wide, with text of 8 pt or more and no title.")
  String preset = "screen";

  @Option(
      names = "--size",
      paramLabel = "WxH",
      description =
          "In inches, such as 3.5x2.6, or with a unit: 88x66mm, cm or pt. With a width alone, the height suits the figure.")
  @Nullable String size;

  @Option(
      names = "--font-size",
      paramLabel = "PT",
      description = "That of the legend, 4 to 36. Other text is an eighth larger.")
  @Nullable String fontSize;

  @Option(
      names = "--legend",
      paramLabel = "PLACE",
      description =
          "right, below, top-left, top-right, bottom-left, bottom-right, none, or auto for a free corner.")
  @Nullable String legend;

  @Option(names = "--title", paramLabel = "TEXT", description = "Your own title.")
  @Nullable String title;

  @Option(names = "--no-title", description = "Leave the title out.")
  boolean untitled;

  @Option(
      names = "--xlim",
      paramLabel = "LOW:HIGH",
      description = "The limits of the x axis, such as 0:5.")
  @Nullable String xLimits;

  @Option(
      names = "--ylim",
      paramLabel = "LOW:HIGH",
      description = "Those of the y axis, such as 1e-4:1.")
  @Nullable String yLimits;

  @Option(
      names = "--rename",
      paramLabel = "OLD=NEW",
      description = "Replaces a text in the legend and on the axes. It may be repeated.")
  List<String> renames = new ArrayList<>();

  Style style() {
    Choice.require("--preset", preset, new TreeSet<>(Set.of("screen", "column")));
    Style base = preset.equals("column") ? Style.COLUMN : Style.SCREEN;
    double[] lengths = size == null ? new double[] {base.width(), base.height()} : lengths(size);
    double font = fontSize == null ? base.fontSize() : Numbers.real("--font-size", fontSize);
    if (!(font >= 4 && font <= 36)) {
      throw new IllegalArgumentException("--font-size is " + fontSize + "; use 4 to 36");
    }
    LegendPlace place = size == null ? base.legend() : LegendPlace.AUTO;
    return new Style(
        lengths[0],
        lengths[1],
        font,
        legend == null ? place : Choice.constant("--legend", legend, LegendPlace.class));
  }

  /** A figure with the title, the names and the limits that were asked for. */
  Figure apply(Figure figure) {
    if (untitled && title != null) {
      throw new IllegalArgumentException("--title and --no-title disagree; give one of them");
    }
    return new Figure(
        title != null ? title : untitled || preset.equals("column") ? "" : figure.title(),
        axis(figure.x(), "--xlim", xLimits),
        axis(figure.y(), "--ylim", yLimits),
        figure.curves().stream()
            .map(
                curve ->
                    new Figure.Curve(
                        renamed(curve.label()), curve.family(), curve.stroke(), curve.marks()))
            .toList());
  }

  private Figure.Axis axis(Figure.Axis axis, String option, @Nullable String limits) {
    double[] ends =
        limits == null
            ? new double[2]
            : Arrays.stream(limits.split("[:,]", -1))
                .mapToDouble(end -> Numbers.real(option, end.strip()))
                .toArray();
    boolean sound =
        ends.length == 2
            && ends[1] - ends[0] > 1e-6 * Math.abs(ends[1])
            && Math.max(-ends[0], ends[1]) < 1e100
            && (axis.logarithmic() ? ends[0] : ends[1] - ends[0]) > 1e-100;
    if (limits != null && !sound) {
      throw new IllegalArgumentException(
          option
              + " is "
              + TextLines.quote(limits)
              + "; give a low and a higher limit"
              + (axis.logarithmic()
                  ? ", both above 0 on the log axis of '" + axis.label() + "', such as 1e-4:1"
                  : ", such as 0:5"));
    }
    return new Figure.Axis(
        renamed(axis.label()),
        axis.logarithmic(),
        ends[0],
        ends[1],
        axis.names().stream().map(this::renamed).toList());
  }

  private String renamed(String label) {
    String text = label;
    for (String rename : renames) {
      int at = rename.indexOf('=');
      if (at < 1) {
        throw new IllegalArgumentException(
            "--rename is "
                + TextLines.quote(rename)
                + "; give OLD=NEW, such as pilot-free=Proposed");
      }
      text = text.replace(rename.substring(0, at), rename.substring(at + 1));
    }
    return text;
  }

  private static double[] lengths(String size) {
    Matcher parts =
        Pattern.compile("(\\d*\\.?\\d+)(in|cm|mm|pt|)(?:[x×](\\d*\\.?\\d+)(in|cm|mm|pt|))?")
            .matcher(size.toLowerCase(Locale.ROOT).replace(" ", ""));
    if (parts.matches()) {
      boolean both = parts.group(3) != null;
      String first = parts.group(2).isEmpty() && both ? parts.group(4) : parts.group(2);
      double width = Double.parseDouble(parts.group(1)) * POINTS.getOrDefault(first, 0.0);
      double height =
          both
              ? Double.parseDouble(parts.group(3))
                  * POINTS.getOrDefault(parts.group(4).isEmpty() ? first : parts.group(4), 0.0)
              : width;
      if (Math.min(width, height) >= 72 && Math.max(width, height) <= 20 * 72) {
        return new double[] {width, both ? height : 0};
      }
    }
    throw new IllegalArgumentException(
        "--size is "
            + TextLines.quote(size)
            + "; use 1 to 20 inches each way, such as 3.5x2.6 or 88x66mm");
  }
}
