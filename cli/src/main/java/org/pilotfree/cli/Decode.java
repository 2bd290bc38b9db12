package org.pilotfree.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.pilotfree.coding.Decision;
import org.pilotfree.coding.Decoding;
import org.pilotfree.coding.GeneralizedDecoder;
import org.pilotfree.coding.ListDecoder;
import org.pilotfree.coding.SoftDecoder;
import org.pilotfree.coding.SoftOutput;
import org.pilotfree.coding.TurboDecoder;
import org.pilotfree.simulation.spec.CodeSpec;
import org.pilotfree.simulation.spec.ReceiverSpec;
import org.pilotfree.simulation.spec.Setting;
import org.pilotfree.simulation.spec.Settings;
import org.pilotfree.simulation.text.Numbers;
import org.pilotfree.simulation.text.Rows;
import org.pilotfree.simulation.text.TextLines;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "decode",
    description = "Decodes the bare code's LLRs, and prints a JSON object for each word.",
    footer = "  echo '-3 2 1 -4 -2 3 -1 -3' | pilotfree decode - --code rm:8,4 --soft")
final class Decode extends Action {
  @Parameters(
      paramLabel = "FILE",
      description = "A word of LLRs, log p(0)/p(1), on each line; - for standard input.")
  Path file = Path.of("-");

  @Option(
      names = "--rule",
      paramLabel = "RULE",
      description =
          "How to accept a word: threshold (the default), list-only, forney:T or crc-list.")
  String rule = "threshold";

  @Option(names = "--soft", description = "Add app_llr and extrinsic_llr.")
  boolean soft;

  @Option(
      names = "--soft-rule",
      paramLabel = "RULE",
      description =
          "codebook (the default), pyndiah[:BETA] or bcjr. For a product code, the turbo decoder's.")
  @Nullable String softRule;

  @Option(
      names = "--apriori",
      paramLabel = "FILE",
      description = "A-priori LLRs, a line for each word.")
  @Nullable Path apriori;

  @Option(names = "--reference", description = "Use the plain double-precision list decoder.")
  boolean reference;

  @Option(names = "--candidates", description = "Add the list, with each word's log probability.")
  boolean candidates;

  /** Writes some of a word's fields. */
  private interface Fields {
    void write(float[] llrs, JsonGenerator json) throws IOException;
  }

  Decode() {
    super(
        List.of(Setting.CODE),
        List.of(Setting.CRC, Setting.LIST, Setting.EPSILON, Setting.ITERATIONS));
  }

  @Override
  void run(Terminal terminal) throws IOException {
    Settings settings = singleSettings("awgn");
    CodeSpec code = settings.code(settings.text(Setting.CODE));
    check(
        "--rule",
        rule,
        code.isProduct() ? "threshold" : "threshold|list-only|crc-list|forney(:.*)?",
        "threshold, or but for a product code list-only, forney:T or crc-list");
    String bitRule = softRule == null ? "codebook" : softRule;
    check(
        "--soft-rule",
        bitRule,
        code.isProduct() ? "codebook|pyndiah" : "codebook|bcjr|pyndiah(:.*)?",
        "codebook or pyndiah, or but for a product code pyndiah:BETA or bcjr");
    List<Fields> fields;
    if (code.isProduct()) {
      fields = List.of(turbo(named("turbo-" + bitRule, settings, code).turbo()));
    } else {
      Fields word =
          rule.equals("threshold")
              ? list(settings, code)
              : decision(named(rule, settings, code).generalized());
      fields =
          soft || softRule != null
              ? List.of(word, bits(named("app-" + bitRule, settings, code).soft()))
              : List.of(word);
    }
    if (rule.equals("threshold")) {
      code.warning(settings.integer(Setting.LIST)).ifPresent(terminal::note);
    }
    JsonGenerator json = terminal.json();
    try (Rows rows = terminal.rows(file);
        Rows priors = apriori == null ? null : terminal.rows(apriori)) {
      float[] llrs;
      while ((llrs = Words.llrs(rows, code.length())) != null) {
        if (priors != null) {
          addPrior(priors, llrs);
        }
        json.writeStartObject();
        for (Fields part : fields) {
          part.write(llrs, json);
        }
        Terminal.endLine(json);
      }
    }
  }

  private static void check(String option, String value, String pattern, String valid) {
    if (!value.matches(pattern)) {
      throw new IllegalArgumentException(
          option + " is " + TextLines.quote(value) + "; use " + valid);
    }
  }

  private static ReceiverSpec named(String name, Settings settings, CodeSpec code) {
    return new ReceiverSpec(name, settings, code, settings.channel("awgn", code));
  }

  private static void addPrior(Rows priors, float[] llrs) throws IOException {
    float[] prior = Words.llrs(priors, llrs.length);
    if (prior == null) {
      throw priors.fault("the a-priori LLRs end here; give a line for each word");
    }
    for (int i = 0; i < llrs.length; i++) {
      // Two opposite certainties cancel.
      llrs[i] = llrs[i] == -prior[i] ? 0 : llrs[i] + prior[i];
    }
  }

  private Fields list(Settings settings, CodeSpec code) {
    int size = settings.integer(Setting.LIST);
    double epsilon = settings.real(Setting.EPSILON);
    ListDecoder decoder =
        reference
            ? ListDecoder.reference(code.polar(), size)
            : ListDecoder.tuned(code.polar(), size);
    return (llrs, json) -> {
      Decoding result = decoder.decode(llrs);
      write(
          new Decision(
              result.message(),
              result.accepted(epsilon),
              OptionalDouble.of(result.errorProbability())),
          json);
      json.writeNumberField("list_error_probability", result.listErrorProbability());
      json.writeNumberField("log_codebook_probability", result.logCodebookProbability());
      if (candidates) {
        json.writeArrayFieldStart("candidates");
        for (Decoding.Candidate candidate : result.list()) {
          json.writeStartObject();
          json.writeStringField("message", Numbers.bits(candidate.message()));
          json.writeNumberField("log_probability", candidate.logProbability());
          json.writeEndObject();
        }
        json.writeEndArray();
      }
    };
  }

  private static Fields decision(GeneralizedDecoder decoder) {
    return (llrs, json) -> write(decoder.decide(llrs), json);
  }

  private static Fields bits(SoftDecoder decoder) {
    return (llrs, json) -> {
      SoftOutput output = decoder.decode(llrs);
      write("app_llr", output.appLlrs(), json);
      write("extrinsic_llr", output.extrinsicLlrs(), json);
    };
  }

  private Fields turbo(TurboDecoder decoder) {
    return (llrs, json) -> {
      TurboDecoder.Result result = decoder.decode(llrs);
      write(new Decision(result.message(), result.valid(), OptionalDouble.empty()), json);
      json.writeNumberField("half_iterations", result.halfIterations());
      if (soft) {
        write("app_llr", result.appLlrs(), json);
      }
    };
  }

  private static void write(Decision decision, JsonGenerator json) throws IOException {
    json.writeBooleanField("accepted", decision.accepted());
    json.writeStringField("message", Numbers.bits(decision.message()));
    json.writeFieldName("error_probability");
    if (decision.errorProbability().isPresent()) {
      json.writeNumber(decision.errorProbability().getAsDouble());
    } else {
      json.writeNull();
    }
  }

  private static void write(String name, double[] values, JsonGenerator json) throws IOException {
    json.writeFieldName(name);
    json.writeArray(values, 0, values.length);
  }
}
