package org.pilotfree.simulation.spec;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import org.pilotfree.simulation.text.Rows;
import org.pilotfree.simulation.text.SampleSource;
import org.pilotfree.simulation.text.TextLines;
import org.pilotfree.simulation.text.TextSamples;
import org.pilotfree.simulation.text.UserPaths;

/**
 * The files that names refer to. Each is read once for a run and kept, so that it travels to a
 * cluster.
 */
public final class Inputs implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MAX_GAINS = 1 << 23;

  /** The folder of the experiment file, if there is one. */
  private final String folder;

  /** The settings that have that file's value still. */
  private final EnumSet<Setting> fromFile;

  private final TreeMap<String, String> texts = new TreeMap<>();
  private final TreeMap<String, float[]> gains = new TreeMap<>();

  private Inputs(String folder, EnumSet<Setting> fromFile) {
    this.folder = folder;
    this.fromFile = fromFile;
  }

  /** The paths in the code and the channel start at the given folder. */
  Inputs(Path folder) {
    this(folder.toString(), EnumSet.of(Setting.CODE, Setting.CHANNEL));
  }

  /** The same paths, with no file read yet. */
  Inputs unread() {
    return new Inputs(folder, fromFile);
  }

  /** The inputs once a setting is overridden: its paths then start at the working folder. */
  Inputs overriding(Setting setting) {
    if (!fromFile.contains(setting)) {
      return this;
    }
    EnumSet<Setting> rest = fromFile.clone();
    rest.remove(setting);
    return new Inputs(folder, rest);
  }

  synchronized String text(String path) {
    return texts.computeIfAbsent(path, key -> read(Setting.CODE, key, TextLines::readAll));
  }

  /** I,Q pairs from raw float32 in a .cf32 file, or else from text. */
  synchronized float[] gains(String path) {
    return gains.computeIfAbsent(
        path,
        key -> read(Setting.CHANNEL, key, key.endsWith(".cf32") ? Inputs::raw : Inputs::parsed));
  }

  /** What a result folder keeps of each file read: a code's text, or a digest of the gains. */
  public synchronized Map<String, String> summary() {
    Map<String, String> summary = new TreeMap<>(texts);
    gains.forEach((path, values) -> summary.put(path, "sha256:" + digest(values)));
    return summary;
  }

  private interface FileReader<T> {
    T read(Path file) throws IOException;
  }

  /** An overriding path that names no file is looked for beside the experiment file too. */
  private <T> T read(Setting setting, String path, FileReader<T> reader) {
    Path given = UserPaths.of(path);
    Path beside = Path.of(folder).resolve(given);
    boolean isBeside = fromFile.contains(setting) || !Files.exists(given) && Files.exists(beside);
    try {
      return reader.read(isBeside ? beside : given);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static float[] raw(Path file) throws IOException {
    TextLines.open(file).close();
    long size = Files.size(file);
    if (size % 8 != 0 || size > 8L * MAX_GAINS) {
      throw new IllegalArgumentException(
          file + " has " + size + " bytes; give whole float32 I,Q pairs, at most " + MAX_GAINS);
    }
    float[] values = new float[(int) size / 4];
    ByteBuffer.wrap(Files.readAllBytes(file))
        .order(ByteOrder.LITTLE_ENDIAN)
        .asFloatBuffer()
        .get(values);
    return values;
  }

  private static float[] parsed(Path file) throws IOException {
    try (SampleSource source =
        new TextSamples(
            new Rows(new TextLines(file.toString(), TextLines.open(file)), note -> {}))) {
      float[] values = new float[2 * (int) Math.min(MAX_GAINS + 1, Files.size(file))];
      int count = source.read(values, values.length / 2);
      if (count > MAX_GAINS) {
        throw new IllegalArgumentException(file + " has too many gains; give at most " + MAX_GAINS);
      }
      return Arrays.copyOf(values, 2 * count);
    }
  }

  private static String digest(float[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(values);
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes.array()));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
