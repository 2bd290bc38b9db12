package org.pilotfree.io.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.pilotfree.io.text.Numbers;

/** Writes files so that a crash or a full disk leaves the old one or the new one, never a part. */
public final class SafeFiles {
  private SafeFiles() {}

  /** Makes a folder if it is not there. */
  public static void createFolder(Path folder) throws IOException {
    try {
      Files.createDirectories(folder);
    } catch (FileAlreadyExistsException e) {
      if (!Files.isDirectory(folder)) {
        throw new IllegalArgumentException(
            e.getFile() + " is a file; name a folder for the output", e);
      }
    }
  }

  public static void write(Path file, byte[] content) throws IOException {
    Path draft = draftOf(file);
    try {
      try (FileChannel channel =
          FileChannel.open(
              draft,
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE,
              StandardOpenOption.TRUNCATE_EXISTING)) {
        ByteBuffer bytes = ByteBuffer.wrap(content);
        while (bytes.hasRemaining()) {
          channel.write(bytes);
        }
        channel.force(false);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  public static void write(Path file, String text) throws IOException {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Makes an empty draft of a file, under a name that no other file has. */
  public static Path newDraft(Path file) throws IOException {
    for (Path draft = draftOf(file); ; draft = draftOf(draft)) {
      if (!Files.exists(draft, LinkOption.NOFOLLOW_LINKS)) {
        return Files.createFile(draft);
      }
    }
  }

  /** Where a file is written before it takes its name. */
  public static Path draftOf(Path file) {
    return file.resolveSibling(file.getFileName() + ".partial");
  }

  /**
   * Rows as CSV. Doubles get nine digits, NaN is left empty, and no text can pass for a formula.
   */
  public static String csv(List<? extends List<?>> rows) {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter printer =
        new CSVPrinter(text, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get())) {
      for (List<?> row : rows) {
        printer.printRecord(row.stream().map(SafeFiles::cell));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static Object cell(Object value) {
    if (value instanceof Double number) {
      return Numbers.format(number, 9);
    }
    return value instanceof String text && text.matches("(?s)[=+@\\-\t\r].*") ? "'" + text : value;
  }
}
