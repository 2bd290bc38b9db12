package org.pilotfree.io.file;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The files in a ZIP archive. Each is unpacked as it is read, and checked at its end. */
public final class Zip {
  private static final int MAX_ENTRIES = 10_000;

  private final Input input;
  private final ZipFile zip;

  /** The archive stays open until the input is closed. */
  public Zip(Input input) throws IOException {
    this.input = input;
    File file = input.toFile().toFile();
    zip =
        input.own(
            Unpacked.guard(input.name(), () -> new ZipFile(file, StandardCharsets.ISO_8859_1)));
    if (zip.size() > MAX_ENTRIES) {
      throw input.fault(
          "holds over the limit of " + MAX_ENTRIES + " files; unpack it, and name one");
    }
  }

  /**
   * Whether an archive's entry has an ending. macOS adds a hidden twin of each, which does not
   * count.
   */
  public static boolean hasEnding(String entry, String ending) {
    return entry.endsWith(ending) && !("/" + entry).contains("/._");
  }

  /** The entries with an ending. */
  public List<String> names(String ending) {
    return Unpacked.guard(
        input.name(),
        () -> zip.stream().map(ZipEntry::getName).filter(name -> hasEnding(name, ending)).toList());
  }

  public Input open(String name) throws IOException {
    ZipEntry entry = Unpacked.guard(input.name(), () -> Objects.requireNonNull(zip.getEntry(name)));
    return input.own(
        Input.of(input.name(), entry.getSize(), () -> new Unpacked(input.name(), checked(entry))));
  }

  private InputStream checked(ZipEntry entry) {
    return new CheckedInputStream(
        Unpacked.guard(input.name(), () -> zip.getInputStream(entry)), new CRC32()) {
      private long total;

      @Override
      public int read(byte[] bytes, int offset, int count) throws IOException {
        int got = super.read(bytes, offset, count);
        total += Math.max(0, got);
        if ((got < 0 || total >= entry.getSize()) && getChecksum().getValue() != entry.getCrc()) {
          throw new IOException("The entry does not match its CRC");
        }
        return got;
      }
    };
  }
}
