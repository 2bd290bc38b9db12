package org.pilotfree.io.array;

import io.jhdf.dataset.DatasetBase;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.file.Input;

/** A dataset of an HDF5 file. A large one is streamed in slices along its slowest axis. */
record Hdf5Array(Input input, DatasetBase data, Shape shape) implements NumericArray {
  private static final int SLICE_BYTES = 1 << 22;

  @Override
  public Scalars stream() {
    if (shape.bytes() <= SLICE_BYTES) {
      return new InMemory(shape, load()).stream();
    }
    long[] lengths = data.getDimensionsAsLong();
    int axis = (int) Arrays.stream(lengths).takeWhile(length -> length == 1).count();
    long rowBytes = shape.bytes() / lengths[axis];
    if (rowBytes > Input.MAX_LOADED / 2) {
      Mat.requireLoadable(input, shape);
    }
    long rows = Math.max(1, SLICE_BYTES / rowBytes);
    long[] from = new long[lengths.length];
    ByteBuffer[] slice = {ByteBuffer.allocate(0)};
    return () -> {
      if (!slice[0].hasRemaining()) {
        int[] size = Arrays.stream(lengths).mapToInt(length -> (int) length).toArray();
        size[axis] = (int) Math.min(rows, lengths[axis] - from[axis]);
        slice[0] =
            checked(
                Hdf5.guard(input, () -> data.getSliceDataBuffer(from, size)),
                size[axis] * rowBytes);
        from[axis] += size[axis];
      }
      return shape.type().next(slice[0]);
    };
  }

  @Override
  public Loaded load() {
    SampleType type = shape.type();
    ByteBuffer bytes = checked(Hdf5.guard(input, data::getDataBuffer), shape.bytes());
    return index -> type.next(bytes.position(index * type.bytes()));
  }

  private ByteBuffer checked(ByteBuffer bytes, long count) {
    if (bytes.remaining() < count) {
      throw input.cutShort(count, bytes.remaining());
    }
    return bytes.slice(bytes.position(), (int) count).order(shape.type().order());
  }
}
