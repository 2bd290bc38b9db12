package org.pilotfree.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.pilotfree.io.Fixtures.CF32;
import static org.pilotfree.io.Fixtures.QUIET;
import static org.pilotfree.io.Fixtures.SAMPLES;
import static org.pilotfree.io.Fixtures.ascii;
import static org.pilotfree.io.Fixtures.npy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WordReaderTest {
  /** The fixtures' values as 12 words of 8 LLRs. */
  static Map<String, byte[]> files() throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put("flat.npy", npy("<f4", false, "96,", CF32));
    files.put("rows.npy", npy("<f4", false, "12, 8", CF32));
    files.put("columns.npy", npy("<f4", false, "8, 12", Fixtures.transposed(CF32, 12, 4)));
    files.put(
        "a.npz",
        Fixtures.zip(
            Map.of(
                "llr.npy",
                files.get("rows.npy"),
                "bits.npy",
                npy("|u1", false, "4,", new byte[4]))));
    files.put(
        "a.mat",
        Fixtures.mat(
            Fixtures.matrix("x", 8, 12, Fixtures.packed(8, ByteBuffer::putDouble), false)));
    files.put("a.f32", CF32);
    files.put("column.txt", ascii(text("", i -> SAMPLES[i] + "\n")));
    files.put("german.csv", ascii(text("LLR\n", i -> SAMPLES[i] + "\n").replace('.', ',')));
    files.put("series.csv", ascii(text(",0\n", i -> i + "," + SAMPLES[i] + "\n")));
    files.put("named.csv", ascii(text("bit,llr,remark\n", i -> "1," + SAMPLES[i] + ",fine\n")));
    files.put(
        "frame.csv",
        ascii(
            text(
                ",0,1,2,3,4,5,6,7\n",
                i -> (i % 8 == 0 ? i / 8 : "") + "," + SAMPLES[i] + (i % 8 == 7 ? "\n" : ""))));
    files.put(
        "reversed.csv",
        ascii(
            text(
                "b7,b6,b5,b4,b3,b2,b1,b0,remark\n",
                i -> SAMPLES[i ^ 7] + (i % 8 == 7 ? ",fine\n" : ","))));
    return files;
  }

  static <T> List<T> all(WordReader<T> opened) throws IOException {
    try (WordReader<T> reader = opened) {
      List<T> words = new ArrayList<>();
      for (T word = reader.next(); word != null; word = reader.next()) {
        words.add(word);
      }
      return words;
    }
  }

  @Test
  void everyLayoutGivesTheSameLlrs() throws IOException {
    for (Map.Entry<String, byte[]> file : files().entrySet()) {
      List<float[]> words =
          all(WordReader.llrs(new ByteArrayInputStream(file.getValue()), file.getKey(), 8, QUIET));
      assertThat(words).as(file.getKey()).hasSize(12);
      for (int w = 0; w < 12; w++) {
        assertThat(words.get(w))
            .as(file.getKey())
            .containsExactly(Arrays.copyOfRange(SAMPLES, 8 * w, 8 * w + 8));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "101100",
        "1 0 1 1 0 0",
        "1,0,1,1,0,0;",
        "[1, 0, 1, 1, 0, 0]",
        "1.0e+00 0.0e+00 1.0 1. 0 0",
        "1\n0\n1\n1\n0\n0",
        "0x2C",
        "0x02c",
        "0b10_1100",
        "True,False,True,True,False,False",
        "id,message,remark\n7,101100,x",
        "'101100'",
        "id,message\n1,101100",
        ",0\n0,101100",
        " id , message\n1,101100",
        "1e+00 0E+00 1e0 1 0 0",
        "```\n\uFF1101100\n```"
      })
  void everySpellingGivesTheSameMessage(String text) throws IOException {
    assertThat(all(WordReader.messages(stream(text), "m", 6, QUIET)))
        .containsExactly(new byte[] {1, 0, 1, 1, 0, 0});
  }

  @ParameterizedTest
  @ValueSource(strings = {"0x6C", "0xC", "2C", "1.011E+05", "10110", "1\n0\n1", "101100\n10110x"})
  void aMessageThatMayHaveLostBitsIsRefused(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> all(WordReader.messages(stream(text), "m", 6, QUIET)))
        .withMessageMatching("m, line \\d: .*; .*");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2,3,4/#N~A,2,3,4 | 2",
        "n~a,2,3,4/1,2,3,4 | 1",
        "a,b,c,d/about 1.5,2,3,4/1,2,3,4 | 2",
        ",2,3,4/1,2,3,4 | 1",
        "1,2,3,4/,1,2,3,4 | 2",
        "1,2,3,4/1,nan,3,4 | 2"
      })
  void aBadRowIsNeverTakenForACommentOrAHeading(String rows, int line) {
    InputStream text = stream(rows.replace('/', '\n').replace('~', '/'));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> all(WordReader.llrs(text, "l", 4, QUIET)))
        .withMessageStartingWith("l, line " + line + ": ");
  }

  @Test
  void anEmptyFileIsReported() throws IOException {
    List<String> notes = new ArrayList<>();
    assertThat(all(WordReader.llrs(stream("\n"), "l", 4, QUIET.notes(notes::add)))).isEmpty();
    assertThat(notes).containsExactly("l holds no LLRs");
  }

  private static String text(String heading, IntFunction<String> value) {
    return IntStream.range(0, SAMPLES.length)
        .mapToObj(value)
        .collect(Collectors.joining("", heading, ""));
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }
}
