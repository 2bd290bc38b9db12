package org.pilotfree.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/**
 * Files built byte by byte from their formats' specifications or by h5py, with none of our writers.
 */
final class Fixtures {
  static final ReadOptions QUIET = ReadOptions.defaults().notes(note -> {});

  /**
   * Three frames of 16 samples. Each value is a multiple of 1/128, which every format holds
   * exactly.
   */
  static final float[] SAMPLES = new float[96];

  static {
    Random random = new Random(1);
    for (int i = 0; i < SAMPLES.length; i++) {
      SAMPLES[i] = (random.nextInt(255) - 127) / 128f;
    }
  }

  static final byte[] CF32 = packed(4, (out, x) -> out.putFloat((float) x));
  static final byte[] CI16 = packed(2, (out, x) -> out.putShort((short) (x * 32768)));

  private Fixtures() {}

  /** The samples in every format, by file name. */
  static Map<String, byte[]> all() throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    byte[] cf64 = packed(8, ByteBuffer::putDouble);
    byte[] cu8 = packed(1, (out, x) -> out.put((byte) (x * 128 + 128)));
    files.put("a.cf32", CF32);
    files.put("a.fc64", cf64);
    files.put("a.sc16", CI16);
    files.put("a.cu8", cu8);
    files.put("8.wav", wav(1, 2, 8, cu8));
    files.put("16.wav", wav(1, 2, 16, CI16));
    files.put(
        "24.wav",
        wav(1, 2, 24, packed(3, (out, x) -> out.put((byte) 0).putShort((short) (x * 32768)))));
    files.put("32.wav", wav(1, 2, 32, packed(4, (out, x) -> out.putInt((int) (x * 0x1p31)))));
    files.put("float.wav", wav(3, 2, 32, CF32));
    files.put("double.wav", wav(3, 2, 64, cf64));
    files.put("rf64.wav", rf64());
    files.put("flat.npy", npy("<c8", false, "48,", CF32));
    files.put("rows.npy", npy("<c16", false, "3, 16", cf64));
    files.put("fortran.npy", npy("<c8", true, "3, 16", transposed(CF32, 3, 8)));
    files.put("columns.npy", npy("<c8", false, "16, 3", transposed(CF32, 3, 8)));
    files.put("integers.npy", npy("<i2", false, "48, 2", CI16));
    files.put("planes.npy", npy("<f4", false, "2, 48", transposed(CF32, 48, 4)));
    files.put(
        "appended.npy",
        join(
            npy("<c8", false, "16,", Arrays.copyOf(CF32, 128)),
            npy("<c16", false, "32,", Arrays.copyOfRange(cf64, 256, 768))));
    files.put(
        "a.npz",
        zip(
            Map.of(
                "rx.npy",
                files.get("flat.npy"),
                "fs.npy",
                npy("<f8", false, "", little(8).putDouble(48000).array()))));
    files.put("6.mat", mat(matrix("rx", 48, 1, transposed(cf64, 48, 8), true)));
    files.put(
        "7.mat",
        mat(
            deflated(matrix("rx", 16, 3, transposed(cf64, 48, 8), true)),
            deflated(matrix("fs", 1, 1, little(8).putDouble(48000).array(), false))));
    files.put(
        "4.mat",
        join(
            little(20).putInt(0).putInt(48).putInt(1).putInt(1).putInt(3).array(),
            ascii("rx\0"),
            transposed(cf64, 48, 8)));
    byte[] metadata =
        metadata("ci16_le", ", \"core:sample_rate\": 48000", "{\"core:sample_start\": 0}");
    files.put("a.sigmf", tar(metadata, CI16));
    files.put("a.sigmf.zip", zip(Map.of("a.sigmf-meta", metadata, "a.sigmf-data", CI16)));
    for (String ending : List.of("gz", "xz", "bz2")) {
      files.put(
          "a.sigmf." + ending, compressed(ending.replace("bz2", "bzip2"), files.get("a.sigmf")));
    }
    files.put("a.ci16.gz", compressed("gz", CI16));
    files.put(
        "a.csv",
        ascii(
            IntStream.range(0, 48)
                .mapToObj(i -> "\"a, b\"," + SAMPLES[2 * i + 1] + "," + SAMPLES[2 * i] + "\n")
                .collect(Collectors.joining("", "remark,Q,I\n", ""))));
    addRecorders(files);
    addContainers(files, transposed(cf64, 48, 8));
    return files;
  }

  private static void addRecorders(Map<String, byte[]> files) {
    files.put("a.C16", CI16);
    files.put("a.complex32s", CI16);
    files.put("a.C8", packed(1, (out, x) -> out.put((byte) (x * 128))));
    files.put("a.complex16u", files.get("a.cu8"));
    files.put("a.cs32", packed(4, (out, x) -> out.putInt((int) (x * 0x1p31))));
    files.put("16.sdriq", join(sdriq(16), CI16));
    files.put("24.sdriq", join(sdriq(24), packed(4, (out, x) -> out.putInt((int) (x * 0x1p23)))));
    byte[] first = wav(1, 2, 16, Arrays.copyOf(CI16, 40));
    byte[] rest = Arrays.copyOfRange(CI16, 40, 192);
    files.put(
        "kiwi.wav",
        join(
            first,
            chunk("kiwi", new byte[10]),
            chunk("data", Arrays.copyOf(rest, 100)),
            chunk("kiwi", new byte[10]),
            chunk("data", Arrays.copyOfRange(rest, 100, 152)),
            chunk("LIST", ascii("INFO"))));
    files.put("joined.wav", join(first, wav(1, 2, 16, rest)));
  }

  /** Arrays inside others. The planes are the real parts and then the imaginary ones. */
  private static void addContainers(Map<String, byte[]> files, byte[] planes) throws IOException {
    byte[] rate = matrix("", 1, 1, little(8).putDouble(48000).array(), false);
    files.put(
        "struct.mat",
        mat(
            matrix("time", 3, 1, new byte[24], false),
            deflated(
                struct(
                    "rx",
                    "fs",
                    rate,
                    "in",
                    struct("", "fs", rate, "iq", matrix("", 48, 1, planes, true))))));
    files.put(
        "beside.mat",
        mat(
            matrix("x", 48, 2, planes, false),
            struct("p", "fs", rate, "h", matrix("", 2, 1, new byte[32], true))));
    String rows =
        IntStream.range(0, 16)
            .mapToObj(i -> pair(i) + pair(16 + i) + pair(32 + i) + "\n")
            .collect(Collectors.joining());
    files.put(
        "octave.mat",
        ascii(
            """
            # Created by Octave 9.2.0, Thu Jan 01 00:00:00 2026 UTC <a@b>
            # name: rx
            # type: scalar struct
            # ndims: 2
             1 1
            # length: 3
            # name: remark
            # type: string
            # elements: 1
            # length: 11
            a
            # name: b

            # name: fs
            # type: scalar
            48000

            # name: iq
            # type: float complex matrix
            # rows: 16
            # columns: 3
            """
                + rows));
    files.put(
        "cube.mat",
        ascii(
            "# Created by Octave 9.2.0\r\n# name: x\r\n# type: complex matrix\r\n# ndims: 3\r\n 16 1 3\r\n"
                + IntStream.range(0, 48)
                    .mapToObj(i -> pair(i) + "\r\n")
                    .collect(Collectors.joining())));
    // h5py wrote these two. The first has MATLAB's layout: a struct rx with a compressed iq, fs and
    // a text, and a cell array c of three real frames. The second has run/iq, with a sample_rate.
    for (String name : List.of("73.mat", "h5py.h5")) {
      try (InputStream in = Fixtures.class.getResourceAsStream(name)) {
        files.put(name, in.readAllBytes());
      }
    }
  }

  private static String pair(int sample) {
    return " (" + SAMPLES[2 * sample] + "," + SAMPLES[2 * sample + 1] + ")";
  }

  private static byte[] sdriq(int bits) {
    ByteBuffer header = little(32).putInt(48000).putLong(868_900_000).putLong(1).putInt(bits);
    CRC32 crc = new CRC32();
    crc.update(header.array(), 0, 28);
    return header.putInt(28, (int) crc.getValue()).array();
  }

  static byte[] chunk(String id, byte[] body) {
    return join(ascii(id), little(4).putInt(body.length).array(), body);
  }

  private static byte[] struct(String name, String first, byte[] one, String second, byte[] two) {
    return element(
        14,
        join(
            element(6, little(8).putInt(2).array()),
            element(5, little(8).putInt(1).putInt(1).array()),
            element(1, ascii(name)),
            little(8).putInt(4 << 16 | 5).putInt(8).array(),
            element(1, join(Arrays.copyOf(ascii(first), 8), Arrays.copyOf(ascii(second), 8))),
            one,
            two));
  }

  /** All of a file's frames of 16 samples, back to back. */
  static float[] read(FrameReader opened) throws IOException {
    try (FrameReader frames = opened) {
      FloatBuffer all = FloatBuffer.allocate(1 << 14);
      while (frames.next()) {
        all.put(frames.frame());
      }
      return Arrays.copyOf(all.array(), all.position());
    }
  }

  static byte[] wav(int tag, int tracks, int bits, byte[] data) {
    ByteBuffer out =
        little(56 + data.length)
            .put(ascii("RIFF"))
            .putInt(48 + data.length)
            .put(ascii("WAVEfmt "))
            .putInt(16);
    out.putShort((short) tag)
        .putShort((short) tracks)
        .putInt(48000)
        .putInt(6000 * tracks * bits)
        .putShort((short) (tracks * bits / 8))
        .putShort((short) bits);
    return out.put(ascii("auxi"))
        .putInt(3)
        .putInt(0)
        .put(ascii("data"))
        .putInt(data.length)
        .put(data)
        .array();
  }

  static byte[] npy(String type, boolean fortran, String shape, byte[] data) {
    String header =
        "{'descr': '"
            + type
            + "', 'fortran_order': "
            + (fortran ? "True" : "False")
            + ", 'shape': ("
            + shape
            + "), }\n";
    return join(
        ascii("\u0093NUMPY\1\0"),
        little(2).putShort((short) header.length()).array(),
        ascii(header),
        data);
  }

  static byte[] mat(byte[]... variables) {
    return join(
        ascii(String.format(Locale.ROOT, "%-116s", "MATLAB 5.0 MAT-file")),
        new byte[8],
        ascii("\0\1IM"),
        join(variables));
  }

  /** A matrix of doubles, with any imaginary parts after the real ones. */
  static byte[] matrix(String name, int rows, int columns, byte[] data, boolean complex) {
    int plane = complex ? data.length / 2 : data.length;
    return element(
        14,
        join(
            element(6, little(8).putInt(complex ? 0x806 : 6).array()),
            element(5, little(8).putInt(rows).putInt(columns).array()),
            element(1, ascii(name)),
            element(9, Arrays.copyOf(data, plane)),
            complex ? element(9, Arrays.copyOfRange(data, plane, data.length)) : new byte[0]));
  }

  static byte[] metadata(String type, String global, String captures) {
    return ascii(
        "{\n\"global\": {\n\"core:datatype\": \""
            + type
            + "\""
            + global
            + "},\n\"captures\": ["
            + captures
            + "]}");
  }

  static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(entries).entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTime(1L << 40);
        zip.putNextEntry(entry);
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }

  static byte[] packed(int size, ObjDoubleConsumer<ByteBuffer> put) {
    ByteBuffer out = little(size * SAMPLES.length);
    for (float value : SAMPLES) {
      put.accept(out, value);
    }
    return out.array();
  }

  /** A matrix with elements of a size, from row by row to column by column. */
  static byte[] transposed(byte[] data, int rows, int size) {
    int columns = data.length / size / rows;
    byte[] out = new byte[data.length];
    for (int i = 0; i < rows * columns; i++) {
      System.arraycopy(data, i * size, out, (i % columns * rows + i / columns) * size, size);
    }
    return out;
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }

  static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  static ByteBuffer little(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] rf64() {
    byte[] sizes =
        little(36).put(ascii("ds64")).putInt(28).putLong(276).putLong(192).putLong(48).array();
    return join(
        ascii("RF64\377\377\377\377WAVE"),
        sizes,
        Arrays.copyOfRange(wav(1, 2, 16, CI16), 12, 52),
        ascii("\377\377\377\377"),
        CI16,
        ascii("LIST\0\0\0\0"));
  }

  private static byte[] element(int type, byte[] data) {
    return little(8 + (data.length + 7) / 8 * 8).putInt(type).putInt(data.length).put(data).array();
  }

  private static byte[] deflated(byte[] element) throws IOException {
    byte[] packed = compressed("deflate", element);
    return join(little(8).putInt(15).putInt(packed.length).array(), packed);
  }

  private static byte[] compressed(String method, byte[] data) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(method, bytes)) {
      out.write(data);
    }
    return bytes.toByteArray();
  }

  private static byte[] tar(byte[] metadata, byte[] data) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
      for (byte[] content : List.of(metadata, data)) {
        TarArchiveEntry entry =
            new TarArchiveEntry(content == data ? "a/a.sigmf-data" : "a/a.sigmf-meta");
        entry.setSize(content.length);
        entry.setModTime(0);
        tar.putArchiveEntry(entry);
        tar.write(content);
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }
}
