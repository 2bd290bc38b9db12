package org.pilotfree.estimation.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.estimation.ChannelInference;

/** The posterior's sum, term by term, for a model whose masses are given. */
class PosteriorTest {
  private static final double MODE = 3e9;
  private static final double UNLISTED = 1e9;

  /** A word's likelihood is 4 if its first bit is 0, and otherwise 1. */
  private final ChannelInference model =
      (ChannelInference)
          Proxy.newProxyInstance(
              ChannelInference.class.getClassLoader(),
              new Class<?>[] {ChannelInference.class},
              (proxy, method, arguments) ->
                  switch (method.getName()) {
                    case "isSignUnknown" -> true;
                    case "logMass" -> Math.log(MODE);
                    case "logUnlistedMass" -> Math.log(UNLISTED);
                    default -> Math.log(((double[]) arguments[0])[0] > 0 ? 4 : 1);
                  });

  /** With 32 checks or more, a thousandth is added for a frame of random symbols. */
  @ParameterizedTest
  @CsvSource({"33, false, 1", "32, false, 1.001", "33, true, 1"})
  void beforeAnyListTheOddsAreTheEvidenceByChanceOverTheWordsFound(
      int k, boolean negations, double stray) {
    PolarCode code = PolarCodes.polar(64, k);
    SymbolMapping mapping =
        new SymbolMapping(
            code,
            Constellation.BPSK,
            Alphabet.of(Constellation.BPSK),
            IntStream.range(0, 64).toArray(),
            new byte[64],
            new double[128]);
    Posterior posterior =
        new Posterior(mapping, model, new ChannelState(Blocks.equal(1), 64), negations, 0.1);
    posterior.forgetWords();
    posterior.listHypotheses(1);
    byte[] zeros = new byte[code.messageLength()];
    byte[] other = zeros.clone();
    other[other.length - 1] = 1;
    for (byte[] message : List.of(other, zeros, other)) {
      posterior.words.add(message, code.encode(message), 0);
    }
    double chance = Math.pow(2, code.messageLength() - 64);
    assertThat(Math.exp(posterior.logOddsAgainst()))
        .isCloseTo(stray * (2 * MODE + UNLISTED) * chance / (4 + 1), withinPercentage(1e-3));
    assertThat(Math.exp(posterior.logOpen())).isCloseTo(2 * MODE * chance, withinPercentage(1e-3));
    assertThat(posterior.words.message(posterior.words.best())).isEqualTo(zeros);
    assertThat(posterior.isInDoubt()).isTrue();
  }
}
