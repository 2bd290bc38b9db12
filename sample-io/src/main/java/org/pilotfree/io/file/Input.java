package org.pilotfree.io.file;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bytes of a file, a pipe or an archive's entry, under a name for messages. */
public final class Input implements Closeable {
  /** The most bytes of a file that must be loaded, or copied from a pipe, rather than streamed. */
  public static final int MAX_LOADED = 128 << 20;

  /** The size of a pipe, or of what a compressed file holds. */
  public static final long UNKNOWN = -1;

  private static final int HEAD = 512;
  private static final int LEAST_HEAD = 4;

  /** Opens the same bytes from their start. */
  @FunctionalInterface
  public interface Opener {
    InputStream open() throws IOException;
  }

  private final String name;
  private final InputStream stream;
  private final long size;
  private final @Nullable Opener opener;
  private final Deque<Closeable> owned = new ArrayDeque<>();
  private ByteArrayOutputStream kept = new ByteArrayOutputStream();
  private @Nullable Path file;

  private Input(String name, InputStream stream, long size, @Nullable Opener opener) {
    this.name = name;
    this.stream = new BufferedInputStream(stream, 1 << 16);
    this.size = size;
    this.opener = opener;
    owned.push(stream);
  }

  /** Opens a file or a named pipe, or says in plain words why it cannot. */
  public static Input of(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException(file + " is a folder; name a file in it");
    }
    if (!Files.isReadable(file)) {
      throw new IllegalArgumentException(
          file
              + (Files.exists(file)
                  ? " cannot be read; check its permissions"
                  : " does not exist; check the path"));
    }
    // Unlike a channel's stream, a FileInputStream works on named pipes too.
    return Files.isRegularFile(file)
        ? ofFile(file.toString(), file)
        : of(file.toString(), new FileInputStream(file.toFile()));
  }

  /** Bytes that can be read only once. */
  public static Input of(String name, InputStream stream) {
    return new Input(name, stream, UNKNOWN, null);
  }

  static Input of(String name, long size, Opener opener) throws IOException {
    return new Input(name, opener.open(), size, opener);
  }

  private static Input ofFile(String name, Path file) throws IOException {
    Input input = of(name, Files.size(file), () -> new FileInputStream(file.toFile()));
    input.file = file;
    return input;
  }

  public String name() {
    return name;
  }

  public InputStream stream() {
    return stream;
  }

  /** In bytes, or {@link #UNKNOWN}. */
  public long size() {
    return size;
  }

  /**
   * The first bytes, one in each character. It consumes none, and on a pipe waits for only four.
   */
  public String head() throws IOException {
    byte[] bytes = new byte[HEAD];
    stream.mark(HEAD);
    int count = stream.readNBytes(bytes, 0, opener == null ? LEAST_HEAD : HEAD);
    count += Math.max(0, stream.read(bytes, count, Math.min(stream.available(), HEAD - count)));
    stream.reset();
    return new String(bytes, 0, count, StandardCharsets.ISO_8859_1);
  }

  /** The files that this input, and those that it owns, read. */
  public List<Path> files() {
    return Stream.concat(
            Stream.ofNullable(file),
            owned.stream()
                .flatMap(
                    part -> part instanceof Input other ? other.files().stream() : Stream.empty()))
        .distinct()
        .toList();
  }

  public boolean canReopen() {
    return opener != null;
  }

  /** The same bytes from their start. Closing this input closes that one too. */
  public Input reopen() throws IOException {
    Input again = of(name, size, Objects.requireNonNull(opener));
    again.file = file;
    return own(again);
  }

  /** What these bytes hold once they are unpacked. Closing that input closes this one too. */
  public Input unpack(Compression compression) throws IOException {
    Opener packed = opener;
    Input plain =
        new Input(
            name,
            compression.unpack(name, stream),
            UNKNOWN,
            packed == null
                ? null
                : () -> compression.unpack(name, new BufferedInputStream(packed.open())));
    plain.owned.addLast(this);
    return plain;
  }

  /** The same bytes, of which it keeps up to so many. Closing that input closes this one too. */
  public Input keeping(int most) {
    ByteArrayOutputStream first = new ByteArrayOutputStream();
    InputStream copying =
        new FilterInputStream(stream) {
          @Override
          public int read(byte[] bytes, int offset, int count) throws IOException {
            int got = super.read(bytes, offset, count);
            first.write(bytes, offset, Math.max(0, Math.min(got, most - first.size())));
            return got;
          }
        };
    Input same = new Input(name, copying, size, null);
    same.kept = first;
    same.owned.addLast(this);
    return same;
  }

  /** What {@link #keeping} has kept. */
  public byte[] kept() {
    return kept.toByteArray();
  }

  /** These bytes as a plain file. If they are not one, they are first copied, up to the limit. */
  public Path toFile() throws IOException {
    if (file != null) {
      return file;
    }
    Path copy = Files.createTempFile("pilotfree", null);
    own(() -> Files.deleteIfExists(copy));
    try (OutputStream out = Files.newOutputStream(copy)) {
      byte[] buffer = new byte[1 << 16];
      long total = 0;
      for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
        total += count;
        if (total > MAX_LOADED) {
          throw fault(
              "is over the limit of 128 MB for this format in a pipe or a compressed file; give it as a plain file");
        }
        out.write(buffer, 0, count);
      }
    }
    file = copy;
    return copy;
  }

  /** Passes over bytes, and returns how many there were. */
  public static long skip(InputStream in, long count) throws IOException {
    // A pipe cannot seek, and a checksum must see every byte.
    byte[] buffer = new byte[(int) Math.min(count, 1 << 16)];
    long done = 0;
    for (int got = 1; done < count && got > 0; done += got) {
      got = in.readNBytes(buffer, 0, (int) Math.min(buffer.length, count - done));
    }
    return done;
  }

  /** Has something closed along with this input. */
  public <T extends Closeable> T own(T resource) {
    owned.push(resource);
    return resource;
  }

  /** An error that names this input. */
  public IllegalArgumentException fault(String problem) {
    return new IllegalArgumentException(name + " " + problem);
  }

  public IllegalArgumentException cutShort(Object stated, long found) {
    return fault(
        "claims "
            + stated
            + " bytes of data but has "
            + found
            + "; it is cut short, so copy it again");
  }

  @Override
  public void close() throws IOException {
    if (!owned.isEmpty()) {
      try {
        owned.pop().close();
      } finally {
        close();
      }
    }
  }
}
