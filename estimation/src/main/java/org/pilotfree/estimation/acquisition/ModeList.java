package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.numerics.Samples;

/** The modes that a frame's acquisitions have proposed. Each stands for all of its rotations. */
public final class ModeList {
  private Acquisition[] sources = {};
  private int[] numbers = {};
  private double[] logMasses = {};
  private int size;

  /** The log of the mass that is in no mode. */
  public double logUnlisted;

  /** Whether all of them leave far more of the samples unexplained than the noise can. */
  public boolean lost;

  /** The log mass of the heaviest. */
  double logHeaviest;

  /** The least noise power at which a filter has run. */
  double noisePower;

  public void clear() {
    size = 0;
    lost = false;
    logUnlisted = Double.NEGATIVE_INFINITY;
    logHeaviest = Double.NEGATIVE_INFINITY;
  }

  /** The mass is that of all the rotations together. */
  void add(Acquisition source, int number, double logMass) {
    if (size == sources.length) {
      sources = Arrays.copyOf(sources, 2 * size + 256);
      numbers = Arrays.copyOf(numbers, sources.length);
      logMasses = Arrays.copyOf(logMasses, sources.length);
    }
    sources[size] = source;
    numbers[size] = number;
    logMasses[size++] = logMass;
    logHeaviest = logMass > logHeaviest ? logMass : logHeaviest;
  }

  public int size() {
    return size;
  }

  public double logMass(int index) {
    return logMasses[index];
  }

  public double share(int index, int cell) {
    return sources[index].share(numbers[index], cell);
  }

  public void probe(int index, int cell, int rotation, ChannelState out) {
    sources[index].probe(numbers[index], cell, rotation, out);
  }

  int heaviest() {
    int top = 0;
    while (top + 1 < size && logMasses[top] != logHeaviest) {
      top++;
    }
    return top;
  }

  /** The log of all that is listed. */
  double logListed() {
    double log = Double.NEGATIVE_INFINITY;
    for (int index = 0; index < size; index++) {
      log = Samples.logSum(log, logMasses[index]);
    }
    return log;
  }

  /** Adds another's modes as those of a source, numbered from a first, with their masses raised. */
  void addAll(ModeList other, Acquisition source, int first, double logFactor) {
    for (int index = 0; index < other.size; index++) {
      add(source, first + index, other.logMasses[index] + logFactor);
    }
  }
}
