package org.pilotfree.io.sigmf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.binary.Recording;
import org.pilotfree.io.file.Input;
import org.pilotfree.io.file.Unpacked;
import org.pilotfree.io.file.UserPaths;
import org.pilotfree.io.file.Zip;

/** Opens SigMF recordings: a pair of files, or an archive, which is read in place. */
public final class Sigmf {
  /** The ending of the metadata. */
  public static final String META = ".sigmf-meta";

  /** The ending of the samples. */
  public static final String DATA = ".sigmf-data";

  private Sigmf() {}

  /** The file of a pair with another ending, which may be in capitals. */
  public static Path sibling(Path file, String ending) {
    String stem =
        String.valueOf(file.getFileName()).replaceFirst("(?i)\\.sigmf(-meta|-data)?$", "");
    Path capitals = file.resolveSibling(stem + ending.toUpperCase(Locale.ROOT));
    Path usual = file.resolveSibling(stem + ending);
    return !Files.exists(usual) && Files.exists(capitals) ? capitals : usual;
  }

  /** Whether a path names a file of a pair, or the pair by the name that its files share. */
  public static boolean isPair(Path file) {
    return UserPaths.ending(file.toString()).matches("sigmf-(meta|data)")
        || !Files.exists(file) && Files.exists(sibling(file, META));
  }

  /** The data file is closed with the metadata's input. */
  public static Recording openPair(Path metaFile, Input meta, Consumer<String> notes)
      throws IOException {
    SigmfMetadata metadata = new SigmfMetadata(meta.name(), meta.stream());
    Input data = meta.own(Input.of(dataFile(metaFile, metadata)));
    return SigmfData.open(metadata, data, data.size(), () -> {}, notes);
  }

  public static Recording openZip(Input input, Zip zip, Consumer<String> notes) throws IOException {
    if (zip.names(META).size() != 1 || zip.names(DATA).size() != 1) {
      throw notOne(input);
    }
    SigmfMetadata metadata =
        new SigmfMetadata(input.name(), zip.open(zip.names(META).get(0)).stream());
    Input data = zip.open(zip.names(DATA).get(0));
    return SigmfData.open(metadata, data, data.size(), () -> {}, notes);
  }

  /** A file is first searched for its metadata; a pipe must bring that before the data. */
  public static Recording openTar(Input input, Consumer<String> notes) throws IOException {
    SigmfMetadata metadata = input.canReopen() ? survey(input) : null;
    TarArchiveInputStream tar = new TarArchiveInputStream(input.stream());
    InputStream content = new Unpacked(input.name(), tar);
    for (TarArchiveEntry entry = next(input, tar); entry != null; entry = next(input, tar)) {
      if (metadata == null && is(entry, META)) {
        metadata = new SigmfMetadata(input.name(), content);
      } else if (is(entry, DATA)) {
        if (metadata == null) {
          throw input.fault("has no metadata before its data; give the archive as a file");
        }
        return SigmfData.open(
            metadata,
            Input.of(input.name(), content),
            entry.getRealSize(),
            () -> checkRest(input, tar),
            notes);
      }
    }
    throw input.fault("holds no " + DATA + " file; is it a SigMF archive?");
  }

  private static Path dataFile(Path metaFile, SigmfMetadata metadata) {
    String dataset = metadata.text("core:dataset");
    if (dataset.matches("(?s).*[/\\\\\\p{C}].*")) {
      throw metadata.fault(
          "core:dataset", "core:dataset is outside this folder; give only a file name");
    }
    return dataset.isEmpty() ? sibling(metaFile, DATA) : metaFile.resolveSibling(dataset);
  }

  /** A plain archive is checked whole. A compressed one would be unpacked twice for that. */
  private static SigmfMetadata survey(Input input) throws IOException {
    SigmfMetadata metadata = null;
    int recordings = 0;
    try (Input again = input.reopen()) {
      TarArchiveInputStream tar = new TarArchiveInputStream(again.stream());
      for (TarArchiveEntry entry = next(input, tar); entry != null; entry = next(input, tar)) {
        long present = input.size() - tar.getBytesRead();
        if (input.size() != Input.UNKNOWN && entry.getSize() > present) {
          throw input.cutShort(entry.getSize(), present);
        }
        recordings += is(entry, DATA) ? 1 : 0;
        metadata =
            is(entry, META)
                ? new SigmfMetadata(input.name(), new Unpacked(input.name(), tar))
                : metadata;
        if (metadata != null && input.size() == Input.UNKNOWN) {
          break;
        }
      }
    }
    if (recordings > 1 || metadata == null) {
      throw notOne(input);
    }
    return metadata;
  }

  /** It reads to the very end, where a compressed file has its checksum. */
  private static void checkRest(Input input, TarArchiveInputStream tar) throws IOException {
    for (TarArchiveEntry entry = next(input, tar); entry != null; entry = next(input, tar)) {
      if (is(entry, DATA)) {
        throw notOne(input);
      }
    }
    Input.skip(input.stream(), Long.MAX_VALUE);
  }

  private static @Nullable TarArchiveEntry next(Input input, TarArchiveInputStream tar) {
    return Unpacked.<@Nullable TarArchiveEntry>guard(input.name(), tar::getNextEntry);
  }

  private static IllegalArgumentException notOne(Input input) {
    return input.fault(
        "does not hold exactly one recording with its metadata; unpack it, and name one");
  }

  private static boolean is(TarArchiveEntry entry, String ending) {
    return entry.isFile() && Zip.hasEnding(entry.getName(), ending);
  }
}
