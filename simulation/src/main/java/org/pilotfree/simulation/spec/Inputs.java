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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.pilotfree.io.ReadOptions;
import org.pilotfree.io.SampleReader;
import org.pilotfree.io.file.UserPaths;
import org.pilotfree.io.text.TextLines;

/**
 * The files and the user's own parts that names refer to. Each file is read once for a run and
 * kept, so that it travels to a cluster.
 */
public final class Inputs implements Serializable {
  /** In the {@link #summary}, this starts the name of a curve with a user's part. */
  public static final String OWN_PART = "your own part in ";

  private static final long serialVersionUID = 1;
  private static final int MAX_SAMPLES = 1 << 23;

  /** The folder of the experiment file, if there is one. */
  private final String folder;

  /** The settings that have that file's value still. */
  private final EnumSet<SettingKey> fromFile;

  private final OwnParts parts;

  /** What each curve with such a part did on a few frames. */
  private final TreeMap<String, String> behaviour = new TreeMap<>();

  private final TreeMap<String, String> texts = new TreeMap<>();
  private final TreeMap<String, float[]> samples = new TreeMap<>();

  private final TreeSet<String> paths = new TreeSet<>();
  private final LinkedHashSet<String> notes = new LinkedHashSet<>();

  private Inputs(String folder, EnumSet<SettingKey> fromFile, OwnParts parts) {
    this.parts = parts;
    this.folder = folder;
    this.fromFile = fromFile;
  }

  /** The paths in the code, the channel, the noise and the modulation start at the given folder. */
  public Inputs(Path folder) {
    this(
        folder.toString(),
        EnumSet.of(
            SettingKey.CODE, SettingKey.CHANNEL, SettingKey.NOISE_MODEL, SettingKey.MODULATION),
        OwnParts.NONE);
  }

  /** The same paths, with no file read yet. */
  Inputs unread() {
    return new Inputs(folder, fromFile, parts);
  }

  Inputs with(OwnParts others) {
    return new Inputs(folder, fromFile, others);
  }

  public OwnParts parts() {
    return parts;
  }

  /** Keeps what a curve with a user's part does, so that a folder can tell if that changes. */
  public synchronized void remember(String curve, String fingerprint) {
    behaviour.put(OWN_PART + curve, fingerprint);
  }

  /** The inputs once a setting is overridden: its paths then start at the working folder. */
  Inputs overriding(SettingKey setting) {
    if (!fromFile.contains(setting)) {
      return this;
    }
    EnumSet<SettingKey> rest = fromFile.clone();
    rest.remove(setting);
    return new Inputs(folder, rest, parts);
  }

  /** A text file, whole, which the given setting names. */
  public synchronized String text(SettingKey setting, String path) {
    return texts.computeIfAbsent(path, key -> read(setting, key, TextLines::readAll));
  }

  /** I,Q pairs from a file of samples, which the given setting names. */
  public synchronized float[] samples(SettingKey setting, String path) {
    return samples.computeIfAbsent(path, key -> read(setting, key, this::readSamples));
  }

  /** The files read so far. */
  public synchronized List<Path> files() {
    return paths.stream().map(Path::of).toList();
  }

  /** What their readers had to say. */
  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  synchronized void note(String note) {
    notes.add(note);
  }

  /**
   * What a result folder keeps of each file read: its text, or a digest of the samples; and of each
   * part, its behaviour.
   */
  public synchronized Map<String, String> summary() {
    Map<String, String> summary = new TreeMap<>(texts);
    samples.forEach((path, values) -> summary.put(path, "sha256:" + digest(values)));
    summary.putAll(behaviour);
    return summary;
  }

  private interface FileReader<T> {
    T read(Path file) throws IOException;
  }

  /** An overriding path that names no file is looked for beside the experiment file too. */
  private <T> T read(SettingKey setting, String path, FileReader<T> reader) {
    Path given = UserPaths.of(path);
    Path beside = Path.of(folder).resolve(given);
    boolean isBeside = fromFile.contains(setting) || !Files.exists(given) && Files.exists(beside);
    paths.add((isBeside ? beside : given).toString());
    try {
      return reader.read(isBeside ? beside : given);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private float[] readSamples(Path file) throws IOException {
    ReadOptions options = ReadOptions.defaults().notes(notes::add).channels(1).finiteOnly();
    try (SampleReader reader = SampleReader.open(file, options)) {
      float[] values = new float[1 << 13];
      float[] piece = new float[values.length];
      int size = 0;
      for (int count = reader.read(piece); count > 0; count = reader.read(piece)) {
        if (size + 2 * count > 2 * MAX_SAMPLES) {
          throw new IllegalArgumentException(
              file + " has too many samples; give at most " + MAX_SAMPLES);
        }
        values =
            size + 2 * count > values.length ? Arrays.copyOf(values, 2 * values.length) : values;
        System.arraycopy(piece, 0, values, size, 2 * count);
        size += 2 * count;
      }
      return Arrays.copyOf(values, size);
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
