package org.pilotfree.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.pilotfree.receiver.Burst;

/** Writes bursts' impulse responses, with a curve for each antenna. */
final class BurstResponses implements Closeable {
  private final int antennas;
  private final ResponseFiles files;

  BurstResponses(Path file, int antennas) throws IOException {
    this.antennas = antennas;
    files = new ResponseFiles(file, "delay", "Delay (symbols)", antennas);
  }

  void add(long number, Burst burst) throws IOException {
    List<Burst.Tap> taps = burst.impulseResponse();
    for (int antenna = 0; antenna < antennas; antenna++) {
      files.add(number, antenna, "", values(taps, antenna));
    }
  }

  private static List<ResponseFiles.Value> values(List<Burst.Tap> taps, int antenna) {
    return taps.stream()
        .filter(tap -> tap.antenna() == antenna)
        .map(tap -> new ResponseFiles.Value(List.of(tap.delay()), tap.delay(), tap.re(), tap.im()))
        .toList();
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
