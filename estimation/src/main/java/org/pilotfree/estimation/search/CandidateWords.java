package org.pilotfree.estimation.search;

import java.util.Arrays;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.numerics.Samples;

/** The codewords found under all hypotheses, each once, with its likelihood p(y | c). */
final class CandidateWords {
  private final SymbolMapping mapping;
  private final ChannelInference inference;
  private final double[] symbols;
  private byte[][] messages = {};
  private byte[][] words = {};
  private double[] logLikelihoods = {};
  private int[] hashes = {};
  private int[] origins = {};
  private int size;
  private int modulated;
  private int best;
  private double logTotal;

  CandidateWords(SymbolMapping mapping, ChannelInference inference) {
    this.mapping = mapping;
    this.inference = inference;
    symbols = new double[2 * mapping.symbols];
    grow();
  }

  void clear() {
    size = 0;
    modulated = -1;
    best = -1;
    logTotal = Double.NEGATIVE_INFINITY;
  }

  /** Adds a word that was found under a mode, unless it is there already, and returns its index. */
  int add(byte[] message, byte[] word, int mode) {
    int hash = Arrays.hashCode(message);
    for (int i = 0; i < size; i++) {
      if (hashes[i] == hash && Arrays.equals(messages[i], message)) {
        return i;
      }
    }
    if (size == messages.length) {
      grow();
    }
    hashes[size] = hash;
    origins[size] = mode;
    System.arraycopy(message, 0, messages[size], 0, message.length);
    System.arraycopy(word, 0, words[size], 0, word.length);
    logLikelihoods[size] = inference.logLikelihood(locate(size));
    logTotal = Samples.logSum(logTotal, logLikelihoods[size]);
    if (best < 0 || logLikelihoods[size] > logLikelihoods[best]) {
      best = size;
    }
    return size++;
  }

  int size() {
    return size;
  }

  /** The index of the likeliest word, or −1 if there is none. */
  int best() {
    return best;
  }

  double logTotal() {
    return logTotal;
  }

  double logLikelihood(int index) {
    return logLikelihoods[index];
  }

  byte[] message(int index) {
    return messages[index];
  }

  byte[] word(int index) {
    return words[index];
  }

  /** The mode under which a word was first found. */
  int origin(int index) {
    return origins[index];
  }

  /** Readies the model for a word, and returns its symbols, valid until the next call. */
  double[] locate(int index) {
    if (inference instanceof StreamInference stream) {
      stream.locate(origins[index]);
    }
    if (index != modulated) {
      mapping.modulate(words[index], symbols);
      modulated = index;
    }
    return symbols;
  }

  private void grow() {
    int old = messages.length;
    int capacity = Math.max(64, 2 * old);
    messages = Arrays.copyOf(messages, capacity);
    hashes = Arrays.copyOf(hashes, capacity);
    origins = Arrays.copyOf(origins, capacity);
    words = Arrays.copyOf(words, capacity);
    logLikelihoods = Arrays.copyOf(logLikelihoods, capacity);
    for (int i = old; i < capacity; i++) {
      messages[i] = new byte[mapping.code.messageLength()];
      words[i] = new byte[mapping.code.length()];
    }
  }
}
