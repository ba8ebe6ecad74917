package org.lensj.io.table.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/**
 * A Parquet column of ordinary numbers, decoded a page at a time. That is several times faster than
 * the value-by-value reader behind {@link ParquetCells}.
 */
final class ParquetNumbers implements ParquetTable.Filler {
  private final ParquetLeaf leaf;
  private final ColumnDescriptor descriptor;
  private final ParquetPages pages;
  private final Batch batch;
  private final StoredCell cell;
  private final @Nullable Dictionary dictionary;
  private final boolean[] there = new boolean[Batch.ROWS];

  /** What is left of the page: its rows, their levels, and their values plain or encoded. */
  private int left;

  private @Nullable Levels levels;
  private ByteBuffer plain = ByteBuffer.allocate(0);
  private @Nullable ValuesReader encoded;

  private interface Levels {
    int next() throws IOException;
  }

  static boolean suits(ParquetLeaf leaf) {
    return leaf.lists() == 0
        && !leaf.isDecimal()
        && List.of(Type.DOUBLE, Type.FLOAT, Type.INT32, Type.INT64)
            .contains(leaf.element().getType());
  }

  ParquetNumbers(ParquetLeaf leaf, ParquetPages pages, Batch batch) throws IOException {
    this.leaf = leaf;
    this.pages = pages;
    this.batch = batch;
    descriptor = leaf.descriptor();
    Type type = leaf.element().getType();
    StoredCell.Kind whole = leaf.isUnsigned() ? StoredCell.Kind.UNSIGNED : StoredCell.Kind.SIGNED;
    cell =
        new StoredCell(
            type == Type.DOUBLE || type == Type.FLOAT ? StoredCell.Kind.FLOAT : whole,
            0,
            type == Type.DOUBLE || type == Type.INT64 ? Long.BYTES : Integer.BYTES,
            ByteOrder.LITTLE_ENDIAN);
    DictionaryPage page = pages.readDictionaryPage();
    dictionary = page == null ? null : page.getEncoding().initDictionary(descriptor, page);
  }

  @Override
  public int available() throws IOException {
    while (left == 0) {
      DataPage page = pages.readPage();
      left = page.getValueCount();
      if (page instanceof DataPageV2 second) {
        int width = BytesUtils.getWidthFromMaxInt(leaf.defined());
        levels =
            second.getNullCount() == 0
                ? null
                : new RunLengthBitPackingHybridDecoder(
                        width, second.getDefinitionLevels().toInputStream())
                    ::readInt;
        start(second.getDataEncoding(), second.getData().toInputStream());
      } else if (page instanceof DataPageV1 first) {
        ByteBufferInputStream in = first.getBytes().toInputStream();
        ValuesReader reader =
            first.getDlEncoding().getValuesReader(descriptor, ValuesType.DEFINITION_LEVEL);
        reader.initFromPage(left, in);
        levels = leaf.defined() == 0 || isFull(first) ? null : reader::readInteger;
        start(first.getValueEncoding(), in);
      }
    }
    return left;
  }

  /** Whether the levels, after their length, are one run that says that no row is null. */
  private boolean isFull(DataPageV1 page) throws IOException {
    if (page.getDlEncoding() != Encoding.RLE) {
      return false;
    }
    ByteBufferInputStream in = page.getBytes().toInputStream();
    in.skipFully(Integer.BYTES);
    return BytesUtils.readUnsignedVarInt(in) == 2L * left && in.read() == leaf.defined();
  }

  private void start(Encoding encoding, ByteBufferInputStream in) throws IOException {
    if (encoding == Encoding.PLAIN) {
      encoded = null;
      plain = in.slice(in.available());
      return;
    }
    encoded =
        encoding.usesDictionary()
            ? encoding.getDictionaryBasedValuesReader(descriptor, ValuesType.VALUES, dictionary)
            : encoding.getValuesReader(descriptor, ValuesType.VALUES);
    encoded.initFromPage(left, in);
  }

  @Override
  public void numbers(int count, double[] into) throws IOException {
    int values = count;
    for (int r = 0; levels != null && r < count; r++) {
      there[r] = levels.next() == leaf.defined();
      values -= there[r] ? 0 : 1;
    }
    if (encoded == null) {
      cell.numbers(plain, plain.position(), cell.size(), values, into, batch);
      plain.position(plain.position() + values * cell.size());
    } else {
      decode(encoded, values, into);
    }
    // Nulls are not stored, so the values move up to their rows.
    for (int r = count - 1; values <= r; r--) {
      into[r] = there[r] ? into[--values] : Double.NaN;
    }
    left -= count;
  }

  private void decode(ValuesReader reader, int count, double[] into) {
    boolean wide = cell.size() == Long.BYTES;
    boolean unsigned = cell.kind() == StoredCell.Kind.UNSIGNED;
    for (int r = 0; r < count; r++) {
      if (cell.kind() == StoredCell.Kind.FLOAT) {
        into[r] = wide ? reader.readDouble() : reader.readFloat();
      } else if (wide) {
        into[r] = unsigned ? StoredCell.unsigned(reader.readLong()) : (double) reader.readLong();
      } else {
        into[r] =
            (double)
                (unsigned ? Integer.toUnsignedLong(reader.readInteger()) : reader.readInteger());
      }
    }
  }
}
