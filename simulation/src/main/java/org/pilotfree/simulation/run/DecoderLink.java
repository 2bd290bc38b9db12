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
  /** What a decoder made of a frame's LLRs. With no error probability, that is NaN. */
  private record Decoded(int bitErrors, boolean accepted, double errorProbability) {}

  private interface Judge {
    /** Decodes, and counts the cost. */
    Decoded judge(Tally tally);
  }

  private final CodeSpec code;
  private final Modulation modulation;
  private final Runnable sender = this::send;
  private final double[] wide;
  private final float[] llrs;

  /** Those of the latest copy alone. */
  private final float[] fresh;

  private final int transmissions;
  private final boolean combines;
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
    fresh = new float[code.length()];
    transmissions = point.link().transmissions();
    combines = point.link().combines();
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
    demap(llrs);
    Decoded decoded = judge.judge(tally);
    int copies = 1;
    for (; copies < transmissions && !decoded.accepted(); copies++) {
      generator.carryAgain(frame, copies);
      demap(fresh);
      for (int i = 0; i < llrs.length; i++) {
        llrs[i] = fresh[i] + (combines ? llrs[i] : 0);
      }
      decoded = judge.judge(tally);
    }
    tally.frame(frame, decoded.bitErrors(), decoded.accepted(), decoded.errorProbability());
    tally.retransmitted(copies - 1, decoded.accepted() && decoded.bitErrors() == 0);
  }

  private void demap(float[] out) {
    for (int i = 0; i < wide.length; i++) {
      wide[i] = generator.samples[i];
    }
    modulation.demap(wide, generator.channel.response(), generator.noisePower, out);
  }

  private void send() {
    word = code.encode(generator.message);
    modulation.modulate(word, wide);
    for (int i = 0; i < wide.length; i++) {
      generator.symbols[i] = (float) wide[i];
    }
  }

  private Judge generalized(GeneralizedDecoder decoder) {
    return tally -> {
      Decision decision = decoder.decide(llrs);
      int errors = FrameGenerator.differences(generator.message, decision.message());
      tally.cost(1, listSize);
      return new Decoded(
          errors, decision.accepted(), decision.errorProbability().orElse(Double.NaN));
    };
  }

  private Judge listed(ReceiverSpec spec, double epsilon) {
    ListDecoder decoder = spec.make(ListDecoder.class);
    return tally -> {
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
        return new Decoded(listed ? 0 : errors, predicted < epsilon, predicted);
      }
      Decision decision = spec.decide(decoding);
      return new Decoded(errors, decision.accepted(), decision.errorProbability().orElseThrow());
    };
  }

  /** Errors are counted on the code's bits, each decided alone. */
  private Judge bitwise(SoftDecoder decoder) {
    return tally -> {
      double[] app = decoder.decode(llrs).appLlrs();
      int errors = 0;
      for (int i = 0; i < app.length; i++) {
        errors += (app[i] < 0 ? 1 : 0) ^ word[i];
      }
      tally.cost(1, listSize);
      return new Decoded(errors, true, Double.NaN);
    };
  }

  private Judge turbo(TurboDecoder decoder) {
    int rows = code.product().component().length();
    return tally -> {
      TurboDecoder.Result result = decoder.decode(llrs);
      int errors = FrameGenerator.differences(generator.message, result.message());

      long lists = (long) rows * result.halfIterations();
      tally.cost(lists, lists * listSize);
      return new Decoded(errors, result.valid(), Double.NaN);
    };
  }
}
