package org.pilotfree.io;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pilotfree.io.array.ArrayFile;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.binary.Sdriq;
import org.pilotfree.io.file.Compression;
import org.pilotfree.io.file.Input;
import org.pilotfree.io.file.UserPaths;

/** Tells a file's format from its name and its first bytes. */
final class Formats {
  static final String NAMES =
      "cf32, cf64, ci16, ci8, cu8, wav, sigmf, npy, npz, mat, hdf5, sdriq or text";

  private static final String CONVERT = "convert it to WAV, .npy or cf32";

  /** Raw types that are not read, and that only a name gives away. */
  private static final String PACKED = "(cs|sc|cu)(4|12)|cf16|fc16";

  private static final String UNPACK = "unpack it, and name one file";

  /** A format that is known and cannot be read. Its signature is a pattern for its first bytes. */
  private record Foreign(String what, String endings, String signature, String advice) {}

  private static final List<Foreign> FOREIGN =
      List.of(
          new Foreign(
              "in Octave's own binary format",
              "oct",
              "Octave-1-[LB]",
              "save it with save('name.mat', 'x', '-v7')"),
          new Foreign(
              "a SatDump ZIQ file or an R&S waveform", "ziq", "ZIQ_|\\{TYPE: ?\\w+-M?WV", CONVERT),
          new Foreign("a 7-Zip or RAR archive", "7z|rar", "7z\\xBC\\xAF|Rar!\\x1A", UNPACK),
          new Foreign(
              "compressed with Zstandard or LZ4",
              "zst|lz4",
              "\\x28\\xB5\\x2F\\xFD|\\x04\\x22\\x4D\\x18",
              "unpack it, or use gzip, xz or bzip2"),
          new Foreign(
              "compressed audio",
              "flac|ogg|opus|mp3|m4a|wv",
              "fLaC|OggS|ID3[\\x02-\\x04]\\x00|wvpk|....ftyp",
              CONVERT),
          new Foreign(
              "audio or video, but not WAV",
              "aif|aiff|au|caf|w64",
              "FORM....AIF[FC]|\\.snd|caff\\x00|riff\\x2E\\x91|RIFF....(?!WAVE)\\w{3}",
              CONVERT),
          new Foreign(
              "a picture or a document",
              "png|jpe?g|pdf",
              "\\x89PNG|%PDF-|\\xFF\\xD8\\xFF[\\xE0\\xE1]..(JFIF|Exif)",
              "name a file of samples"),
          new Foreign("a spreadsheet", "xlsx?|ods", "\\xD0\\xCF\\x11\\xE0\\xA1", "save it as CSV"),
          new Foreign("a TDMS or MIDAS BLUE file", "tdms|blue", "TDSm|BLUE(EEEI|IEEE)", CONVERT),
          new Foreign(
              "a packet capture",
              "pcap|pcapng",
              "\\xD4\\xC3\\xB2\\xA1|\\xA1\\xB2\\xC3\\xD4|\n\r\r\n....(M<\\+|\\x1A\\+<)",
              "extract its samples as cf32 or ci16"),
          new Foreign(
              "a Parquet, Arrow or pickle file",
              "parquet|feather|pkl|pickle|pt",
              "PAR1\\x15|ARROW1|\\x80[\\x04\\x05]\\x95....\\x00{4}",
              "save its array with np.save"),
          new Foreign(
              "from GNU Radio's File Meta Sink",
              "(?!)",
              "\\x09\\x07\\x02\\x00.(version|strt|bytes|cplx|type|size|rx_time|rx_rate)",
              "record with a File Sink, or with a detached header"));

  private static final Map<String, String> SIGNATURES =
      Map.of(
          "npy", "\\x93NUM(PY|P?$)",
          "wav", "(RIF[FX]|RF64|BW64)(....WAVE|.{0,7}$)",
          "mat", "MATL(AB.{1,8}MAT-file|.{0,8}$)|" + ArrayFile.OCTAVE_TEXT,
          "hdf5", "\\x89HDF",
          "zip", "PK(\\x03\\x04|\\x05\\x06)(.\\x00|$)",
          "sigmf", ".{257}ustar");

  private static final Pattern TEXT =
      Pattern.compile(
          "(?s)\u00EF\u00BB\u00BF.*|\u00FF\u00FE([ -~\\s]\\x00){2}.*|\u00FE\u00FF(\\x00[ -~\\s]){2}.*|[ -~\\s]+");

  private Formats() {}

  /**
   * Our name for a format or a file's ending, or "". It knows those of GNU Radio, UHD, SoapySDR,
   * inspectrum, PortaPack and URH, whose numbers count the bits of I and Q together.
   */
  static String canonical(String word) {
    return switch (word) {
      case "fc32", "cfile", "complex", "complex64" -> "cf32";
      case "fc64", "complex128" -> "cf64";
      case "sc32", "cs32", "c32" -> "ci32";
      case "sc16", "cs16", "c16", "sc16q11", "complex32s" -> "ci16";
      case "uc16", "complex32u" -> "cu16";
      case "sc8", "cs8", "c8", "complex16s" -> "ci8";
      case "uc8", "complex16u" -> "cu8";
      case "f32", "float32" -> "rf32";
      case "f64", "float64" -> "rf64";
      case "s32", "i32", "int32" -> "ri32";
      case "s16", "i16", "int16" -> "ri16";
      case "s8", "i8", "int8" -> "ri8";
      case "u16", "uint16" -> "ru16";
      case "u8", "uint8" -> "ru8";
      case "h5", "hdf5", "hdf" -> "hdf5";
      case "text", "txt", "csv", "tsv" -> "text";
      case "sigmf", "sigmf-meta", "sigmf-data" -> "sigmf";
      case "wav", "wave" -> "wav";
      case "npz", "zip" -> "zip";
      case "npy", "mat", "sdriq" -> word;
      default -> SampleType.named(word) == null ? "" : word;
    };
  }

  /** The format that a name gives, under any ending of compression; or "". */
  static String ofName(String name) {
    return canonical(UserPaths.ending(Compression.plainName(name)));
  }

  /** Whether an ending stands for a format that we do not write. */
  static boolean isForeign(String name) {
    String ending = UserPaths.ending(Compression.plainName(name));
    return ending.matches(PACKED + "|nc")
        || canonical(ending).equals("hdf5")
        || FOREIGN.stream().anyMatch(format -> ending.matches(format.endings()));
  }

  /**
   * The input with any compression undone. Raw samples that the user names as such are taken at
   * their word.
   */
  static Input unpacked(Input input, String given) throws IOException {
    boolean raw = SampleType.named(given) != null && Compression.ofName(input.name()).isEmpty();
    Optional<Compression> compression = raw ? Optional.empty() : Compression.ofHead(input.head());
    return compression.isPresent() ? input.unpack(compression.get()) : input;
  }

  /**
   * The format of an input, or "" if nothing shows it. A signature outranks the name; raw samples
   * have none.
   */
  static String identify(Input input) throws IOException {
    String head = input.head();
    for (Map.Entry<String, String> format : SIGNATURES.entrySet()) {
      if (starts(head, format.getValue())) {
        return format.getKey();
      }
    }
    for (Foreign format : FOREIGN) {
      if (starts(head, format.signature())) {
        throw input.fault(
            "is " + format.what() + ", which pilotfree cannot read; " + format.advice());
      }
    }
    if (Compression.ofHead(head).isPresent()) {
      throw input.fault("is compressed twice; unpack it once");
    }
    if (Sdriq.starts(head)) {
      return "sdriq";
    }
    if (UserPaths.ending(Compression.plainName(input.name())).matches(PACKED)) {
      throw input.fault("has samples of a type that pilotfree cannot read; record as ci16 or cf32");
    }
    String byName = ofName(input.name());
    return byName.isEmpty() && isText(head) ? "text" : byName;
  }

  /**
   * Whether first bytes are no text in any encoding: it would have few control codes, or mostly
   * digits.
   */
  static boolean isBinary(String head) {
    String narrow = head.replace("\0", "");
    return !isText(head)
        && !head.matches("(?s)(\u00FF\u00FE|(\\x00\\x00)?\u00FE\u00FF).*[0-9].*\\x00[\r\n,; ].*")
        && head.matches("(?s).*[\\p{Cntrl}&&[^\\s\\x1A]].*")
        && 5 * narrow.replaceAll("[^\\d\\s.,;+-]", "").length() <= 2 * narrow.length();
  }

  /** Whether first bytes are text: ASCII, or marked as Unicode, or lines that are mostly ASCII. */
  private static boolean isText(String head) {
    String narrow = head.matches("(?s)([^\0]\0){16,}+") ? head.replace("\0", "") : head;
    long foreign = narrow.chars().filter(c -> c > '~').count();
    return TEXT.matcher(head).matches()
        || 4 * foreign < narrow.length()
            && narrow.matches("(?s)(?=.*\\d[\r\n])[\\s\\P{Cntrl}]{16,}");
  }

  private static boolean starts(String head, String signature) {
    return Pattern.compile(signature, Pattern.DOTALL).matcher(head).lookingAt();
  }
}
