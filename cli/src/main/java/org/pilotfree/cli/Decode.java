package org.pilotfree.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pilotfree.coding.Decision;
import org.pilotfree.coding.Decoding;
import org.pilotfree.coding.GeneralizedDecoder;
import org.pilotfree.coding.ListDecoder;
import org.pilotfree.coding.ListSize;
import org.pilotfree.coding.SoftDecoder;
import org.pilotfree.coding.SoftOutput;
import org.pilotfree.coding.TurboDecoder;
import org.pilotfree.io.WordReader;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.simulation.names.Choice;
import org.pilotfree.simulation.names.CodeSpec;
import org.pilotfree.simulation.names.Codes;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.names.Receivers;
import org.pilotfree.simulation.names.Receivers.Role;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.SettingKey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "decode",
    description = "Decodes the bare code's LLRs, and prints a JSON object for each word.",
    footer = "  echo '-3 2 1 -4 -2 3 -1 -3' | pilotfree decode - --code rm:8,4 --soft")
final class Decode extends Action {
  @Parameters(
      paramLabel = "FILE",
      description =
          "LLRs, log p(0)/p(1): a word on each line, or a column; or a .npy, .npz, .mat, .h5, .f32 or .s8 file; - for standard input.")
  Path file = Path.of("-");

  @Option(
      names = "--rule",
      paramLabel = "RULE",
      description = "How to accept a word; see below. Default: threshold.")
  String rule = "threshold";

  @Option(names = "--soft", description = "Add app_llr and extrinsic_llr.")
  boolean soft;

  @Option(
      names = "--soft-rule",
      paramLabel = "RULE",
      description =
          "See below; it also sets the rule of a product code's turbo decoder. Default: codebook.")
  @Nullable String softRule;

  @Option(
      names = "--apriori",
      paramLabel = "FILE",
      description = "A-priori LLRs, a word for each of FILE's.")
  @Nullable Path apriori;

  @Option(names = "--reference", description = "Use the plain double-precision list decoder.")
  boolean reference;

  @Option(names = "--candidates", description = "Add the list, with each word's log probability.")
  boolean candidates;

  @Option(
      names = "--flip-llrs",
      description = "A positive LLR means 1, as in Sionna: in the input and the output.")
  boolean flip;

  @Option(
      names = "--format",
      paramLabel = "F",
      description =
          "text, npy, npz, mat, hdf5, or raw f32, f64, s8, u8, s16 or s32. By default the file's first bytes or name tell.")
  @Nullable String format;

  @Option(
      names = "--llr-scale",
      paramLabel = "X",
      description =
          "What one unit in FILE is as an LLR, such as 0.25 for two fraction bits. Default: 1.")
  String llrScale = "1";

  @Mixin Conventions conventions = new Conventions();
  @Mixin Variable variable = new Variable();

  /** Writes some of a word's fields. */
  private interface Fields {
    void write(float[] llrs, JsonGenerator json) throws IOException;
  }

  Decode() {
    super(
        List.of(SettingKey.CODE),
        List.of(
            SettingKey.CRC,
            SettingKey.SCRAMBLING,
            SettingKey.LIST,
            SettingKey.EPSILON,
            SettingKey.PROBABILITY,
            SettingKey.ITERATIONS));
  }

  @Override
  List<Map.Entry<String, Map<String, String>>> choices() {
    return List.of(
        Map.entry("Codes", Codes.help(true)),
        Map.entry("Rules", rules(Role.WORD)),
        Map.entry("Soft rules", rules(Role.BITS)));
  }

  @Override
  void run(Terminal terminal) throws IOException {
    LinkOptions options = link();
    CodeSpec code = conventions.code(value(SettingKey.CODE), options, terminal);
    LlrChecks checks = new LlrChecks(code, flip, terminal);
    List<Fields> fields = fields(code, options, checks);
    if (rule.equals("threshold")) {
      code.warning(options.listSize()).ifPresent(terminal::note);
    }
    float scale = (float) Numbers.real("llr-scale", llrScale);
    if (!(scale > 0 && Float.isFinite(scale))) {
      throw new IllegalArgumentException(
          "llr-scale is " + llrScale + "; use a positive number, and --flip-llrs for the sign");
    }
    JsonGenerator json = terminal.json();
    try (WordReader<float[]> words =
            terminal.llrs(
                file, code.length(), terminal.reading(format, variable.name).flipLlrs(flip));
        WordReader<float[]> priors =
            apriori == null
                ? null
                : terminal.llrs(
                    apriori, code.length(), terminal.reading(null, "").flipLlrs(flip))) {
      for (float[] llrs = words.next(); llrs != null; llrs = words.next()) {
        for (int i = 0; i < llrs.length; i++) {
          llrs[i] *= scale;
        }
        checks.checkSigns(llrs);
        if (priors != null) {
          addPrior(priors.next(), llrs);
        }
        json.writeStartObject();
        for (Fields part : fields) {
          part.write(llrs, json);
        }
        Terminal.endLine(json);
      }
      if (priors != null && priors.next() != null) {
        terminal.note(apriori + " has more words than " + file + ", and the rest are not used");
      }
    }
  }

  private List<Fields> fields(CodeSpec code, LinkOptions options, LlrChecks checks) {
    String bitRule = softRule == null ? "codebook" : softRule;
    if (code.isProduct()) {
      Choice.require("With a product code, --rule", rule, Set.of("threshold"));
      Choice.require("With a product code, --soft-rule", bitRule, rules(Role.TURBO).keySet());
      return List.of(
          turbo(ReceiverSpec.decoder("turbo-" + bitRule, options, code).make(TurboDecoder.class)));
    }
    Choice.require("--rule", rule, rules(Role.WORD).keySet());
    Choice.require("--soft-rule", bitRule, rules(Role.BITS).keySet());
    ReceiverSpec spec = ReceiverSpec.decoder(rule, options, code);
    Fields word = rule.equals("threshold") ? list(options, code, checks) : decision(spec, checks);
    return soft || softRule != null
        ? List.of(
            word,
            bits(ReceiverSpec.decoder("app-" + bitRule, options, code).make(SoftDecoder.class)))
        : List.of(word);
  }

  /** The receivers of a role, as this command names them. */
  private static Map<String, String> rules(Role role) {
    Map<String, String> rules = new LinkedHashMap<>();
    Receivers.help(role)
        .forEach((form, summary) -> rules.put(form.replaceFirst("^(app|turbo)-", ""), summary));
    return rules;
  }

  private void addPrior(float @Nullable [] prior, float[] llrs) {
    if (prior == null) {
      throw new IllegalArgumentException(
          apriori + " has too few a-priori LLRs; give a word for each of " + file);
    }
    for (int i = 0; i < llrs.length; i++) {
      // Two opposite certainties cancel.
      llrs[i] = llrs[i] == -prior[i] ? 0 : llrs[i] + prior[i];
    }
  }

  private Fields list(LinkOptions options, CodeSpec code, LlrChecks checks) {
    ListSize size = options.listSize();
    double epsilon = options.epsilon();
    ListDecoder decoder =
        reference
            ? ListDecoder.reference(code.polar(), size, epsilon)
            : ListDecoder.tuned(code.polar(), size, epsilon);
    return (llrs, json) -> {
      long before = decoder.work();
      Decoding result = decoder.decode(llrs);
      checks.checkFit(llrs, result.logCodebookProbability());
      write(
          new Decision(
              result.message(),
              result.accepted(epsilon),
              OptionalDouble.of(result.errorProbability())),
          json);
      json.writeNumberField("list_error_probability", result.listErrorProbability());
      json.writeNumberField("log_codebook_probability", result.logCodebookProbability());
      json.writeNumberField("work", decoder.work() - before);
      if (candidates) {
        json.writeArrayFieldStart("candidates");
        for (Decoding.Candidate candidate : result.list()) {
          json.writeStartObject();
          MessageFields.write(candidate.message(), json);
          json.writeNumberField("log_probability", candidate.logProbability());
          json.writeEndObject();
        }
        json.writeEndArray();
      }
    };
  }

  private static Fields decision(ReceiverSpec spec, LlrChecks checks) {
    GeneralizedDecoder decoder = spec.decisionRule();
    return (llrs, json) -> {
      checks.checkFit(llrs);
      write(decoder.decide(llrs), json);
    };
  }

  private Fields bits(SoftDecoder decoder) {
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
    MessageFields.write(decision.message(), json);
    json.writeFieldName("error_probability");
    if (decision.errorProbability().isPresent()) {
      json.writeNumber(decision.errorProbability().getAsDouble());
    } else {
      json.writeNull();
    }
  }

  private void write(String name, double[] llrs, JsonGenerator json) throws IOException {
    double[] values = flip ? Arrays.stream(llrs).map(llr -> 0 - llr).toArray() : llrs;
    json.writeFieldName(name);
    json.writeArray(values, 0, values.length);
  }
}
