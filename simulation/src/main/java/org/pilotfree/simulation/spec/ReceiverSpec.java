package org.pilotfree.simulation.spec;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.pilotfree.channel.Blocks;
import org.pilotfree.coding.GeneralizedDecoder;
import org.pilotfree.coding.SoftDecoder;
import org.pilotfree.coding.TurboDecoder;
import org.pilotfree.estimation.Objective;
import org.pilotfree.receiver.Estimator;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.simulation.text.Numbers;

/**
 * A receiver as the user names it, for one code and channel. {@code @L} gives it its own list size.
 */
public final class ReceiverSpec {
  /** The names, for help and for errors. */
  public static final String NAMES =
      "pilot-free, codebook, likelihood, frozen-bits, perfect-csi, pilots:P, pilots-lmmse:P,"
          + " pilots-refined:P or pilots-matched:P (P may be best); or with the channel known:"
          + " list-only, list-error, forney:T, crc-list, app-codebook, app-pyndiah[:BETA], app-bcjr,"
          + " turbo-codebook or turbo-pyndiah";

  private static final Set<String> WITH_PILOTS =
      Set.of("pilots", "pilots-lmmse", "pilots-refined", "pilots-matched");
  private static final Set<String> WITHOUT_PILOTS =
      Set.of("pilot-free", "codebook", "likelihood", "frozen-bits", "perfect-csi");
  private static final int[] SWEEP = {2, 3, 4, 6, 8, 12, 16, 24};

  private final Name name;
  private final int listSize;
  private final Settings settings;
  private final CodeSpec code;
  private final ChannelSpec channel;

  public ReceiverSpec(String text, Settings settings, CodeSpec code, ChannelSpec channel) {
    String[] parts = text.split("@", 2);
    Name given = Name.of(parts[0]);
    name =
        code.isProduct() && given.text().equals("perfect-csi") ? Name.of("turbo-codebook") : given;
    listSize =
        parts.length > 1
            ? Numbers.integer("The list size after @", parts[1])
            : settings.integer(Setting.LIST);
    this.settings = settings;
    this.code = code;
    this.channel = channel;
  }

  /**
   * The receivers that a name stands for: itself, or for {@code :best} one for each pilot count.
   */
  public static List<String> expand(String text) {
    return text.startsWith("pilots") && text.contains(":best")
        ? IntStream.of(SWEEP).mapToObj(p -> text.replace(":best", ":" + p)).toList()
        : List.of(text);
  }

  public String kind() {
    return name.kind();
  }

  public int listSize() {
    return listSize;
  }

  /** Whether it takes whole frames, rather than the LLRs of the bare code on a known channel. */
  public boolean takesFrames() {
    return WITH_PILOTS.contains(kind()) || WITHOUT_PILOTS.contains(kind());
  }

  /** Whether its error probabilities rest on Q* of the code as named. */
  public boolean reliesOnCodebookProbability() {
    return takesFrames() && !kind().equals("pilots-matched")
        || Set.of("threshold", "list-error").contains(kind());
  }

  /** Whether it is told the channel. */
  public boolean isCoherent() {
    return kind().equals("perfect-csi");
  }

  /** The pilots in each block. */
  public int pilots() {
    return WITH_PILOTS.contains(kind()) ? name.shaped("P").integer(0) : 0;
  }

  public FrameFormat format() {
    if (!WITH_PILOTS.contains(kind())) {
      name.shaped("");
      return channel.isAwgn()
          ? FrameFormat.bare(code.polar(), settings.constellation())
          : FrameFormat.pilotFree(code.polar(), settings.constellation());
    }
    Blocks blocks = channel.blocks();
    if (!kind().equals("pilots-matched")) {
      return FrameFormat.withPilots(code.polar(), settings.constellation(), blocks, pilots());
    }
    int bits = settings.constellation().bitsPerSymbol();
    int[] ends = blocks.boundaries(code.length() / bits);
    if (pilots() < 1 || code.length() - bits * pilots() * blocks.count() < code.messageLength()) {
      throw new IllegalArgumentException(
          name.text()
              + " leaves no room for the message; use from 1 pilot up to what the code's redundancy holds");
    }
    int[] data =
        IntStream.range(0, blocks.count()).map(b -> ends[b + 1] - ends[b] - pilots()).toArray();
    return FrameFormat.withPilots(
        code.shortenedBy(bits * pilots() * blocks.count()),
        settings.constellation(),
        Blocks.ofLengths(data),
        pilots());
  }

  /** The blocks of the frame as sent. */
  public Blocks blocks(FrameFormat format) {
    return pilots() > 0 ? format.blocks() : channel.blocks();
  }

  /** Each symbol's subcarrier, or none if the receiver does not assume multipath. */
  public int[] subcarriers(FrameFormat format) {
    return channel.isMultipath()
        ? channel.subcarriers(blocks(format), format.symbols())
        : new int[0];
  }

  public Receiver.Builder builder(FrameFormat format) {
    Receiver.Builder builder =
        Receiver.builder(format)
            .blocks(blocks(format))
            .channel(channel.model(blocks(format), format.symbols()))
            .listSize(listSize)
            .maxErrorProbability(settings.real(Setting.EPSILON))
            .estimator(estimator());
    int budget = settings.integer(Setting.MAX_LISTS);
    return budget == 0 ? builder : builder.maxLists(budget);
  }

  /** The decoder of a name that decides on whole words. */
  public GeneralizedDecoder generalized() {
    double epsilon = settings.real(Setting.EPSILON);
    return switch (kind()) {
      case "threshold" -> GeneralizedDecoder.threshold(code.polar(), listSize, epsilon);
      case "list-only" -> GeneralizedDecoder.listOnly(code.polar(), listSize, epsilon);
      case "forney" -> GeneralizedDecoder.forney(code.polar(), name.shaped("T").real(0));
      case "crc-list" -> code.crcOnList(listSize);
      default -> throw name.unknown("receiver", NAMES);
    };
  }

  /** The decoder of a name that starts with {@code app-}. */
  public SoftDecoder soft() {
    return switch (kind()) {
      case "app-codebook" -> SoftDecoder.codebook(code.polar(), listSize);
      case "app-pyndiah" ->
          SoftDecoder.pyndiah(
              code.polar(), listSize, name.rest().isEmpty() ? 5 : name.shaped("BETA").real(0));
      case "app-bcjr" -> SoftDecoder.bcjr(code.polar());
      default -> throw name.unknown("receiver", NAMES);
    };
  }

  /** The decoder of a name that starts with {@code turbo-}. */
  public TurboDecoder turbo() {
    TurboDecoder.Rule rule =
        switch (name.shaped("").kind()) {
          case "turbo-codebook" -> TurboDecoder.Rule.CODEBOOK;
          case "turbo-pyndiah" -> TurboDecoder.Rule.PYNDIAH;
          default -> throw name.unknown("receiver", NAMES);
        };
    return new TurboDecoder(code.product(), rule, listSize, settings.integer(Setting.ITERATIONS));
  }

  private Estimator estimator() {
    return switch (kind()) {
      case "codebook" -> argmax(Objective.CODEBOOK);
      case "likelihood" -> argmax(Objective.LIKELIHOOD);
      case "frozen-bits" -> argmax(Objective.FROZEN_BITS);
      case "pilots" -> Estimator.leastSquaresPilots();
      case "pilots-lmmse" -> Estimator.mmsePilots();
      case "pilots-refined", "pilots-matched" -> Estimator.refinedPilots();
      default -> Estimator.posterior();
    };
  }

  /** With the gain known there is nothing to search, and the posterior is the plain decoder. */
  private Estimator argmax(Objective objective) {
    return channel.isAwgn()
        ? Estimator.posterior()
        : Estimator.argmax(objective, settings.search());
  }
}
