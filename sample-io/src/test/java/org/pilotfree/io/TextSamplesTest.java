package org.pilotfree.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextSamplesTest {
  private static final float[] EXPECTED = {0.5f, -1.25f, -2, 0.03f};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5,-1.25\n-2,0.03",
        "0.5 -1.25\r-2 3e-2\r",
        "My capture\r\n\r\nI;Q\r\n0,5;-1,25\r\n\r\n-2;0,03\r\n;\r\n",
        "0,5\t-1,25\n-2\t0,03",
        "0,5 -1,25\n-2 0,03",
        "\"0,5\",\"-1,25\"\n\"-2\",\"0,03\"",
        "# saved\nq,i\n-1.25, 0.5\n0.03, -2",
        ",re,im\n0,0.5,-1.25\n1,-2,0.03",
        "time,real,imag\n0,0.5,-1.25\n1e-6,\u22122,0.03",
        " (5.0e-01-1.25e+00j)\n (-2.0e+00+3.0e-02j)",
        "(0.5+-1.25j)\n(-2+0.03j)",
        "[ 0.5-1.25j -2. +0.03j]",
        "array([ 0.5-1.25j,\n -2. +0.03j], dtype=complex64)",
        "y =\n\n  Columns 1 through 1\n\n   0.5000 - 1.2500i\n\n  Column 2\n\n  -2.0000 + 0.0300i\n",
        "0.5-1.25i,-2+0.03i",
        "0,5-1,25i;-2+0,03i",
        "0.5,(1.25)\n(2),0.03",
        "0,5;1,25-\n(2);0,03",
        ",I,Q,rx power\n0,0.5,-1.25,1.8\n1,-2,0.03,4",
        "I,Q,Remarks\n0.5,-1.25,\"checked, twice;\nby hand\"\n-2,0.03",
        ",y\n0,(0.5-1.25j)\n1,(-2+0.03j)",
        ",0,1\n0,0.5,-1.25\n1,-2,0.03",
        "\"re\",\"im\"\n\"1\",0.5,-1.25\n\"2\",-2,0.03",
        "sep=;\nExported;2024-01-31\nRate;48000\nQ (V);I (V)\n-;-\n-1,25;0,5\n;\n0,03;-2",
        "time,In-phase,Quadrature\n2024-01-31 10:00:00,0.5,-1.25\n2024-01-31 10:00:01,-2,0.03",
        "# Q I\n-1.25 0.5 # first\n0.03 -2",
        "```csv\n\uFF10.\uFF15,-1.25\n-2,0.03\n```",
        "0,500;-1,250\n-2,000;0,030"
      })
  void everyUsualSpellingInEveryEncodingGivesTheSameSamples(String text) throws IOException {
    for (String charset : new String[] {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"}) {
      assertThat(read(text, charset)).containsExactly(EXPECTED);
      assertThat(read("\uFEFF" + text, charset)).containsExactly(EXPECTED);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,5,-1,25",
        "I,Q\n0,5,-1,25",
        "0,5-1,25i",
        "0.5\n1.25",
        "1,2\n3,,4",
        "1,2\nx,4",
        "1,2\n3",
        "re,im\nn/a,0.4\n1,2",
        "re,im\n#DIV/0!,#DIV/0!\n1,2",
        "1,2\n#N/A,3",
        "magnitude,phase\n1,2",
        "time,value\n0,2",
        "I,Q\n0,5,1\n0,7,2",
        "n,I,Q,power\n0,1,2,5\n1,2,4",
        "I,Q\n\"1,804\",484",
        "1,2\n\"3,4",
        "1.5x,2\n3,4",
        "only words",
        "1.0e-03 *\n0.5 + 1.25i",
        "[0.5+1j ... 2+1j]"
      })
  void whatIsAmbiguousOrDamagedIsRefusedWithItsLine(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text, "UTF-8"))
        .withMessageMatching("a.csv, line \\d: .*;.*");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"1,804\",2\n0.5,\"-12,000.25\"",
        "1.804;2\n0,5;-12.000,25",
        "1\u00A0804;2\n0,5;-12\u202F000,25",
        "1'804;2\n0.5;-12'000.25"
      })
  void theOtherNumbersShowWhichMarkIsBetweenThousands(String text) throws IOException {
    assertThat(read(text, "UTF-8")).containsExactly(1804, 2, 0.5f, -12000.25f);
  }

  @Test
  void whatIsPassedOverOrAssumedIsReported() throws IOException {
    List<String> notes = new ArrayList<>();
    byte[] text = Fixtures.ascii("Run 7\nI;Q\nV;V\n1,250;2,500\n;\n1,750;3,000\n");
    assertThat(
            Fixtures.read(
                FrameReader.open(
                    new ByteArrayInputStream(text),
                    "a",
                    2,
                    ReadOptions.defaults().format("csv").notes(notes::add))))
        .containsExactly(1.25f, 2.5f, 1.75f, 3);
    assertThat(notes)
        .map(note -> note.substring(0, 9))
        .containsExactly("a, line 1", "a, line 3", "a, line 4", "a, line 5");
  }

  private static float[] read(String text, String charset) throws IOException {
    try (SampleReader reader =
        SampleReader.open(
            new ByteArrayInputStream(text.getBytes(Charset.forName(charset))),
            "a.csv",
            ReadOptions.defaults().notes(note -> {}))) {
      float[] samples = new float[20];
      return Arrays.copyOf(samples, 2 * reader.read(samples));
    }
  }
}
