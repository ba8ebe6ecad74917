package org.lensj.io.table.binary;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.lensj.io.table.Numerals;

/** Reads one column of a Parquet row group, or one element of its lists, row by row. */
final class ParquetCells implements ParquetTable.Filler {
  private final ParquetLeaf leaf;
  private final ColumnReaderImpl reader;
  private final int index;
  private final Batch batch;
  private final Type type;
  private final boolean unsigned;
  private final boolean text;
  private final double divisor;

  /** How many entries of the present row's list have been passed. */
  private int passed;

  ParquetCells(ParquetLeaf leaf, int index, ParquetPages pages, Batch batch) {
    this.leaf = leaf;
    this.index = index;
    this.batch = batch;
    reader = new ColumnReaderImpl(leaf.descriptor(), pages, new PrimitiveConverter() {}, null);
    type = leaf.element().getType();
    unsigned = leaf.isUnsigned();
    text = leaf.isText();
    divisor = Math.pow(10, leaf.decimals());
  }

  @Override
  public int available() {
    return Batch.ROWS;
  }

  @Override
  public void numbers(int count, double[] into) {
    for (int r = 0; r < count; r++) {
      into[r] = reach() ? number() : Double.NaN;
      leaveRow();
    }
  }

  void texts(int count, String[] into) {
    for (int r = 0; r < count; r++) {
      into[r] = reach() ? word() : "";
      leaveRow();
    }
  }

  private boolean isThere() {
    return reader.getCurrentDefinitionLevel() == leaf.defined();
  }

  /** Goes to the wanted element of this row, and tells whether it has a value. */
  private boolean reach() {
    passed = 0;
    while (passed < index && isInRow()) {
      step();
    }
    return isInRow() && isThere();
  }

  private void leaveRow() {
    while (isInRow()) {
      step();
    }
  }

  private boolean isInRow() {
    return passed == 0 || reader.getCurrentRepetitionLevel() > 0;
  }

  private void step() {
    if (isThere()) {
      reader.skip();
    }
    reader.consume();
    passed++;
  }

  private double number() {
    return switch (type) {
      case DOUBLE -> reader.getDouble();
      case FLOAT -> reader.getFloat();
      case INT32 ->
          (double) (unsigned ? Integer.toUnsignedLong(reader.getInteger()) : reader.getInteger())
              / divisor;
      case INT64 ->
          unsigned ? StoredCell.unsigned(reader.getLong()) : (double) reader.getLong() / divisor;
      case BOOLEAN -> reader.getBoolean() ? 1 : 0;
      default -> text ? Numerals.POINT.value(word()) : packed(reader.getBinary().getBytes());
    };
  }

  private double packed(byte[] bytes) {
    if (leaf.isHalf()) {
      return StoredCell.half(bytes[1] << 8 | bytes[0] & 0xff);
    }
    return leaf.isDecimal()
        ? new BigDecimal(new BigInteger(bytes), leaf.decimals()).doubleValue()
        : Double.NaN;
  }

  private String word() {
    if (text) {
      byte[] bytes = reader.getBinary().getBytesUnsafe();
      return batch.word(bytes, 0, bytes.length);
    }
    if (type == Type.INT64 && divisor == 1) {
      return unsigned ? Long.toUnsignedString(reader.getLong()) : Long.toString(reader.getLong());
    }
    return Numerals.text(number());
  }
}
