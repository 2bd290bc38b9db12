package org.pilotfree.simulation.store;

import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.spec.SettingKey;

/** A run as one HTML page that needs no other file and runs no script. */
final class Report {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>pilotfree results</title>
      <style>
      body { font: 15px/1.5 system-ui, sans-serif; color: #222; max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
      img { max-width: 100%; margin: .5rem 0 }
      div { overflow-x: auto }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums }
      th, td { padding: .15rem .6rem; border-bottom: 1px solid #ddd; text-align: left; white-space: nowrap }
      </style>
      <h1>pilotfree results</h1>
      """;

  private static final String TERMS =
      """
      <p>A frame is <em>wrong</em> if its best message is not the one sent. BLER counts wrong or rejected frames, and UER
      wrong frames that were accepted. The MSE's bound is the Cramér-Rao bound for known symbols. The RCU bound, the
      meta-converse and the normal approximation are for the wrong frames of the best code of this size, on a known
      channel. <em>Lists</em> counts a frame's list decodings, and <em>work</em> sums their list sizes. Bars are 95%
      intervals; an arrow or &lt; marks the top of the interval where there was no error.</p>
      """;

  private static final String BURST_TERMS =
      """
      <p>A burst is <em>lost</em>, and counts in BLER, if it is missed, rejected or wrong. A <em>false alarm</em> is
      a word accepted where none was sent. The table's MSEs are over the bursts that were right, in symbols for the
      timing and cycles a symbol for the offset, each beside its Cramér-Rao bound (CRB).</p>
      """;

  private Report() {}

  /** The pictures are PNG bytes by their titles. */
  static String of(RunRecord run, Map<String, byte[]> pictures) {
    StringBuilder page = new StringBuilder(HEAD);
    if (run.versions().size() > 1) {
      warn(
          page,
          "Releases "
              + String.join(" and ", run.versions())
              + " each ran some of these frames, and their receivers may differ.");
    }
    settings(page, run);
    page.append("<h2>Plots</h2>\n").append(TERMS);
    if (run.outcomes().stream().anyMatch(Outcome::isBurst)) {
      page.append(BURST_TERMS);
    }
    pictures.forEach(
        (title, png) ->
            page.append("<img alt=\"")
                .append(escape(title))
                .append("\" src=\"data:image/png;base64,")
                .append(Base64.getEncoder().encodeToString(png))
                .append("\">\n"));
    table(page, "Results", Tables.summary(run.outcomes()));
    Tables.remark(run.outcomes())
        .ifPresent(remark -> page.append("<p>Note: " + escape(remark) + ".</p>\n"));
    table(page, "Calibration", ResultTables.calibration(run.outcomes(), run.settings().swept()));
    return page.append("</html>\n").toString();
  }

  /** The axes of the sweep have a line each, and the other settings share one. */
  private static void settings(StringBuilder page, RunRecord run) {
    page.append("<h2>Settings</h2>\n<p>");
    for (SettingKey setting : run.givenSettings()) {
      page.append("<b>")
          .append(setting.key())
          .append("</b>&nbsp;")
          .append(escape(String.join(", ", run.settings().list(setting))))
          .append(setting.isAxis() || run.settings().swept().contains(setting) ? "<br>\n" : ";\n");
    }
    page.append("<b>pilotfree</b>&nbsp;")
        .append(escape(String.join(", ", run.versions())))
        .append("</p>\n");
  }

  private static void warn(StringBuilder page, String text) {
    page.append("<p><strong>").append(escape(text)).append("</strong></p>\n");
  }

  private static void table(StringBuilder page, String title, List<List<Object>> rows) {
    page.append("<h2>").append(title).append("</h2>\n<div><table>\n");
    for (int r = 0; r < rows.size(); r++) {
      page.append("<tr>");
      for (Object value : rows.get(r)) {
        page.append(r == 0 ? "<th>" : "<td>").append(escape(Tables.cell(value)));
      }
      page.append('\n');
    }
    page.append("</table></div>\n");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
