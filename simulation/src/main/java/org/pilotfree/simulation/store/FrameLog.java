package org.pilotfree.simulation.store;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.simulation.run.FrameRow;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.run.PointProgress;
import org.pilotfree.simulation.run.Tally;
import org.pilotfree.simulation.run.Workers;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/**
 * Makes frames.csv. It stands between a sweep and its workers, and keeps each point's rows in a
 * file of a cache, in the order of their frames. Rows that the cache lacks are run again.
 */
final class FrameLog implements Workers {
  private static final String FILE = "frames.csv";
  private static final String CACHE = ".frames";
  private static final int ROWS_AT_ONCE = 1000;

  private final Path folder;
  private final Workers workers;
  private final long most;

  FrameLog(Path folder, Workers workers, Settings settings) {
    this.folder = folder;
    this.workers = workers;
    most = settings.whole(SettingKey.SAVE_FRAMES);
  }

  /** Refuses to replace a file of that name which is not a run's, such as a user's samples. */
  static void requireOwn(Path folder) throws IOException {
    if (Files.exists(folder.resolve(FILE))) {
      byte[] header = String.join(",", FrameRow.COLUMNS).getBytes(StandardCharsets.UTF_8);
      try (InputStream in = Files.newInputStream(folder.resolve(FILE))) {
        if (!Arrays.equals(header, in.readNBytes(header.length))) {
          throw new IllegalArgumentException(
              folder + " has a " + FILE + " that no run wrote; move it, or use another folder");
        }
      }
    }
  }

  /** Empties the cache, which an earlier run in the same folder may have left. */
  void forget() throws IOException {
    if (Files.isDirectory(folder.resolve(CACHE))) {
      try (Stream<Path> files = Files.list(folder.resolve(CACHE))) {
        for (Path file : files.filter(each -> each.toString().endsWith(".rows")).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  @Override
  public void run(Job job, Predicate<Tally> consumer) {
    workers.run(
        new Job(job.point(), job.from(), job.to(), job.batchFrames(), most),
        batch -> {
          keep(job.point(), batch.rows);
          return consumer.test(batch);
        });
  }

  /** The workers are the caller's to close. */
  @Override
  public void close() {}

  /** Writes the file, if it is asked for. */
  void write(RunRecord run) throws IOException {
    if (most == 0) {
      return;
    }
    List<SettingKey> swept = run.settings().swept();
    Path draft = SafeFiles.draftOf(folder.resolve(FILE));
    try {
      try (Writer out = Files.newBufferedWriter(draft)) {
        List<Object> names =
            ResultTables.joined(
                FrameRow.COLUMNS,
                "receiver",
                run.settings().snr().key() + "_db",
                "code",
                "channel");
        out.write(SafeFiles.csv(List.of(ResultTables.row(names, swept, SettingKey::key))));
        for (Point point : Point.of(run.settings())) {
          PointProgress reached = run.progress().get(point);
          if (reached != null) {
            long rows = Math.min(most, reached.frames());
            complete(point, rows, reached.parameters().batchFrames());
            copy(point, rows, swept, out);
          }
        }
      }
      Files.move(draft, folder.resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private void complete(Point point, long rows, int batchFrames) throws IOException {
    long kept = Files.exists(cacheOf(point)) ? Files.size(cacheOf(point)) / FrameRow.BYTES : 0;
    if (kept < rows) {
      run(new Job(point, kept, rows, batchFrames, rows), batch -> true);
    }
  }

  private void copy(Point point, long rows, List<SettingKey> swept, Writer out) throws IOException {
    List<Object> names = List.of(point.receiver(), point.snr(), point.code(), point.channel());
    Object[] place = ResultTables.row(names, swept, point::value).toArray();
    try (InputStream in = new BufferedInputStream(Files.newInputStream(cacheOf(point)))) {
      for (long left = rows; left > 0; left -= ROWS_AT_ONCE) {
        int count = (int) Math.min(ROWS_AT_ONCE, left);
        ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(count * FrameRow.BYTES));
        List<List<Object>> lines = new ArrayList<>();
        while (bytes.hasRemaining()) {
          lines.add(ResultTables.joined(FrameRow.read(bytes).cells(), place));
        }
        out.write(SafeFiles.csv(lines));
      }
    }
  }

  /** Rows that would leave a hole are dropped. */
  private void keep(Point point, List<FrameRow> rows) {
    if (rows.isEmpty()) {
      return;
    }
    ByteBuffer bytes = ByteBuffer.allocate(rows.size() * FrameRow.BYTES);
    rows.forEach(row -> row.write(bytes));
    long place = rows.get(0).frame() * FrameRow.BYTES;
    try {
      Files.createDirectories(folder.resolve(CACHE));
      try (FileChannel file =
          FileChannel.open(cacheOf(point), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        for (bytes.flip(); place <= file.size() && bytes.hasRemaining(); ) {
          place += file.write(bytes, place);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path cacheOf(Point point) {
    byte[] values = point.toString().getBytes(StandardCharsets.UTF_8);
    return folder.resolve(CACHE).resolve(UUID.nameUUIDFromBytes(values) + ".rows");
  }
}
