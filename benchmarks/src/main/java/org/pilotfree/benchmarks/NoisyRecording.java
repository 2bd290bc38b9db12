package org.pilotfree.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Multipath;
import org.pilotfree.channel.Noise;
import org.pilotfree.coding.NrCodes;
import org.pilotfree.estimation.MultipathPrior;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.plotting.Figure;
import org.pilotfree.receiver.Estimator;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.receiver.Reception;
import org.pilotfree.simulation.run.Interval;
import org.pilotfree.simulation.store.PlotFiles;
import org.pilotfree.simulation.store.Tables;

/**
 * Adds noise to a recorded broadcast block, and plots the block error rate of pilot-free reception,
 * of the same multipath model fitted to the block's 144 pilots, and of pilots and code together.
 * None is told the noise power. The message to match is what the recording gives with no noise
 * added.
 */
public final class NoisyRecording {
  private static final Blocks DATA_BLOCKS = Blocks.ofLengths(180, 72, 180);
  private static final Blocks GRID_BLOCKS = Blocks.ofLengths(240, 96, 240);

  private final BroadcastGrid grid;
  private final Receiver alone;
  private final Map<String, Supplier<Reception>> receivers = new LinkedHashMap<>();
  private final float[] noisy = new float[2 * BroadcastGrid.ELEMENTS];
  private final float[] data = new float[2 * 432];

  /** What a receiver did at one level of noise. The lists and the work are means for a frame. */
  record Level(
      String receiver, int snr, Interval bler, long undetected, double lists, double work) {}

  NoisyRecording(BroadcastGrid grid, int index) {
    this.grid = grid;
    FrameFormat format =
        FrameFormat.pilotFree(NrCodes.broadcast(grid.cell(), index), Constellation.QPSK);
    Receiver blind =
        Receiver.builder(format)
            .blocks(DATA_BLOCKS)
            .channel(
                new MultipathPrior(
                    Multipath.of(Multipath.broadcastSubcarriers(grid.cell()), 21, 256)))
            .build();
    Receiver.Builder withPilots =
        Receiver.builder(format.withKnownSymbols(grid.pilotPositions(), grid.pilots(index)))
            .blocks(GRID_BLOCKS)
            .channel(new MultipathPrior(Multipath.of(grid.subcarriers(), 21, 256)));
    alone = withPilots.build();
    Receiver refined = withPilots.estimator(Estimator.refinedPilots()).build();
    Receiver joint = withPilots.estimator(Estimator.jointPilots()).build();
    receivers.put("pilot-free", () -> blind.receive(data));
    receivers.put("pilots-lmmse", () -> alone.receive(noisy));
    receivers.put("pilots-refined", () -> refined.receive(noisy));
    receivers.put("pilots-joint", () -> joint.receive(noisy));
  }

  /**
   * Takes GRID.cf32, the cell, the block's index, the frames at each point, and the output folder.
   */
  public static void main(String[] args) throws IOException {
    if (args.length != 5) {
      System.err.println("Give GRID.cf32 CELL INDEX FRAMES FOLDER");
      System.exit(2);
    }
    System.setProperty("java.awt.headless", "true");
    Path file = Path.of(args[0]);
    String name = String.valueOf(file.getFileName()).split("\\.", 2)[0];
    List<Level> levels =
        new NoisyRecording(
                BroadcastGrid.read(file, Integer.parseInt(args[1])), Integer.parseInt(args[2]))
            .sweep(Integer.parseInt(args[3]));
    SafeFiles.createFolder(Path.of(args[4]));
    PlotFiles.save(figure(name, levels), Path.of(args[4]), name);
    List<List<Object>> rows = new ArrayList<>();
    rows.add(List.of("receiver", "snr_db", "bler", "undetected", "lists_per_frame"));
    for (Level at : levels) {
      rows.add(List.of(at.receiver, at.snr, at.bler.value(), at.undetected, at.lists));
    }
    System.out.print(Tables.text(rows));
  }

  /** Each receiver in turn, at rising SNRs. */
  List<Level> sweep(int frames) {
    addNoise(0, 0);
    byte[] message = alone.receive(noisy).message();
    double power = IntStream.range(0, data.length).mapToDouble(i -> data[i] * data[i]).sum() / 432;
    List<Level> levels = new ArrayList<>();
    receivers.forEach(
        (label, receiver) -> {
          for (int snr = -10; snr <= -4; snr++) {
            long errors = 0;
            long undetected = 0;
            double lists = 0;
            double work = 0;
            for (int f = 0; f < frames; f++) {
              addNoise(power / Math.pow(10, snr / 10.0), f);
              Reception reception = receiver.get();
              boolean right = Arrays.equals(reception.message(), message);
              errors += right && reception.accepted() ? 0 : 1;
              undetected += !right && reception.accepted() ? 1 : 0;
              lists += reception.lists();
              work += reception.work();
            }
            levels.add(
                new Level(
                    label,
                    snr,
                    Interval.ofRate(errors, frames),
                    undetected,
                    lists / frames,
                    work / frames));
          }
        });
    return levels;
  }

  static Figure figure(String name, List<Level> levels) {
    Figure figure =
        new Figure(
            name + " with noise added",
            new Figure.Axis("Recorded power over added noise (dB)", false),
            new Figure.Axis("BLER", true));
    Map<String, Figure.Curve> curves = new LinkedHashMap<>();
    for (Level at : levels) {
      curves
          .computeIfAbsent(
              at.receiver, label -> figure.add(label, figure.curves().size(), Figure.Stroke.SOLID))
          .add(at.snr, at.bler.value(), at.bler.low(), at.bler.high());
    }
    return figure;
  }

  /** All receivers meet the same noise. */
  private void addNoise(double noisePower, long frame) {
    Noise noise = new Noise(new SplitMix64(new SplitMix64(frame).nextLong()));
    ChannelState unit = new ChannelState(GRID_BLOCKS, BroadcastGrid.ELEMENTS);
    Fadings.none().draw(0, () -> 0, unit);
    noise.transmit(grid.samples(), unit, noisePower, noisy);
    IntStream.range(0, data.length).forEach(i -> data[i] = noisy[2 * grid.data()[i / 2] + i % 2]);
  }
}
