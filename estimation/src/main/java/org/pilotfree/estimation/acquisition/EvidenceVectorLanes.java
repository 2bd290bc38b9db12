package org.pilotfree.estimation.acquisition;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.pilotfree.coding.ListDecoder;

/**
 * {@link Evidence}'s sums along one axis of PSK, on the Vector API and in single precision. The
 * vectors are as wide as the decoder's, since the compiler keeps them in registers only while a
 * program has one width.
 */
final class EvidenceVectorLanes {
  private static final VectorSpecies<Float> F =
      VectorSpecies.of(float.class, VectorShape.forBitSize(ListDecoder.vectorBits()));

  private EvidenceVectorLanes() {}

  /**
   * Takes up to 256 samples, a multiple of 8. Writes, for u along the axis and v across it, with p
   * the probability that u's sign is right and m = 2p − 1: the fourth root of Π p, Σ|u|, Σ m·|u|, Σ
   * ±m·v, the same weighted by time, Σ p(1 − p)·v² and Σ p(1 − p)·u².
   */
  static void sum(
      float[] re,
      float[] im,
      float[] times,
      int from,
      int to,
      float cos,
      float sin,
      float gain,
      double[] out) {
    FloatVector product = FloatVector.broadcast(F, 1f);
    FloatVector sizes = FloatVector.broadcast(F, 0f);
    FloatVector along = sizes;
    FloatVector across = sizes;
    FloatVector moment = sizes;
    FloatVector acrossSpread = sizes;
    FloatVector alongSpread = sizes;
    for (int i = from; i < to; i += F.length()) {
      FloatVector x = FloatVector.fromArray(F, re, i);
      FloatVector y = FloatVector.fromArray(F, im, i);
      FloatVector u = x.mul(cos).add(y.mul(sin));
      FloatVector v = y.mul(cos).sub(x.mul(sin));
      FloatVector size = u.abs();
      // e^t is the eighth power of a short series in t/8, which is held below overflow.
      FloatVector t = size.mul(gain / 4).min(8f);
      FloatVector grown = t.mul(1f / 20).add(1f / 6).mul(t).add(0.5f).mul(t).add(1f).mul(t).add(1f);
      grown = grown.mul(grown);
      grown = grown.mul(grown);
      FloatVector wrong = FloatVector.broadcast(F, 1f).div(grown.mul(grown).add(1f));
      FloatVector right = wrong.neg().add(1f);
      FloatVector pull = right.sub(wrong).mul(u).div(size.add(1e-20f));
      FloatVector spread = right.mul(wrong);
      product = product.mul(right);
      sizes = sizes.add(size);
      along = along.add(pull.mul(u));
      across = across.add(pull.mul(v));
      moment = moment.add(pull.mul(v).mul(FloatVector.fromArray(F, times, i)));
      acrossSpread = acrossSpread.add(spread.mul(v).mul(v));
      alongSpread = alongSpread.add(spread.mul(u).mul(u));
    }
    out[0] = product.sqrt().sqrt().reduceLanes(VectorOperators.MUL);
    out[1] = sizes.reduceLanes(VectorOperators.ADD);
    out[2] = along.reduceLanes(VectorOperators.ADD);
    out[3] = across.reduceLanes(VectorOperators.ADD);
    out[4] = moment.reduceLanes(VectorOperators.ADD);
    out[5] = acrossSpread.reduceLanes(VectorOperators.ADD);
    out[6] = alongSpread.reduceLanes(VectorOperators.ADD);
  }
}
