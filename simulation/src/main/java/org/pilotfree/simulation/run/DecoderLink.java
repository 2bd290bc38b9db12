package org.pilotfree.simulation.run;

import java.util.Arrays;
import org.pilotfree.channel.Modulation;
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

/** A link that sends the bare code over a known channel, to study a decoder on its LLRs. */
final class DecoderLink extends Link {
  private interface Judge {
    void judge(long frame, Tally tally);
  }

  private final CodeSpec code;
  private final Modulation modulation;
  private final Runnable sender = this::send;
  private final double[] wide;
  private final float[] llrs;
  private final Judge judge;

  /** The size of a list that does not grow, or 0 for a rule that has no list. */
  private final int listSize;

  private final PointParameters parameters;
  private byte[] word = {};

  private DecoderLink(FrameGenerator generator, Point point, CodeSpec code, ReceiverSpec spec) {
    super(generator);
    this.code = code;
    modulation = point.link().modulation();
    wide = new double[generator.symbols.length];
    llrs = new float[code.length()];
    listSize = spec.kind().matches("forney|app-bcjr") ? 0 : spec.listSize().first();
    boolean bitwise = spec.role() == Receivers.Role.BITS;
    judge =
        switch (spec.role()) {
          case BITS -> bitwise(spec.make(SoftDecoder.class));
          case TURBO -> turbo(spec.make(TurboDecoder.class));
          default ->
              spec.judgesAList()
                  ? listed(spec, point.link().epsilon())
                  : generalized(spec.make(GeneralizedDecoder.class));
        };
    double cost = (double) code.length() * spec.listSize().first() * (code.isProduct() ? 16 : 1);
    cost = spec.kind().equals("forney") ? Math.pow(2, code.messageLength()) : cost;
    parameters = generator.parameters(bitwise ? code.length() : code.messageLength(), 0, cost);
  }

  static Link of(Point point, ReceiverSpec spec) {
    CodeSpec code = spec.code;
    ChannelSpec channel = spec.channel;
    int bits = point.link().modulation().bitsPerSymbol();
    if (code.length() % bits != 0) {
      throw new IllegalArgumentException(
          point.code() + " does not fill a whole number of symbols; use bpsk");
    }
    int k = code.messageLength();
    FrameGenerator generator =
        new FrameGenerator(point, channel, channel.blocks(), code.length() / bits, k, k, null);
    return new DecoderLink(generator, point, code, spec);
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
    modulation.demap(wide, generator.channel.response(), generator.noisePower, llrs);
    judge.judge(frame, tally);
  }

  private void send() {
    word = code.encode(generator.message);
    modulation.modulate(word, wide);
    for (int i = 0; i < wide.length; i++) {
      generator.symbols[i] = (float) wide[i];
    }
  }

  private Judge generalized(GeneralizedDecoder decoder) {
    return (frame, tally) -> {
      Decision decision = decoder.decide(llrs);
      int errors = FrameGenerator.differences(generator.message, decision.message());
      tally.frame(
          frame, errors, decision.accepted(), decision.errorProbability().orElse(Double.NaN));
      tally.cost(1, listSize);
    };
  }

  private Judge listed(ReceiverSpec spec, double epsilon) {
    ListDecoder decoder = spec.make(ListDecoder.class);
    return (frame, tally) -> {
      long lists = decoder.lists();
      long work = decoder.work();
      Decoding decoding = decoder.decode(llrs);
      tally.cost(decoder.lists() - lists, decoder.work() - work);
      int errors = FrameGenerator.differences(generator.message, decoding.message());
      if (spec.role() == Receivers.Role.LIST) {
        // A frame is wrong only if its message is nowhere in the list.
        boolean listed =
            decoding.list().stream().anyMatch(c -> Arrays.equals(c.message(), generator.message));
        double predicted = decoding.listErrorProbability();
        tally.frame(frame, listed ? 0 : errors, predicted < epsilon, predicted);
      } else {
        Decision decision = spec.decide(decoding);
        tally.frame(frame, errors, decision.accepted(), decision.errorProbability().orElseThrow());
      }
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
      tally.frame(frame, errors, true, Double.NaN);
      tally.cost(1, listSize);
    };
  }

  private Judge turbo(TurboDecoder decoder) {
    int rows = code.product().component().length();
    return (frame, tally) -> {
      TurboDecoder.Result result = decoder.decode(llrs);
      int errors = FrameGenerator.differences(generator.message, result.message());
      tally.frame(frame, errors, result.valid(), Double.NaN);
      long lists = (long) rows * result.halfIterations();
      tally.cost(lists, lists * listSize);
    };
  }
}
