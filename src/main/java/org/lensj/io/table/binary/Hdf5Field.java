package org.lensj.io.table.binary;

import io.jhdf.api.Dataset;
import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.BitField;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.lensj.io.table.Column;

/**
 * A column in HDF5: a dataset, or one member of a compound one.
 *
 * @param address the dataset's, in the file
 * @param rows the dataset's length
 * @param length how many values of the type each row holds
 * @param isIndex whether the dataset lists row numbers, and the column tells which rows it lists
 */
record Hdf5Field(
    Column column,
    long address,
    long rows,
    DataType type,
    int offset,
    int length,
    boolean isIndex) {
  /** The fields of a dataset whose rows lie along its first axis. */
  static List<Hdf5Field> of(Dataset dataset, Column column) {
    long[] shape = dataset.getDimensionsAsLong();
    long length = Arrays.stream(shape).skip(1).reduce(1, (a, b) -> a * b);
    return new Hdf5Field(
            column,
            dataset.getAddress(),
            shape[0],
            dataset.getDataType(),
            0,
            (int) Math.min(Integer.MAX_VALUE, length),
            false)
        .flattened();
  }

  private List<Hdf5Field> flattened() {
    if (type instanceof ArrayDataType array) {
      int count = array.getSize() / array.getBaseType().getSize();
      return inner(column, array.getBaseType(), offset, length * count);
    }
    if (!(type instanceof CompoundDataType compound) || length != 1) {
      return List.of(this);
    }
    String prefix = column.name().isEmpty() ? "" : column.name() + ".";
    return compound.getMembers().stream()
        .flatMap(
            m ->
                inner(
                    Column.named(prefix + m.getName()), m.getDataType(), offset + m.getOffset(), 1)
                    .stream())
        .toList();
  }

  private List<Hdf5Field> inner(Column named, DataType held, int at, int count) {
    return new Hdf5Field(named, address, rows, held, at, count, false).flattened();
  }

  Hdf5Field under(String group, boolean index) {
    return new Hdf5Field(
        column.withName(group + "/" + column.name()), address, rows, type, offset, length, index);
  }

  /** Such texts lie in a heap, and the row holds their addresses. */
  boolean isHeapText() {
    return type instanceof VariableLength text && text.isVariableLengthString();
  }

  /** One element of each row. NumPy's booleans are an enumeration of 0 and 1. */
  StoredCell cell(int index) {
    DataType plain = type instanceof EnumDataType labels ? labels.getBaseType() : type;
    int size = plain.getSize();
    int at = offset + index * size;
    boolean usual = Integer.bitCount(size) == 1 && size <= Long.BYTES;
    if (usual && plain instanceof FloatingPoint real && size > 1) {
      return new StoredCell(StoredCell.Kind.FLOAT, at, size, real.getByteOrder());
    }
    if (usual && plain instanceof FixedPoint whole && whole.getBitPrecision() == Byte.SIZE * size) {
      StoredCell.Kind kind = whole.isSigned() ? StoredCell.Kind.SIGNED : StoredCell.Kind.UNSIGNED;
      return new StoredCell(kind, at, size, whole.getByteOrder());
    }
    if (usual && plain instanceof BitField bits) {
      return new StoredCell(StoredCell.Kind.UNSIGNED, at, size, bits.getByteOrder());
    }
    StoredCell.Kind kind =
        plain instanceof StringData ? StoredCell.Kind.TEXT : StoredCell.Kind.OTHER;
    return new StoredCell(kind, at, size, ByteOrder.LITTLE_ENDIAN);
  }
}
