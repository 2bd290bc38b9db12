package org.pilotfree.io.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.file.Input;
import org.pilotfree.io.text.PartNames;

/**
 * The arrays in an HDF5 file: MATLAB's version 7.3, Octave's {@code -hdf5}, or h5py's. A group is
 * named as a struct is, and an array of references as a cell array.
 */
final class Hdf5 {
  private static final String NUMERIC = "|double|single|logical|u?int\\d+";

  private final Input input;
  private final HdfFile file;
  private final Variables variables;
  private final Set<Long> seen = new HashSet<>();

  private Hdf5(Input input, HdfFile file) {
    this.input = input;
    this.file = file;
    variables = new Variables(input);
  }

  static Variables read(Input input) throws IOException {
    var path = input.toFile();
    HdfFile file = guard(input, () -> new HdfFile(path));
    input.own(file::close);
    Hdf5 reader = new Hdf5(input, file);
    return guard(
        input,
        () -> {
          reader.addGroup("", file, file.getUserBlockSize() > 0 && reader.isMatlab(file));
          return reader.variables;
        });
  }

  /** Runs a call of the library, which takes a damaged file's sizes and addresses on trust. */
  static <T> T guard(Input input, Supplier<T> call) {
    try {
      return call.get();
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw (IllegalArgumentException)
          input
              .fault(
                  "is damaged, cut short, or uses a part of HDF5 that cannot be read; copy it again, or save the array as .npy or with save('name.mat', 'x', '-v7')")
              .initCause(e);
    }
  }

  private boolean isMatlab(Group root) {
    return root.getChildren().values().stream()
        .anyMatch(node -> !node.isLink() && !matlabClass(node).isEmpty());
  }

  /** Links are not followed, since they may lead to other files. */
  private void add(String name, Node node, boolean matlab) {
    if (node.isLink()
        || node.getAttribute("MATLAB_sparse") != null
        || !seen.add(node.getAddress())) {
      return;
    }
    if (node instanceof Group group) {
      Map<String, Node> children = group.getChildren();
      if (group.getAttribute("OCTAVE_NEW_FORMAT") != null && children.containsKey("value")) {
        add(name, children.get("value"), true);
      } else {
        addGroup(name + ".", group, matlab);
      }
    } else if (node instanceof DatasetBase data && !data.isEmpty()) {
      addRates(name + ".", data);
      addDataset(name, data, matlab);
    }
  }

  private void addGroup(String prefix, Group group, boolean matlab) {
    addRates(prefix, group);
    new TreeMap<>(group.getChildren())
        .forEach(
            (name, child) -> {
              if (!name.startsWith("#")) {
                add(prefix + name, child, matlab);
              }
            });
  }

  private void addRates(String prefix, Node node) {
    for (Attribute attribute : node.getAttributes().values()) {
      if (Variables.isRate(attribute.getName()) && attribute.getData() instanceof Number rate) {
        variables.addRate(prefix + attribute.getName(), rate.doubleValue());
      }
    }
  }

  private void addDataset(String name, DatasetBase data, boolean matlab) {
    if (data.getDataType() instanceof Reference && data.getDataFlat() instanceof long[] addresses) {
      // A field of a struct array has no class of its own.
      int dot = matlabClass(data).isEmpty() ? name.lastIndexOf('.') : -1;
      for (int i = 0; i < addresses.length; i++) {
        add(
            dot < 0
                ? Variables.cell(name, i)
                : Variables.element(name.substring(0, dot), i) + name.substring(dot),
            file.getNodeByAddress(addresses[i]),
            matlab);
      }
      return;
    }
    SampleType type = type(data.getDataType());
    if (type != null
        && matlabClass(data).matches(NUMERIC)
        && data.getAttribute("MATLAB_empty") == null) {
      List<Long> lengths =
          new ArrayList<>(LongStream.of(data.getDimensionsAsLong()).boxed().toList());
      if (matlab) {
        Collections.reverse(lengths);
      }
      Shape shape = new Shape(lengths, type, matlab, matlab);
      variables.add(name, shape, () -> new Hdf5Array(input, data, shape));
    }
  }

  private static String matlabClass(Node node) {
    Attribute attribute = node.getAttribute("MATLAB_class");
    return attribute == null ? "" : String.valueOf(attribute.getData()).strip();
  }

  /** That of a number, or of a record of a real and then an imaginary part; or null. */
  private static @Nullable SampleType type(DataType type) {
    int bytes = type.getSize();
    if (type instanceof FloatingPoint real && (bytes == 2 || bytes == 4 || bytes == 8)) {
      return new SampleType(false, 'f', bytes, real.getByteOrder());
    }
    if (type instanceof FixedPoint whole && Integer.bitCount(bytes) == 1 && bytes <= 8) {
      return new SampleType(false, whole.isSigned() ? 'i' : 'u', bytes, whole.getByteOrder());
    }
    if (!(type instanceof CompoundDataType record) || record.getMembers().size() != 2) {
      return null;
    }
    CompoundDataMember first = record.getMembers().get(0);
    CompoundDataMember second = record.getMembers().get(1);
    SampleType part = type(first.getDataType());
    int[] pair = PartNames.find(List.of(first.getName(), second.getName()), "");
    boolean named =
        pair.length == 2 && pair[0] == 0 || (first.getName() + second.getName()).equals("ri");
    return named
            && part != null
            && !part.complex()
            && part.equals(type(second.getDataType()))
            && second.getOffset() == part.bytes()
            && bytes == 2 * part.bytes()
        ? new SampleType(true, part.kind(), part.bytes(), part.order())
        : null;
  }
}
