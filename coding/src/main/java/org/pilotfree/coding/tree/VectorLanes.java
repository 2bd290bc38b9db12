package org.pilotfree.coding.tree;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.MUL;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.lang.invoke.MethodHandles;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The lane arithmetic on the Vector API.
 *
 * <p>The JIT compiler gives good code only if the species and the stride are constants, so {@link
 * LanesFactory} loads one hidden copy of this class for each stride. Hence it has no lambda and no
 * nested class. Minima, maxima and selections work on the bits of the floats, which are never
 * negative: the float forms pay for NaN handling. No method takes or returns a vector, at the price
 * of some repeats: such a helper may be compiled alone, and then its vectors are allocated.
 *
 * <p><b>A vector is shifted only by a literal count.</b> JDK 17's optimising compiler may carry any
 * other count round a loop, and then takes it for a vector of counts, of which only the first is
 * set: the other lanes are not shifted. So a bit is picked by a mask, or moved by a product.
 */
final class VectorLanes extends Lanes {
  private static final int STRIDE = LanesFactory.strideOf(MethodHandles.lookup());
  private static final int SHIFT = Integer.numberOfTrailingZeros(STRIDE);
  private static final int WIDTH = LanesFactory.VECTOR_LANES;
  private static final VectorShape SHAPE = VectorShape.forBitSize(WIDTH * Float.SIZE);
  private static final VectorSpecies<Float> F = VectorSpecies.of(float.class, SHAPE);
  private static final VectorSpecies<Integer> I = VectorSpecies.of(int.class, SHAPE);
  private static final int[] LANE_NUMBERS = IntStream.range(0, STRIDE).toArray();
  private static final int[] LANE_BITS = new int[WIDTH];
  private static final int FRACTION = (1 << 23) - 1;
  private static final int LOWEST = Float.floatToRawIntBits(MIN_RATIO);
  private static final int HIGHEST = Float.floatToRawIntBits(MAX_RATIO);
  private static final int ONE = Float.floatToRawIntBits(1);

  static {
    for (int lane = 0; lane < WIDTH; lane++) {
      LANE_BITS[lane] = 1 << lane;
    }
  }

  VectorLanes(int length, int registerWords) {
    super(length, STRIDE, registerWords);
  }

  /** 2^t = 2^k·2^(t − k) for the nearest whole k. */
  @Override
  int toRatios(float[] llrs, int from, float[] ratios, int to, int count) {
    IntVector largest = IntVector.broadcast(I, 0);
    for (int i = 0; i < count; i += WIDTH) {
      IntVector llr = FloatVector.fromArray(F, llrs, from + i).reinterpretAsInts();
      IntVector size = llr.and(Integer.MAX_VALUE);
      largest = largest.max(size);
      size = size.min(MAX_LLR_BITS);
      FloatVector t = size.or(llr.and(Integer.MIN_VALUE)).reinterpretAsFloats().mul(-LOG2_E);
      FloatVector rounded = t.add(ROUNDER);
      FloatVector r = t.sub(rounded.sub(ROUNDER));
      FloatVector even = r.mul(r).add(PADE_EVEN);
      FloatVector odd = r.mul(PADE_ODD);
      IntVector power = even.add(odd).div(even.sub(odd)).reinterpretAsInts();
      power
          .add(rounded.reinterpretAsInts().lanewise(LSHL, 23))
          .reinterpretAsFloats()
          .intoArray(ratios, to + i);
    }
    return largest.reduceLanes(MAX);
  }

  /** Each lane has a product, whose exponent is moved out after each factor. */
  @Override
  double logQuotient(float[] ratios, int[] word, double weight) {
    IntVector product = IntVector.broadcast(I, ONE);
    IntVector exponent = IntVector.broadcast(I, 0);
    // With eq(0) in the loop, JDK 17 may allocate the vector of zeros on every pass.
    IntVector none = IntVector.broadcast(I, 0);
    for (int i = 0; i < length; i += WIDTH) {
      FloatVector ratio = FloatVector.fromArray(F, ratios, i);
      VectorMask<Integer> zero =
          IntVector.fromArray(I, LANE_BITS, 0).and(word[i >>> 5] >>> i).eq(none);
      FloatVector p =
          ratio.reinterpretAsInts().blend(ONE, zero).reinterpretAsFloats().div(ratio.add(1));
      IntVector bits = p.mul(product.reinterpretAsFloats()).reinterpretAsInts();
      exponent = exponent.add(bits.lanewise(ASHR, 23));
      product = bits.and(FRACTION).or(ONE);
    }
    int padded = Math.max(length, WIDTH);
    int power = exponent.reduceLanes(ADD) - Float.MAX_EXPONENT * padded + (padded - length);
    return Math.log(product.reinterpretAsFloats().reduceLanes(MUL) / weight)
        + power * LogMath.LOG_2;
  }

  @Override
  void broadcast(float[] ratios, int length) {
    for (int i = 0; i < length; i++) {
      FloatVector value = FloatVector.broadcast(F, ratios[i]);
      for (int lane = 0; lane < STRIDE; lane += WIDTH) {
        value.intoArray(soft, (length + i) * STRIDE + lane);
      }
    }
  }

  @Override
  void check(int size) {
    float[] values = soft;
    int count = (size >> 1) * STRIDE;
    for (int i = count; i < 2 * count; i += WIDTH) {
      FloatVector a = FloatVector.fromArray(F, values, i + count);
      FloatVector b = FloatVector.fromArray(F, values, i + 2 * count);
      a.add(b).div(a.mul(b).add(1)).intoArray(values, i);
    }
  }

  @Override
  void variable(int size, int position) {
    if (STRIDE == WIDTH) {
      for (int first = 0; first < size >> 1; first += Integer.SIZE) {
        variableInWord(size, first, Math.min(size >> 1, first + Integer.SIZE), position);
      }
      return;
    }
    float[] values = soft;
    int count = (size >> 1) * STRIDE;
    for (int row = count, bit = position; row < 2 * count; row += STRIDE, bit++) {
      int word = (bit >>> 5) * STRIDE;
      for (int lane = 0; lane < STRIDE; lane += WIDTH) {
        VectorMask<Integer> zero = IntVector.fromArray(I, sums, word + lane).and(1 << bit).eq(0);
        FloatVector a = FloatVector.fromArray(F, values, row + count + lane);
        FloatVector b = FloatVector.fromArray(F, values, row + 2 * count + lane);
        IntVector ratio = b.div(a).reinterpretAsInts().blend(b.mul(a).reinterpretAsInts(), zero);
        ratio.max(LOWEST).min(HIGHEST).reinterpretAsFloats().intoArray(values, row + lane);
      }
    }
  }

  /** Where a row is one vector, the rows of a word of partial sums share one load of it. */
  private void variableInWord(int size, int from, int to, int position) {
    float[] values = soft;
    int count = (size >> 1) * STRIDE;
    IntVector bits =
        IntVector.fromArray(I, sums, ((position + from) >>> 5) * STRIDE)
            .mul(lastBitToSign(position + to));
    for (int at = count + (to - 1) * STRIDE; at >= count + from * STRIDE; at -= STRIDE) {
      FloatVector a = FloatVector.fromArray(F, values, at + count);
      FloatVector b = FloatVector.fromArray(F, values, at + 2 * count);
      IntVector ratio =
          b.mul(a).reinterpretAsInts().blend(b.div(a).reinterpretAsInts(), bits.lt(0));
      ratio.max(LOWEST).min(HIGHEST).reinterpretAsFloats().intoArray(values, at);
      bits = bits.add(bits);
    }
  }

  @Override
  void variableAfterZeros(int size) {
    float[] values = soft;
    int count = (size >> 1) * STRIDE;
    for (int at = count; at < 2 * count; at += WIDTH) {
      FloatVector a = FloatVector.fromArray(F, values, at + count);
      IntVector ratio = a.mul(FloatVector.fromArray(F, values, at + 2 * count)).reinterpretAsInts();
      ratio.max(LOWEST).min(HIGHEST).reinterpretAsFloats().intoArray(values, at);
    }
  }

  @Override
  void followForks(int size) {
    if (STRIDE > WIDTH) {
      super.followForks(size);
      return;
    }
    float[] values = soft;
    IntVector source = IntVector.fromArray(I, origin, 0);
    for (int at = size * STRIDE; at < 2 * size * STRIDE; at += STRIDE) {
      IntVector row = FloatVector.fromArray(F, values, at).reinterpretAsInts();
      source.selectFrom(row).reinterpretAsFloats().intoArray(values, at);
    }
  }

  @Override
  void setFrozenInputs(Step step) {
    int[] frozen = step.frozen();
    int word = (step.position() >>> 5) * STRIDE;
    for (int at = 0; at < frozen.length; at += 2 + registerWords) {
      for (int lane = 0; lane < STRIDE; lane += WIDTH) {
        IntVector one =
            IntVector.fromArray(I, registers, (frozen[at] >>> 5) * STRIDE + lane)
                .and(1 << frozen[at])
                .neg()
                .lanewise(ASHR, 31);
        IntVector.fromArray(I, sums, word + lane)
            .lanewise(XOR, one.and(frozen[at + 1]))
            .intoArray(sums, word + lane);
        IntVector.fromArray(I, registers, lane)
            .lanewise(XOR, one.and(frozen[at + 2]))
            .intoArray(registers, lane);
        if (registerWords > 1) {
          one.intoArray(ones, lane);
        }
      }
      updateFarRegisters(frozen, at + 2);
    }
  }

  @Override
  boolean weighFrozen(Step step) {
    int extent = step.size() * STRIDE;
    int first = firstA(step);
    int maskB = maskB(step);
    int word = (step.position() >>> 5) * STRIDE;
    boolean alarmed = false;
    for (int lane = 0; lane < STRIDE; lane += WIDTH) {
      FloatVector w = FloatVector.fromArray(F, weight, lane);
      IntVector bits =
          IntVector.fromArray(I, sums, word + lane)
              .mul(lastBitToSign(step.position() + step.size()));
      for (int at = first + extent - STRIDE + lane; at >= first; at -= STRIDE) {
        FloatVector a = FloatVector.fromArray(F, soft, at);
        FloatVector b = FloatVector.fromArray(F, soft, (at + extent) & maskB);
        FloatVector even = a.mul(b).add(1);
        FloatVector odd = a.add(b);
        IntVector taken = even.reinterpretAsInts().blend(odd.reinterpretAsInts(), bits.lt(0));
        w = w.mul(taken.reinterpretAsFloats().div(even.add(odd)));
        bits = bits.add(bits);
      }
      w.intoArray(weight, lane);
      alarmed |= w.lt(FloatVector.fromArray(F, alarm, lane)).anyTrue();
    }
    return alarmed;
  }

  @Override
  void weighBranches(Step step) {
    int extent = step.size() * STRIDE;
    int first = firstA(step);
    int maskB = maskB(step);
    int word = (step.position() >>> 5) * STRIDE;
    for (int lane = 0; lane < STRIDE; lane += WIDTH) {
      FloatVector ifZero = FloatVector.fromArray(F, weight, lane);
      FloatVector ifOne = ifZero;
      IntVector bits =
          IntVector.fromArray(I, sums, word + lane)
              .mul(lastBitToSign(step.position() + step.size()));
      for (int at = first + extent - STRIDE + lane; at >= first; at -= STRIDE) {
        FloatVector a = FloatVector.fromArray(F, soft, at);
        FloatVector b = FloatVector.fromArray(F, soft, (at + extent) & maskB);
        FloatVector even = a.mul(b).add(1);
        FloatVector odd = a.add(b);
        FloatVector share = FloatVector.broadcast(F, 1f).div(even.add(odd));
        IntVector p0 = even.mul(share).reinterpretAsInts();
        IntVector p1 = odd.mul(share).reinterpretAsInts();
        VectorMask<Integer> one = bits.lt(0);
        ifZero = ifZero.mul(p0.blend(p1, one).reinterpretAsFloats());
        ifOne = ifOne.mul(p1.blend(p0, one).reinterpretAsFloats());
        bits = bits.add(bits);
      }
      IntVector zero = ifZero.reinterpretAsInts();
      IntVector one = ifOne.reinterpretAsInts();
      zero.max(one).reinterpretAsFloats().intoArray(trialKept, lane);
      zero.min(one).reinterpretAsFloats().intoArray(trialLost, lane);
      IntVector takeOne = zero.sub(one).lanewise(ASHR, 31);
      IntVector.fromArray(I, sums, word + lane)
          .lanewise(XOR, takeOne.and(step.effects()[0]))
          .intoArray(sums, word + lane);
      if (registerWords > 0) {
        IntVector.fromArray(I, registers, lane)
            .lanewise(XOR, takeOne.and(step.effects()[1]))
            .intoArray(registers, lane);
        takeOne.intoArray(ones, lane);
      }
    }
    updateFarRegisters(step.effects(), 1);
  }

  @Override
  void weighFree(Step step) {
    int size = step.size();
    for (int lane = 0; lane < STRIDE; lane += WIDTH) {
      FloatVector odds = FloatVector.broadcast(F, 0f);
      IntVector bits = IntVector.broadcast(I, 0);
      for (int i = 2 * size - 1; i >= size; i--) {
        FloatVector ratio = FloatVector.fromArray(F, soft, i * STRIDE + lane);
        IntVector inverse = FloatVector.broadcast(F, 1f).div(ratio).reinterpretAsInts();
        FloatVector r = ratio.reinterpretAsInts().min(inverse).reinterpretAsFloats();
        odds = odds.mul(r.add(1)).add(r);
        bits = bits.add(bits).sub(inverse.sub(ratio.reinterpretAsInts()).lanewise(ASHR, 31));
      }
      bits.intoArray(decisions, lane);
      FloatVector kept = FloatVector.fromArray(F, weight, lane).div(odds.add(1));
      kept.intoArray(trialKept, lane);
      kept.mul(odds).intoArray(trialLost, lane);
    }
  }

  /** A soft value is p1/p0, so one division gives the smaller of it and its inverse. */
  @Override
  void weighFreeFromParent(Step step) {
    int extent = step.size() * STRIDE;
    int word = ((step.position() - 1) >>> 5) * STRIDE;
    for (int lane = 0; lane < STRIDE; lane += WIDTH) {
      IntVector left =
          IntVector.fromArray(I, sums, word + lane).mul(lastBitToSign(step.position()));
      FloatVector odds = FloatVector.broadcast(F, 0f);
      IntVector bits = IntVector.broadcast(I, 0);
      for (int at = 3 * extent - STRIDE + lane; at >= 2 * extent; at -= STRIDE) {
        IntVector a = FloatVector.fromArray(F, soft, at).reinterpretAsInts();
        FloatVector b = FloatVector.fromArray(F, soft, at + extent);
        IntVector p0 = IntVector.broadcast(I, ONE).blend(a, left.lt(0));
        IntVector p1 =
            a.lanewise(XOR, p0).lanewise(XOR, ONE).reinterpretAsFloats().mul(b).reinterpretAsInts();
        FloatVector r = p0.min(p1).reinterpretAsFloats().div(p0.max(p1).reinterpretAsFloats());
        odds = odds.mul(r.add(1)).add(r);
        bits = bits.add(bits).sub(p0.sub(p1).lanewise(ASHR, 31));
        left = left.add(left);
      }
      bits.intoArray(decisions, lane);
      FloatVector kept = FloatVector.fromArray(F, weight, lane).div(odds.add(1));
      kept.intoArray(trialKept, lane);
      kept.mul(odds).intoArray(trialLost, lane);
    }
  }

  @Override
  void decideFree(Step step) {
    int[] effects = step.effects();
    int word = (step.position() >>> 5) * STRIDE;
    for (int lane = 0; lane < STRIDE; lane += WIDTH) {
      IntVector.fromArray(I, sums, word + lane)
          .lanewise(XOR, IntVector.fromArray(I, decisions, lane).mul(effects[0]))
          .intoArray(sums, word + lane);
    }
    for (int at = 1; at < effects.length; at += 1 + registerWords) {
      for (int lane = 0; lane < STRIDE; lane += WIDTH) {
        IntVector one =
            IntVector.fromArray(I, decisions, lane).and(1 << effects[at]).neg().lanewise(ASHR, 31);
        IntVector.fromArray(I, registers, lane)
            .lanewise(XOR, one.and(effects[at + 1]))
            .intoArray(registers, lane);
        one.intoArray(ones, lane);
      }
      updateFarRegisters(effects, at + 1);
    }
  }

  @Override
  boolean commit(float halving) {
    boolean alarmed = false;
    for (int lane = 0; lane < STRIDE; lane += WIDTH) {
      FloatVector.fromArray(F, pruned, lane)
          .add(FloatVector.fromArray(F, spare, lane))
          .mul(halving)
          .intoArray(pruned, lane);
      FloatVector.fromArray(F, trialLost, lane).intoArray(spare, lane);
      FloatVector kept = FloatVector.fromArray(F, trialKept, lane);
      kept.intoArray(weight, lane);
      IntVector before = FloatVector.fromArray(F, peak, lane).mul(halving).reinterpretAsInts();
      before.max(kept.reinterpretAsInts()).reinterpretAsFloats().intoArray(peak, lane);
      alarmed |= kept.lt(FloatVector.fromArray(F, alarm, lane)).anyTrue();
    }
    return alarmed;
  }

  @Override
  int contest(float[] branches, float[] paths) {
    IntVector heaviest = IntVector.broadcast(I, 0);
    IntVector lightest = IntVector.broadcast(I, Integer.MAX_VALUE);
    for (int lane = 0; lane < STRIDE; lane += WIDTH) {
      IntVector number = IntVector.fromArray(I, LANE_NUMBERS, lane);
      IntVector path =
          FloatVector.fromArray(F, paths, lane)
              .reinterpretAsInts()
              .or(IntVector.fromArray(I, padding, lane));
      heaviest =
          heaviest.max(
              FloatVector.fromArray(F, branches, lane).reinterpretAsInts().and(-STRIDE).or(number));
      lightest = lightest.min(path.and(-STRIDE).or(number));
    }
    return verdict(heaviest.reduceLanes(MAX), lightest.reduceLanes(MIN), STRIDE - 1);
  }

  @Override
  boolean saturated(int fromRow, int toRow) {
    IntVector least = IntVector.broadcast(I, ONE);
    IntVector most = least;
    for (int at = fromRow * STRIDE; at < toRow * STRIDE; at += WIDTH) {
      IntVector ratio = FloatVector.fromArray(F, soft, at).reinterpretAsInts();
      least = least.min(ratio);
      most = most.max(ratio);
    }
    return isSaturated(least.reduceLanes(MIN), most.reduceLanes(MAX));
  }

  /** The factor that moves the partial sum just before a position to the sign of its word. */
  private static int lastBitToSign(int end) {
    return 1 << -end;
  }

  /** Adds a bit's effects to the register words after the first, in the lanes marked in ones. */
  private void updateFarRegisters(int[] effects, int first) {
    for (int at = STRIDE; at < registerWords * STRIDE; at += WIDTH) {
      IntVector change =
          IntVector.fromArray(I, ones, at & (STRIDE - 1)).and(effects[first + (at >> SHIFT)]);
      IntVector.fromArray(I, registers, at).lanewise(XOR, change).intoArray(registers, at);
    }
  }
}
