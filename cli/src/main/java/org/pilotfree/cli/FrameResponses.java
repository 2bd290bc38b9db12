package org.pilotfree.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pilotfree.channel.Blocks;

/** Writes frames' gains at each symbol, with a curve for each block. */
final class FrameResponses implements Closeable {
  private final int[] boundaries;
  private final int antennas;
  private final int[] subcarriers;
  private final ResponseFiles files;

  /** There are no subcarriers unless the channel is multipath. */
  FrameResponses(Path file, Blocks blocks, int symbols, int antennas, int[] subcarriers)
      throws IOException {
    boundaries = blocks.boundaries(symbols);
    this.antennas = antennas;
    this.subcarriers = subcarriers;
    String axis = subcarriers.length == 0 ? "Symbol" : "Subcarrier";
    files = new ResponseFiles(file, "symbol,block,subcarrier", axis, antennas);
  }

  /** Adds a frame's response, which is empty if the frame was rejected unread. */
  void add(long frame, double[] response) throws IOException {
    int symbols = response.length / 2 / antennas;
    for (int antenna = 0; antenna < antennas; antenna++) {
      for (int b = 0; b + 1 < boundaries.length; b++) {
        List<ResponseFiles.Value> values = new ArrayList<>();
        for (int i = boundaries[b]; i < Math.min(symbols, boundaries[b + 1]); i++) {
          int at = 2 * (antenna * symbols + i);
          values.add(
              new ResponseFiles.Value(
                  List.of(i, b, subcarriers.length == 0 ? "" : subcarriers[i]),
                  subcarriers.length == 0 ? i : subcarriers[i],
                  response[at],
                  response[at + 1]));
        }
        files.add(frame, antenna, ", block " + b, values);
      }
    }
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
