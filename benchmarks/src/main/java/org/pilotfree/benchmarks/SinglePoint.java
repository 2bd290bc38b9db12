package org.pilotfree.benchmarks;

import java.util.List;
import org.pilotfree.benchmarks.DataFile.Row;
import org.pilotfree.simulation.PointResult;
import org.pilotfree.simulation.names.ReceiverSpec;

/** Measures a row of points.csv or bursts.csv: one receiver at one Eb/N0. */
final class SinglePoint {
  /** Error probabilities are counted in four decades from 1 down, and then all the rest. */
  static final int DECADES = 5;

  private SinglePoint() {}

  static void measure(Row row, String options) {
    Setup setup =
        Setup.parse(options).with("receivers", row.text("receiver")).with("ebn0", row.text("ebn0"));
    PointResult point = setup.run(Math.round(row.number("frames")));
    ReceiverSpec spec = setup.point().spec();
    row.put("wrong", point.get("wrong"));
    row.put("lost", point.get("block_errors"));
    row.put("undetected", point.get("undetected"));
    row.put("work", point.get("work_per_frame"));
    row.put("lists", point.get("lists_per_frame"));
    if (spec.searchesBursts()) {
      row.put("false_alarms", point.get("false_alarms"));
    } else {
      row.put("max_lists", spec.builder(spec.format()).build().maxLists());
    }

    boolean varies = !Double.isNaN(point.get("response_mse"));
    String mse = varies ? "response_mse" : "mse";
    double bound =
        spec.kind().startsWith("perfect")
            ? Double.NaN
            : point.get(varies ? "response_bound" : "crb");
    row.put("mse_over_bound", point.get(mse) / bound);
    row.put("mse_accepted_over_bound", point.get(mse + "_accepted") / bound);
    row.put("mse_accepted_over_bound_high", point.get(mse + "_accepted_high") / bound);

    List<PointResult.Bin> bins = point.calibration();
    for (int decade = 0; decade < DECADES; decade++) {
      List<PointResult.Bin> part =
          bins.subList(2 * decade, decade < DECADES - 1 ? 2 * decade + 2 : bins.size());
      row.put("wrong_" + decade, part.stream().mapToLong(PointResult.Bin::wrong).sum());
      row.put(
          "predicted_" + decade, part.stream().mapToDouble(PointResult.Bin::expectedWrong).sum());
    }
    row.cells().put("warned", Boolean.toString(spec.code.warning(spec.listSize()).isPresent()));
  }
}
