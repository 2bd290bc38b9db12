package org.pilotfree.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pilotfree.benchmarks.DataFile.Row;
import org.pilotfree.benchmarks.NoisyRecording.Level;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Multipath;
import org.pilotfree.coding.NrCodes;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.estimation.MultipathPrior;
import org.pilotfree.io.SampleReader;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.plotting.Picture;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.receiver.Reception;
import org.pilotfree.simulation.run.Crossing;

/**
 * The recorded 5G broadcast blocks in a folder, whose truth.tsv has each one's cell, index and
 * message.
 */
record BroadcastRecordings(Path folder) {

  /** Fills a row of recordings.csv. One that asks for frames with noise added gets a figure too. */
  void measure(Row row, Path pictures) throws IOException {
    List<Double> snr = fits(row.text("recording")).toList();
    row.put("snr_three_gains_db", snr.get(0));
    row.put("snr_multipath_db", snr.get(1));
    if (row.number("noisy_frames") > 0) {
      addNoise(row, pictures);
    }
  }

  /**
   * The SNR, or NaN if the block is lost, that pilot-free reception finds with a gain for each OFDM
   * symbol, and under multipath.
   */
  private Stream<Double> fits(String name) throws IOException {
    String[] truth = truth(name);
    int cell = Integer.parseInt(truth[1]);
    FrameFormat format =
        FrameFormat.pilotFree(
            NrCodes.broadcast(cell, Integer.parseInt(truth[2])), Constellation.QPSK);
    float[] samples = new float[2 * format.symbols()];
    try (SampleReader reader = SampleReader.open(folder.resolve(name + ".cf32"))) {
      reader.read(samples);
    }
    return Stream.of(
            ChannelPrior.unknown(),
            new MultipathPrior(Multipath.of(Multipath.broadcastSubcarriers(cell), 21, 256)))
        .map(
            channel -> {
              Receiver receiver =
                  Receiver.builder(format)
                      .blocks(Blocks.ofLengths(180, 72, 180))
                      .channel(channel)
                      .build();
              Reception reception = receiver.receive(samples);
              double power =
                  Arrays.stream(receiver.lastResponse()).map(part -> part * part).sum()
                      / format.symbols();
              boolean right =
                  reception.accepted() && Numbers.bits(reception.message()).equals(truth[3]);
              return right ? 10 * Math.log10(power / reception.noisePower()) : Double.NaN;
            });
  }

  /**
   * With noise added, each receiver's SNR for a block error rate of 0.1. The curves are drawn into
   * a folder.
   */
  private void addNoise(Row row, Path pictures) throws IOException {
    String name = row.text("recording");
    String[] truth = truth(name);
    List<Level> levels =
        new NoisyRecording(
                BroadcastGrid.read(folder.resolve(name + ".grid.cf32"), Integer.parseInt(truth[1])),
                Integer.parseInt(truth[2]))
            .sweep((int) row.number("noisy_frames"));
    SafeFiles.write(
        pictures.resolve(name + ".png"), Picture.of(NoisyRecording.figure(name, levels)).png());
    for (String receiver : List.of("pilot-free", "pilots-refined", "pilots-joint")) {
      List<Level> curve = levels.stream().filter(at -> at.receiver().equals(receiver)).toList();
      double snr =
          Crossing.of(
                  curve.stream().mapToDouble(Level::snr).toArray(),
                  curve.stream().map(Level::bler).toList(),
                  0.1)
              .value();
      row.put(receiver + "_lost_10_db", snr);
      row.put(
          receiver + "_work",
          curve.stream()
              .filter(at -> at.snr() > snr)
              .mapToDouble(Level::work)
              .findFirst()
              .orElse(Double.NaN));
      row.put(receiver + "_undetected", curve.stream().mapToLong(Level::undetected).sum());
    }
  }

  private String[] truth(String name) throws IOException {
    return Files.readAllLines(folder.resolve("truth.tsv")).stream()
        .map(line -> line.split("\t", -1))
        .filter(row -> row[0].equals(name))
        .findFirst()
        .orElseThrow();
  }
}
