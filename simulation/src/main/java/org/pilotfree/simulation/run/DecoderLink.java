package org.pilotfree.simulation.run;

import java.util.Arrays;
import org.pilotfree.channel.Constellation;
import org.pilotfree.coding.Decision;
import org.pilotfree.coding.Decoding;
import org.pilotfree.coding.GeneralizedDecoder;
import org.pilotfree.coding.ListDecoder;
import org.pilotfree.coding.SoftDecoder;
import org.pilotfree.coding.TurboDecoder;
import org.pilotfree.simulation.names.ChannelSpec;
import org.pilotfree.simulation.names.CodeSpec;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.names.Receivers;
import org.pilotfree.simulation.spec.Settings;

/** A link that sends the bare code over a known channel, to study a decoder on its LLRs. */
final class DecoderLink extends Link {
  private interface Judge {
    void judge(long frame, Tally tally);
  }

  private final CodeSpec code;
  private final Constellation constellation;
  private final Runnable sender = this::send;
  private final double[] wide;
  private final float[] llrs;
  private final Judge judge;
  private final PointParameters parameters;
  private byte[] word = {};

  private DecoderLink(
      FrameGenerator generator, Settings settings, CodeSpec code, ReceiverSpec spec) {
    super(generator);
    this.code = code;
    constellation = settings.link().constellation();
    wide = new double[generator.symbols.length];
    llrs = new float[code.length()];
    boolean bitwise = spec.role() == Receivers.Role.BITS;
    judge =
        switch (spec.role()) {
          case BITS -> bitwise(spec.make(SoftDecoder.class));
          case TURBO -> turbo(spec.make(TurboDecoder.class));
          case LIST -> wholeList(spec.make(ListDecoder.class), settings.link().epsilon());
          default -> generalized(spec.make(GeneralizedDecoder.class));
        };
    double cost = (double) code.length() * spec.listSize() * (code.isProduct() ? 16 : 1);
    cost = spec.kind().equals("forney") ? Math.pow(2, code.messageLength()) : cost;
    parameters = generator.parameters(bitwise ? code.length() : code.messageLength(), 0, cost);
  }

  static Link of(Settings settings, Point point, ReceiverSpec spec) {
    CodeSpec code = spec.code;
    ChannelSpec channel = spec.channel;
    int bits = settings.link().constellation().bitsPerSymbol();
    if (code.length() % bits != 0) {
      throw new IllegalArgumentException(
          point.code() + " does not fill a whole number of symbols; use bpsk");
    }
    int k = code.messageLength();
    FrameGenerator generator =
        new FrameGenerator(
            settings, point.ebn0(), channel, channel.blocks(), code.length() / bits, k, k, null);
    return new DecoderLink(generator, settings, code, spec);
  }

  @Override
  public PointParameters parameters() {
    return parameters;
  }

  @Override
  void run(long frame, Tally tally) {
    generator.carry(frame, sender);
    for (int i = 0; i < wide.length; i++) {
      wide[i] = generator.samples[i];
    }
    constellation.demap(wide, generator.channel.response(), generator.noisePower, llrs);
    judge.judge(frame, tally);
  }

  private void send() {
    word = code.encode(generator.message);
    constellation.modulate(word, wide);
    for (int i = 0; i < wide.length; i++) {
      generator.symbols[i] = (float) wide[i];
    }
  }

  private Judge generalized(GeneralizedDecoder decoder) {
    return (frame, tally) -> {
      Decision decision = decoder.decide(llrs);
      int errors = FrameGenerator.differences(generator.message, decision.message());
      tally.frame(
          frame, errors, decision.accepted(), decision.errorProbability().orElse(Double.NaN), 1);
    };
  }

  /** A frame is wrong if its message is nowhere in the list. */
  private Judge wholeList(ListDecoder decoder, double epsilon) {
    return (frame, tally) -> {
      Decoding decoding = decoder.decode(llrs);
      boolean listed =
          decoding.list().stream().anyMatch(c -> Arrays.equals(c.message(), generator.message));
      int errors = listed ? 0 : FrameGenerator.differences(generator.message, decoding.message());
      double predicted = decoding.listErrorProbability();
      tally.frame(frame, errors, predicted < epsilon, predicted, 1);
    };
  }

  /** Errors are counted on the code's bits, each decided alone. */
  private Judge bitwise(SoftDecoder decoder) {
    return (frame, tally) -> {
      double[] app = decoder.decode(llrs).appLlrs();
      int errors = 0;
      for (int i = 0; i < app.length; i++) {
        errors += (app[i] < 0 ? 1 : 0) ^ word[i];
      }
      tally.frame(frame, errors, true, Double.NaN, 1);
    };
  }

  private Judge turbo(TurboDecoder decoder) {
    int rows = code.product().component().length();
    return (frame, tally) -> {
      TurboDecoder.Result result = decoder.decode(llrs);
      int errors = FrameGenerator.differences(generator.message, result.message());
      tally.frame(frame, errors, result.valid(), Double.NaN, rows * result.halfIterations());
    };
  }
}
