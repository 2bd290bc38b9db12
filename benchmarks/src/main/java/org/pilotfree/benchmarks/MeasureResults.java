package org.pilotfree.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pilotfree.coding.ListSize;
import org.pilotfree.simulation.Experiment;
import org.pilotfree.simulation.PointResult;
import org.pilotfree.simulation.SnrAtRate;
import org.pilotfree.simulation.names.CodeSpec;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/**
 * Measures the tables of docs/results.md, and writes them into that page. The first cells of a row
 * say what to run, and the others are replaced. Start it in the checkout. Its arguments name the
 * parts to run; none runs all.
 */
public final class MeasureResults {
  private static final String CODE = "dynamic-rm:128,64";
  private static final Experiment BASE =
      Experiment.of(CODE, "phase", "pilot-free").with("errors", 0);
  private static final Path SHARED = Path.of("..", "shared");
  private static final Page PAGE = new Page(Path.of("docs", "results.md"));

  private interface Part {
    void measure() throws IOException;
  }

  /** Gives the cells that follow a row's first ones. */
  interface RowFiller {
    Stream<String> of(List<String> given) throws IOException;
  }

  private MeasureResults() {}

  public static void main(String[] args) throws IOException {
    System.setProperty("java.awt.headless", "true");
    Map<String, Part> parts = new LinkedHashMap<>();
    parts.put("pilots", MeasureResults::againstPilots);
    parts.put("bound", MeasureResults::nearTheBound);
    parts.put("points", MeasureResults::singlePoints);
    parts.put("rich", MeasureResults::richChannels);
    parts.put("argmax", MeasureResults::argmax);
    parts.put("non-coherent", MeasureResults::nonCoherent);
    parts.put("reed-muller", MeasureResults::reedMuller);
    parts.put("codes", MeasureResults::byCode);
    parts.put("mismatch", MeasureResults::mismatch);
    parts.put("recordings", MeasureResults::outsideData);
    if (!parts.keySet().containsAll(List.of(args))
        || !Files.exists(Path.of("docs", "results.md"))) {
      System.err.println(
          "Start this in the checkout, with no arguments or some of " + parts.keySet());
      System.exit(2);
    }
    for (Map.Entry<String, Part> part : parts.entrySet()) {
      if (args.length == 0 || List.of(args).contains(part.getKey())) {
        part.getValue().measure();
      }
    }
  }

  static List<PointResult> run(Experiment experiment) {
    return experiment.run(Runtime.getRuntime().availableProcessors());
  }

  /** Keeps so many cells of each row, and measures the rest. */
  private static void fill(String heading, int kept, RowFiller cells) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    for (List<String> row : PAGE.rows(heading)) {
      rows.add(
          Stream.concat(
                  row.stream().limit(kept),
                  cells.of(row.stream().limit(kept).map(Page::plain).toList()))
              .toList());
      System.err.println(heading + ": " + String.join(" | ", rows.get(rows.size() - 1)));
    }
    PAGE.write(heading, rows);
  }

  /** The settings in a channel's name that is followed by further options of simulate. */
  private static Map<String, String> options(String cell) {
    String[] words = ("--channel " + cell).split(" ", -1);
    Map<String, String> options = new LinkedHashMap<>();
    for (int i = 0; i < words.length; i += 2) {
      options.put(words[i].substring(2), words[i + 1]);
    }
    return options;
  }

  private static Experiment experiment(String cell) {
    Experiment experiment = BASE;
    for (Map.Entry<String, String> option : options(cell).entrySet()) {
      experiment = experiment.with(option.getKey(), option.getValue());
    }
    return experiment;
  }

  /** From a row that starts with the options, the Eb/N0 and the frames. */
  private static Experiment point(List<String> row) {
    return experiment(row.get(0))
        .with("ebn0", row.get(1))
        .with("frames", row.get(2).replace(",", ""));
  }

  private static void againstPilots() throws IOException {
    List<List<String>> leads = new ArrayList<>();
    List<List<String>> points = new ArrayList<>();
    fill(
        "Settings and work",
        3,
        row -> {
          double[] grid =
              Settings.defaults().with(SettingKey.EBN0, row.get(1)).list(SettingKey.EBN0).stream()
                  .mapToDouble(Double::parseDouble)
                  .toArray();
          EqualWork runs =
              new EqualWork(
                  experiment(row.get(0)), grid, Integer.parseInt(row.get(2).replace(",", "")));
          String name = "`" + row.get(0) + "`";
          double ours = runs.crossing(0, "wrong_rate");
          double plain = bestPlain(runs, "wrong_rate");
          double joint = runs.crossing(1, "wrong_rate");
          leads.add(
              Stream.concat(
                      Stream.of(name),
                      DoubleStream.of(
                              ours,
                              plain - ours,
                              plain - joint,
                              joint - ours,
                              bestPlain(runs, "bler") - runs.crossing(0, "bler"),
                              ours - runs.crossing(4, "wrong_rate"))
                          .mapToObj(db -> Page.number(db, 2)))
                  .toList());
          List<PointResult> each =
              IntStream.rangeClosed(0, EqualWork.BASELINES.size())
                  .mapToObj(runs::atOnePoint)
                  .toList();
          points.add(
              Stream.concat(
                      Stream.of(name, Page.number(each.get(0).get("ebn0_db"), 2)),
                      each.stream().map(Page::outcome))
                  .toList());
          return IntStream.range(0, each.size())
              .mapToObj(
                  i ->
                      "`"
                          + each.get(i).receiver().replaceFirst("^[a-z-]+", "")
                          + "` "
                          + Page.rough(runs.work(i)));
        });
    PAGE.write("Against pilots, at equal work", leads);
    PAGE.write("Wrong, lost and undetected", points);
  }

  private static double bestPlain(EqualWork runs, String column) {
    return Math.min(runs.crossing(2, column), runs.crossing(3, column));
  }

  private static void nearTheBound() throws IOException {
    fill(
        "Near the bound",
        2,
        row -> {
          List<PointResult> points =
              run(
                  experiment("phase --code " + row.get(0))
                      .with("receivers", row.get(1))
                      .with("ebn0", "1.75:0.25:2.75")
                      .with("frames", 200_000)
                      .with("errors", 4000));
          double crossing = SnrAtRate.of(points, "wrong_rate", 0.01).db();
          return Stream.of(
              Page.outcome(points.get(2)),
              Page.outcome(points.get(3)),
              Page.number(crossing, 2),
              Page.number(crossing - SnrAtRate.of(points, "rcu", 0.01).db(), 2));
        });
  }

  private static void singlePoints() throws IOException {
    List<List<String>> calibration = new ArrayList<>();
    fill(
        "At single points",
        3,
        row -> {
          List<PointResult> results =
              run(point(row).with("receivers", "pilot-free", "perfect-csi"));
          PointResult ours = results.get(0);
          calibration.add(
              Stream.concat(
                      Stream.of("`" + row.get(0) + "`", row.get(1).replace('-', '−')),
                      Page.byDecade(List.of(ours), 3))
                  .toList());
          boolean varies = !Double.isNaN(ours.get("response_mse"));
          String mse = varies ? "response_mse" : "mse";
          double bound = ours.get(varies ? "response_bound" : "crb");
          double accepted = ours.get(mse + "_accepted");
          return Stream.of(
              Page.number(ours.get("wrong"), 0),
              Page.number(results.get(1).get("wrong"), 0),
              Page.number(ours.get("lists_per_frame"), 2),
              Integer.toString(budget(row.get(0))),
              Page.number(accepted / bound, 2)
                  + " ± "
                  + Page.number((ours.get(mse + "_accepted_high") - accepted) / bound, 3),
              Page.number(ours.get(mse) / bound, 1));
        });
    PAGE.write("Calibration", calibration);
  }

  private static void richChannels() throws IOException {
    fill(
        "Rich channels",
        3,
        row -> {
          List<PointResult> points = run(point(row).with("receivers", "pilot-free", "perfect-csi"));
          return Stream.of(
              Page.outcome(points.get(0)),
              Page.outcome(points.get(1)),
              Page.calibration(points.subList(0, 1), 0, 1),
              Page.calibration(points.subList(0, 1), 1, Page.REST));
        });
  }

  private static int budget(String cell) {
    Settings settings = Settings.defaults().with(SettingKey.CODE, CODE);
    for (Map.Entry<String, String> option : options(cell).entrySet()) {
      settings = settings.with(SettingKey.named(option.getKey()), option.getValue());
    }
    ReceiverSpec spec = Point.first(settings).with("pilot-free").spec();
    return spec.builder(spec.format()).build().maxLists();
  }

  private static void argmax() throws IOException {
    fill(
        "The argmax estimators",
        1,
        row -> {
          Experiment experiment = BASE.with("receivers", row.get(0)).with("frames", 10_000);
          return Stream.concat(
              run(experiment.with("ebn0", "4,8,20,30,60")).stream()
                  .map(p -> Page.number(p.get("mse") / p.get("crb"), 2)),
              Stream.of(Page.calibration(run(experiment.with("ebn0", 2)), 2, Page.REST)));
        });
  }

  private static void nonCoherent() throws IOException {
    Experiment experiment =
        Experiment.read(Path.of("examples", "experiments", "non-coherent.toml"));
    fill(
        "The set-up of *Polar-Coded Non-Coherent Communication*",
        1,
        row -> {
          List<PointResult> points = run(experiment.with("receivers", row.get(0)));
          return Stream.of(
              Page.number(SnrAtRate.of(points, "wrong_rate", 1e-3).db(), 2),
              Page.number(SnrAtRate.of(points, "wrong_rate", 1e-4).db(), 2),
              Page.rough(points.get(2).get("work_per_frame")),
              Page.calibration(points, 3, Page.REST));
        });
  }

  private static void reedMuller() throws IOException {
    fill(
        "Static Reed-Muller codes",
        3,
        row -> {
          List<PointResult> points =
              run(
                  point(row)
                      .with(
                          "receivers",
                          row.get(0).startsWith("awgn") ? "perfect-csi" : "pilot-free"));
          return Page.byDecade(points, 4);
        });
  }

  private static void byCode() throws IOException {
    fill(
        "By code and list size",
        1,
        row ->
            IntStream.of(1, 8, 32)
                .mapToObj(
                    size -> {
                      String cell =
                          Page.calibration(
                              run(
                                  experiment("awgn --code " + row.get(0))
                                      .with("receivers", "perfect-csi@" + size)
                                      .with("ebn0", "1.5,2.25,3")
                                      .with("frames", 100_000)),
                              2,
                              Page.REST);
                      return new CodeSpec(row.get(0), Settings.defaults().link())
                              .warning(ListSize.of(size))
                              .isPresent()
                          ? "**" + cell + "**"
                          : cell;
                    }));
  }

  private static void mismatch() throws IOException {
    fill(
        "Under mismatch",
        3,
        row -> {
          List<PointResult> points = run(point(row).with("receivers", "pilot-free", "perfect-csi"));
          return Stream.of(
              Page.outcome(points.get(0)),
              Page.outcome(points.get(1)),
              Page.calibration(points.subList(0, 1), 1, 2),
              Page.calibration(points.subList(0, 1), 2, 3));
        });
  }

  private static void outsideData() throws IOException {
    if (!Files.isDirectory(SHARED)) {
      System.err.println(
          "The tables of measured channels and recordings stay as they are, since their data is not in "
              + SHARED);
      return;
    }
    Path channels = SHARED.resolve("channels");
    Experiment wifi =
        BASE.with("channel", "replay-responses:" + channels.resolve("wifi-responses.cf32") + ",24")
            .with("assume", "multipath:21,64")
            .with("noise", "unknown")
            .with("ebn0", 10, 20)
            .with("frames", 18_100);
    fill(
        "Wi-Fi responses",
        1,
        row -> run(wifi.with("receivers", row.get(0))).stream().map(Page::outcome));
    Experiment radio =
        experiment("phase --assume unknown --noise unknown")
            .with("noise-model", "replay:" + channels.resolve("rtl-sdr-noise.cu8"))
            .with("ebn0", 3.068, 6.068)
            .with("frames", 100_000);
    fill(
        "A radio's own noise",
        2,
        row ->
            run(radio.with("receivers", row.get(0)).with("outliers", row.get(1))).stream()
                .map(Page::outcome));
    BroadcastRecordings recordings = new BroadcastRecordings(SHARED.resolve("recordings"));
    fill("Real recordings", 1, row -> recordings.fits(row.get(0)));
    fill(
        "With noise added", 1, row -> recordings.thresholds(row.get(0), Path.of("docs", "images")));
  }
}
