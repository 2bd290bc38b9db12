package org.pilotfree.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.pilotfree.coding.ListSize;
import org.pilotfree.simulation.Experiment;
import org.pilotfree.simulation.PointResult;
import org.pilotfree.simulation.SnrAtRate;

/** Sets pilot-free beside each baseline at equal work, with lists that may grow to 256 for all. */
final class EqualWork {
  static final List<String> BASELINES =
      List.of("pilots-joint", "pilots-refined", "pilots-matched", "perfect-csi-unpinned");

  private static final double TARGET = 0.01;
  private static final int FIRST = 8;
  private static final int LAST = 256;
  private static final int[] PILOTS = {1, 2, 4, 6, 8, 12, 16, 24, 32, 48};

  /** Choosing a baseline's pilots takes frames of its own, and a fifth as many. */
  private static final int TRIAL_SHARE = 5;

  private final Experiment base;
  private final double[] grid;
  private final int frames;

  /** The pilot-free curve, and then each baseline's. */
  private final List<List<PointResult>> curves = new ArrayList<>();

  /** The grid's point that is nearest to where 1% of pilot-free frames are wrong. */
  private final int nearest;

  /** All receivers meet the same fades, at the Eb/N0 of a grid that must hold their crossings. */
  EqualWork(Experiment experiment, double[] grid, int frames) {
    base = experiment.with("frames", frames);
    this.grid = grid.clone();
    this.frames = frames;
    curves.add(curve(growing("pilot-free", FIRST), 0));
    double crossing = withinGrid(curves.get(0));
    nearest =
        IntStream.range(0, curves.get(0).size())
            .boxed()
            .min(Comparator.comparingDouble(i -> Math.abs(grid[i] - crossing)))
            .orElseThrow();
    for (String kind : BASELINES) {
      boolean pilots = kind.startsWith("pilots");
      double ebn0 = roughCrossing(pilots ? bestPilots(kind, grid[nearest]) : kind);
      curves.add(withOurWork(pilots ? bestPilots(kind, ebn0) : kind, ebn0));
    }
  }

  /** The Eb/N0 at which a column of a curve falls to 1%, straight in logs between two points. */
  double crossing(int curve, String column) {
    return SnrAtRate.of(curves.get(curve), column, TARGET).db();
  }

  /**
   * Where 1% of a curve's frames are wrong, or else the end of the curve that is nearer to that.
   */
  private static double withinGrid(List<PointResult> curve) {
    double crossing = SnrAtRate.of(curve, "wrong_rate", TARGET).db();
    PointResult end = curve.get(curve.get(0).get("wrong_rate") < TARGET ? 0 : curve.size() - 1);
    return Double.isNaN(crossing) ? end.get("ebn0_db") : crossing;
  }

  /** A curve's mean work where 1% of its frames are wrong. */
  double work(int curve) {
    return work(curves.get(curve));
  }

  private static double work(List<PointResult> curve) {
    double[] ebn0 = curve.stream().mapToDouble(point -> point.get("ebn0_db")).toArray();
    double[] logs =
        curve.stream().mapToDouble(point -> Math.log(point.get("work_per_frame"))).toArray();
    return Math.exp(new LinearInterpolator().interpolate(ebn0, logs).value(withinGrid(curve)));
  }

  /** Each curve's point at one Eb/N0, near that of pilot-free's crossing. */
  PointResult atOnePoint(int curve) {
    return curves.get(curve).get(nearest);
  }

  /** Goes up the grid past a point, until under 1% of frames are lost. */
  private List<PointResult> curve(String receiver, int least) {
    List<PointResult> points = new ArrayList<>();
    for (int i = 0;
        i < grid.length && (i <= Math.max(1, least) || points.get(i - 1).get("bler") > TARGET);
        i++) {
      points.add(MeasureResults.run(base.with("receivers", receiver).with("ebn0", grid[i])).get(0));
    }
    return points;
  }

  /** The receiver of a kind whose count of pilots gives the fewest wrong frames at an Eb/N0. */
  private String bestPilots(String kind, double ebn0) {
    String best = kind;
    double fewest = Double.POSITIVE_INFINITY;
    for (int pilots : PILOTS) {
      try {
        double wrong = trial(growing(kind + ":" + pilots, FIRST), ebn0).get("wrong");
        best = wrong < fewest ? kind + ":" + pilots : best;
        fewest = Math.min(fewest, wrong);
      } catch (IllegalArgumentException unsuited) {
        System.err.println(kind + ":" + pilots + " is left out: " + unsuited.getMessage());
      }
    }
    return best;
  }

  /** About where 1% of a receiver's frames are wrong. */
  private double roughCrossing(String name) {
    List<PointResult> rough = new ArrayList<>();
    for (int i = 0;
        i < grid.length && (i < 2 || rough.get(i - 1).get("wrong_rate") > TARGET);
        i++) {
      rough.add(trial(growing(name, FIRST), grid[i]));
    }
    return withinGrid(rough);
  }

  /**
   * A baseline's curve, with a first list so long that its work is no less than ours. Trials near
   * its crossing come close to that size, and whole curves settle it.
   */
  private List<PointResult> withOurWork(String name, double ebn0) {
    int first = FIRST;
    for (double spent;
        first < LAST
            && (spent = trial(growing(name, first), ebn0).get("work_per_frame")) < work(0); ) {
      first = longer(first, spent);
    }
    List<PointResult> curve = curve(growing(name, first), nearest);
    while (first < LAST && work(curve) < work(0)) {
      first = longer(first, work(curve));
      curve = curve(growing(name, first), nearest);
    }
    return curve;
  }

  private int longer(int first, double spent) {
    return (int) Math.min(LAST, Math.ceil(first * work(0) / spent));
  }

  private static String growing(String name, int first) {
    return name + "@" + new ListSize(first, LAST);
  }

  private PointResult trial(String receiver, double ebn0) {
    return MeasureResults.run(
            base.with("receivers", receiver)
                .with("ebn0", Page.plain(Page.number(ebn0, 2)))
                .with("frames", frames / TRIAL_SHARE)
                .with("seed", 1000))
        .get(0);
  }
}
