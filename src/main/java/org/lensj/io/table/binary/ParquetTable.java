package org.lensj.io.table.binary;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.lensj.io.FileKind;
import org.lensj.io.table.AstropyHeader;
import org.lensj.io.table.Column;
import org.lensj.io.table.DeclaredFrame;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.VectorCells;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;

/** A Parquet file, of which only the pages of the columns in use are read. */
public final class ParquetTable implements RowStore {
  private static final int TAIL = 8;

  private final Path file;
  private final List<RowGroup> groups;
  private final List<ParquetLeaf> leaves;
  private final List<VectorCells.Element> elements;

  /** The first row of each group, and last the number of rows. */
  private final long[] starts;

  private ParquetTable(Path file, FileMetaData footer) {
    this.file = file;
    groups = footer.getRow_groups().stream().filter(group -> group.getNum_rows() > 0).toList();
    leaves = ParquetLeaf.all(footer.getSchema());
    starts = new long[groups.size() + 1];
    for (int g = 0; g < groups.size(); g++) {
      starts[g + 1] = starts[g] + groups.get(g).getNum_rows();
      for (ColumnChunk chunk : groups.get(g).getColumns()) {
        if (chunk.isSetFile_path() && !chunk.getFile_path().isEmpty()) {
          throw new BadInputException(
              "%s keeps its columns in another file (%s), and LensJ reads nothing but the files given. Name the files that hold the rows."
                  .formatted(file, Text.quoted(chunk.getFile_path())));
        }
        if (chunk.isSetCrypto_metadata()) {
          throw encrypted(file);
        }
      }
    }
    elements = VectorCells.elements(IntStream.range(0, leaves.size()).map(this::length).toArray());
  }

  public static InputTable open(Path file) {
    try {
      FileMetaData footer = footer(file);
      Map<String, String> notes = new HashMap<>();
      for (KeyValue note :
          Objects.requireNonNullElse(footer.getKey_value_metadata(), List.<KeyValue>of())) {
        notes.put(
            note.getKey().toUpperCase(Locale.ROOT),
            Objects.requireNonNullElse(note.getValue(), ""));
      }
      InputTable table = RowRange.whole(new ParquetTable(file, footer));
      String yaml = notes.get("TABLE_META_YAML");
      return DeclaredFrame.inKeywords(key -> notes.getOrDefault(key, ""))
          .on(yaml == null ? table : AstropyHeader.parse(yaml, table.source()).annotate(table));
    } catch (IOException | RuntimeException e) {
      throw FileKind.damaged(file, e);
    }
  }

  /** The file ends with its footer, the footer's length, and PAR1. */
  private static FileMetaData footer(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      long end = Math.max(0, channel.size() - TAIL);
      byte[] tail = Channels.newInputStream(channel.position(end)).readNBytes(TAIL);
      String mark = new String(tail, StandardCharsets.ISO_8859_1);
      if (mark.endsWith("PARE")) {
        throw encrypted(file);
      }
      long length =
          Integer.toUnsignedLong(ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt());
      if (!mark.endsWith("PAR1") || length > end) {
        throw new EOFException();
      }
      return Util.readFileMetaData(
          new BufferedInputStream(Channels.newInputStream(channel.position(end - length))));
    }
  }

  private static BadInputException encrypted(Path file) {
    return new BadInputException(file + " is an encrypted Parquet file. Save it unencrypted.");
  }

  /**
   * The mean length of a leaf's lists, rounded up. Of lists within lists only the first element is
   * offered, since an empty one would shift the rest.
   */
  private int length(int leaf) {
    double values = 0;
    for (RowGroup group : leaves.get(leaf).lists() == 0 ? List.<RowGroup>of() : groups) {
      values += (double) group.getColumns().get(leaf).getMeta_data().getNum_values();
    }
    return leaves.get(leaf).lists() > 1
        ? Integer.MAX_VALUE
        : (int) Math.ceil(values / (double) Math.max(1, starts[groups.size()]));
  }

  @Override
  public Path file() {
    return file;
  }

  @Override
  public List<Column> columns() {
    return elements.stream().map(e -> Column.named(e.name(leaves.get(e.column()).name()))).toList();
  }

  @Override
  public boolean isText(int column) {
    return leaves.get(elements.get(column).column()).isText();
  }

  @Override
  public long[] cuts() {
    LongStream.Builder cuts = LongStream.builder().add(0);
    long last = 0;
    for (int g = 1; g < groups.size(); g++) {
      if (starts[g] - last > PART / 2) {
        last = starts[g];
        cuts.add(last);
      }
    }
    return cuts.add(starts[groups.size()]).build().toArray();
  }

  @Override
  public Cursor open(long row, Batch batch) throws IOException {
    return new Groups(Arrays.binarySearch(starts, row), batch);
  }

  /** Fills one of a batch's columns of numbers. */
  interface Filler {
    /** How many rows it can give at once. */
    int available() throws IOException;

    void numbers(int count, double[] into) throws IOException;
  }

  /** Reads one row group after another. */
  private final class Groups implements Cursor {
    private final FileChannel channel = FileChannel.open(file);
    private final Batch batch;
    private final List<Filler> numbers = new ArrayList<>();
    private final List<ParquetCells> texts = new ArrayList<>();
    private int next;
    private long left;

    Groups(int first, Batch batch) throws IOException {
      next = first;
      this.batch = batch;
    }

    @Override
    public int fill(int most) throws IOException {
      if (left == 0) {
        start(groups.get(next++));
      }
      int count = (int) Math.min(most, left);
      for (Filler column : numbers) {
        count = Math.min(count, column.available());
      }
      for (int k = 0; k < numbers.size(); k++) {
        numbers.get(k).numbers(count, batch.values[k]);
      }
      for (int k = 0; k < texts.size(); k++) {
        texts.get(k).texts(count, batch.words[k]);
      }
      left -= count;
      return count;
    }

    private void start(RowGroup group) throws IOException {
      left = group.getNum_rows();
      numbers.clear();
      texts.clear();
      for (int column : batch.numbers) {
        ParquetLeaf leaf = leaves.get(elements.get(column).column());
        numbers.add(
            ParquetNumbers.suits(leaf)
                ? new ParquetNumbers(leaf, pages(group, column), batch)
                : cells(group, column));
      }
      for (int column : batch.texts) {
        texts.add(cells(group, column));
      }
    }

    private ParquetCells cells(RowGroup group, int column) {
      VectorCells.Element element = elements.get(column);
      return new ParquetCells(
          leaves.get(element.column()), element.index(), pages(group, column), batch);
    }

    private ParquetPages pages(RowGroup group, int column) {
      ColumnChunk chunk = group.getColumns().get(elements.get(column).column());
      if (chunk.getMeta_data().getNum_values() < group.getNum_rows()) {
        throw new IllegalStateException("a column has fewer values than there are rows");
      }
      return new ParquetPages(file, channel, chunk.getMeta_data());
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }
  }
}
