package org.pilotfree.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.io.file.UserPaths;
import org.pilotfree.plotting.Figure;
import org.pilotfree.plotting.Picture;
import org.pilotfree.receiver.Burst;

/**
 * A plot of the power in the band that is searched over a stream, with its bursts. Memory is
 * constant: when the columns are full they merge in pairs, and each keeps its highest and lowest
 * power and its first burst.
 */
final class PowerPicture {
  private static final int COLUMNS = 1024;

  /** The plot reaches this far under its highest power, so that exact zeros do not flatten it. */
  private static final double RANGE = 1e-8;

  private final Path file;
  private final Band band;
  private final int antennas;
  private final long first;

  /**
   * A sum over a symbol's samples picks out the band, or over fewer a wider one. The mean over a
   * run of sums is a power.
   */
  private final int sumSamples;

  /** The band's width over the symbol rate. */
  private final double widening;

  private final int runSums;
  private final double[] mixer;
  private final double[] sums;

  private final double[] powers = new double[COLUMNS];
  private final double[] lowest = new double[COLUMNS];
  private final @Nullable Burst[] bursts = new Burst[COLUMNS];
  private long columnSamples;
  private long position;
  private double energy;

  /** The first sample's number is where the time axis starts. */
  PowerPicture(Path file, Band band, int symbols, int antennas, long first) throws IOException {
    if (!UserPaths.ending(file.toString()).matches("png|svg|pdf")) {
      throw new IllegalArgumentException("picture is " + file + "; name a .png, .svg or .pdf file");
    }
    SafeFiles.createFolder(file.toAbsolutePath().resolveSibling(""));
    this.file = file;
    this.band = band;
    this.antennas = antennas;
    this.first = first;
    double rate = band.pulse().samplesPerSymbol();
    sumSamples = (int) Math.max(1, Math.round(rate / (1 + 2 * band.maxOffset())));
    widening = rate / sumSamples;
    runSums = (int) Math.round(widening * Math.max(4, symbols / 4));
    columnSamples = (long) sumSamples * runSums;
    mixer = new double[2 * sumSamples];
    Arrays.setAll(mixer, i -> i % 2 == 0 ? 1 : 0);
    ChannelState.turn(mixer, 0, sumSamples, -band.sign() * band.frequency(), mixer);
    sums = new double[2 * antennas];
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
  }

  /** Takes the stream's next instants. */
  void add(float[] samples, int count) {
    for (int at = 0, k = (int) (position % sumSamples); at < count * sums.length; ) {
      for (int p = 0; p < sums.length; p += 2, at += 2) {
        sums[p] += samples[at] * mixer[2 * k] - samples[at + 1] * mixer[2 * k + 1];
        sums[p + 1] += samples[at] * mixer[2 * k + 1] + samples[at + 1] * mixer[2 * k];
      }
      position++;
      if (++k == sumSamples) {
        k = 0;
        endSum();
      }
    }
  }

  void mark(Burst burst) {
    int column = (int) Math.min(COLUMNS - 1, Math.max(0, burst.start() / columnSamples));
    bursts[column] = bursts[column] == null ? burst : bursts[column];
  }

  void save() throws IOException {
    boolean timed = band.sampleRate() > 0;
    double unit = timed ? 1 / band.sampleRate() : 1;
    Figure figure =
        new Figure(
            "Power in the band searched",
            new Figure.Axis(timed ? "Time (s)" : "Sample", false),
            new Figure.Axis("Energy in a symbol period (dB)", false));
    double least = Math.max(Double.MIN_NORMAL, RANGE * Arrays.stream(powers).max().orElseThrow());
    long runSamples = (long) sumSamples * runSums;
    boolean merged = columnSamples > runSamples;
    Figure.Curve trace = figure.add(merged ? "stream, highest" : "stream", 0, Figure.Stroke.LINE);
    Figure.Curve floor = figure.add("stream, lowest", 2, Figure.Stroke.LINE);
    Figure.Curve marks = figure.add("bursts received", 1, Figure.Stroke.SOLID);
    for (int column = 0; column < COLUMNS; column++) {
      if (column * columnSamples + runSamples <= position) {
        double time = (first + (column + 0.5) * columnSamples) * unit;
        trace.add(time, 10 * Math.log10(Math.max(least, powers[column])));
        floor.add(time, merged ? 10 * Math.log10(Math.max(least, lowest[column])) : Double.NaN);
      }
      Burst burst = bursts[column];
      if (burst != null) {
        double level =
            10
                * Math.log10(
                    burst.reception().noisePower() * (widening + Math.pow(10, burst.snrDb() / 10)));
        marks.add((first + burst.start()) * unit, level);
        marks.add((first + burst.end()) * unit, level);
        marks.gap();
      }
    }
    Picture picture = Picture.of(figure);
    SafeFiles.write(
        file,
        switch (UserPaths.ending(file.toString())) {
          case "png" -> picture.png();
          case "svg" -> picture.svg();
          default -> picture.pdf();
        });
  }

  private void endSum() {
    for (double part : sums) {
      energy += Double.isFinite(part) ? part * part : 0;
    }
    Arrays.fill(sums, 0);
    long runSamples = (long) sumSamples * runSums;
    if (position % runSamples == 0) {
      if (position > COLUMNS * columnSamples) {
        merge();
      }
      int column = (int) ((position - 1) / columnSamples);
      double power = widening * energy / runSamples / antennas;
      powers[column] = Math.max(powers[column], power);
      lowest[column] = Math.min(lowest[column], power);
      energy = 0;
    }
  }

  private void merge() {
    for (int column = 0; column < COLUMNS / 2; column++) {
      powers[column] = Math.max(powers[2 * column], powers[2 * column + 1]);
      lowest[column] = Math.min(lowest[2 * column], lowest[2 * column + 1]);
      bursts[column] = bursts[2 * column] == null ? bursts[2 * column + 1] : bursts[2 * column];
    }
    Arrays.fill(powers, COLUMNS / 2, COLUMNS, 0);
    Arrays.fill(bursts, COLUMNS / 2, COLUMNS, null);
    Arrays.fill(lowest, COLUMNS / 2, COLUMNS, Double.POSITIVE_INFINITY);
    columnSamples *= 2;
  }
}
