package org.pilotfree.io.sigmf;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.pilotfree.io.file.Release;

/** Writes the metadata and the archive of a file of cf32 samples. */
public final class SigmfWriter {
  static final String VERSION = "1.2.0";

  private SigmfWriter() {}

  /** The sample rate is NaN if there is none. */
  public static byte[] metadata(Path data, double sampleRate, String description)
      throws IOException {
    MessageDigest digest = SigmfData.sha512();
    Files.copy(data, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    ObjectMapper json = new ObjectMapper();
    ObjectNode root = json.createObjectNode();
    ObjectNode global =
        root.putObject("global")
            .put("core:datatype", "cf32_le")
            .put("core:version", VERSION)
            .put("core:description", description)
            .put("core:recorder", "pilotfree " + Release.VERSION)
            .put("core:sha512", HexFormat.of().formatHex(digest.digest()));
    if (sampleRate > 0) {
      global.put("core:sample_rate", sampleRate);
    }
    root.putArray("captures").addObject().put("core:sample_start", 0);
    root.putArray("annotations");
    return json.writerWithDefaultPrettyPrinter().writeValueAsBytes(root);
  }

  /** The metadata goes first, so that the archive can be read from a pipe. */
  public static void archive(String stem, Path data, byte[] metadata, OutputStream out)
      throws IOException {
    TarArchiveOutputStream tar = new TarArchiveOutputStream(out, "UTF-8");
    tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
    tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
    begin(tar, stem + "/" + stem + Sigmf.META, metadata.length);
    tar.write(metadata);
    tar.closeArchiveEntry();
    begin(tar, stem + "/" + stem + Sigmf.DATA, Files.size(data));
    Files.copy(data, tar);
    tar.closeArchiveEntry();
    tar.close();
  }

  private static void begin(TarArchiveOutputStream tar, String name, long size) throws IOException {
    TarArchiveEntry entry = new TarArchiveEntry(name);
    entry.setSize(size);
    tar.putArchiveEntry(entry);
  }
}
