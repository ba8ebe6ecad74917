package org.lensj.io.table.binary;

import io.jhdf.Superblock;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.nio.FileChannelFromSeekableByteChannel;
import io.jhdf.storage.HdfBackingStorage;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lensj.io.FileKind;
import org.lensj.io.table.Column;
import org.lensj.io.table.Numerals;
import org.lensj.io.table.VectorCells;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;

/** Fields of one length in an HDF5 file, of which only those in use are read. */
final class Hdf5Table implements RowStore {
  /** Each part reads the index of the chunks anew. */
  private static final int MOST_PARTS = 16;

  private final Source source;
  private final Source index;
  private final List<Hdf5Field> fields;
  private final List<VectorCells.Element> elements;
  private final long rows;
  private final Map<Long, BitSet> listed = new ConcurrentHashMap<>();

  record Source(Path file, Superblock superblock) {
    /** This channel keeps jHDF from mapping every chunk, which would outlast the scan. */
    HdfBackingStorage open() throws IOException {
      return new HdfFileChannel(
          new FileChannelFromSeekableByteChannel(Files.newByteChannel(file)), superblock);
    }
  }

  /** The fields that list rows are in the file {@code index}. */
  Hdf5Table(Source source, Source index, List<Hdf5Field> fields) {
    this.source = source;
    this.index = index;
    this.fields = fields;
    elements = VectorCells.elements(fields.stream().mapToInt(Hdf5Field::length).toArray());
    rows = fields.get(0).rows();
  }

  @Override
  public Path file() {
    return source.file();
  }

  @Override
  public List<Column> columns() {
    return elements.stream()
        .map(
            element -> {
              Column column = fields.get(element.column()).column();
              return column.withName(element.name(column.name()));
            })
        .toList();
  }

  @Override
  public boolean isText(int column) {
    return field(column).isHeapText() || field(column).cell(0).kind() == StoredCell.Kind.TEXT;
  }

  private Hdf5Field field(int column) {
    return fields.get(elements.get(column).column());
  }

  @Override
  public long[] cuts() {
    return RowStore.evenCuts(rows, PART * (1 + rows / PART / MOST_PARTS));
  }

  @Override
  public Cursor open(long row, Batch batch) throws IOException {
    return new Datasets(row, batch);
  }

  /** Reads the datasets side by side. */
  private final class Datasets implements Cursor {
    private final HdfBackingStorage storage = source.open();
    private final Map<Long, Hdf5Slabs> datasets = new HashMap<>();
    private final Batch batch;
    private long row;

    Datasets(long row, Batch batch) throws IOException {
      this.row = row;
      this.batch = batch;
    }

    private Hdf5Slabs slabs(Hdf5Field field) {
      return datasets.computeIfAbsent(field.address(), address -> new Hdf5Slabs(storage, address));
    }

    @Override
    public int fill(int most) {
      int count = most;
      for (int[] columns : List.of(batch.numbers, batch.texts)) {
        for (int c : columns) {
          count = field(c).isIndex() ? count : Math.min(count, slabs(field(c)).reach(row));
        }
      }
      for (int k = 0; k < batch.numbers.length; k++) {
        numbers(batch.numbers[k], count, batch.values[k]);
      }
      for (int k = 0; k < batch.texts.length; k++) {
        texts(batch.texts[k], count, batch.words[k]);
      }
      row += count;
      return count;
    }

    private void numbers(int column, int count, double[] into) {
      Hdf5Field field = field(column);
      if (field.isIndex()) {
        BitSet chosen = listed.computeIfAbsent(field.address(), address -> list(field));
        for (int r = 0; r < count; r++) {
          into[r] = chosen.get((int) row + r) ? 1 : 0;
        }
      } else if (field.isHeapText()) {
        String[] words = heapTexts(column, count);
        for (int r = 0; r < count; r++) {
          into[r] = Numerals.POINT.value(words[r]);
        }
      } else {
        Hdf5Slabs slabs = slabs(field);
        cell(column).numbers(slabs.slab(), slabs.start(row), slabs.stride(), count, into, batch);
      }
    }

    private void texts(int column, int count, String[] into) {
      Hdf5Field field = field(column);
      if (field.isIndex()) {
        double[] flags = new double[count];
        numbers(column, count, flags);
        Arrays.setAll(into, r -> r < count ? Numerals.text(flags[r]) : "");
      } else if (field.isHeapText()) {
        String[] words = heapTexts(column, count);
        Arrays.setAll(into, r -> r < count ? Numerals.text(words[r]) : "");
      } else {
        Hdf5Slabs slabs = slabs(field);
        cell(column).texts(slabs.slab(), slabs.start(row), slabs.stride(), count, into, batch);
      }
    }

    private StoredCell cell(int column) {
      StoredCell cell = field(column).cell(elements.get(column).index());
      if (cell.kind() == StoredCell.Kind.OTHER) {
        throw new BadInputException(
            "%s holds the column %s in a type that LensJ does not read. Save it as plain integers or floats."
                .formatted(file(), Text.quoted(field(column).column().name())));
      }
      return cell;
    }

    private String[] heapTexts(int column, int count) {
      Hdf5Field field = field(column);
      Hdf5Slabs slabs = slabs(field);
      int size = field.type().getSize();
      int at = field.cell(elements.get(column).index()).offset();
      ByteBuffer addresses = ByteBuffer.allocate(count * size).order(ByteOrder.LITTLE_ENDIAN);
      for (int r = 0; r < count; r++) {
        addresses.put(slabs.slab().slice(slabs.start(row + r) + at, size));
      }
      return (String[]) DatasetReader.readDataset(field.type(), addresses.flip(), count, storage);
    }

    private BitSet list(Hdf5Field field) {
      try {
        HdfBackingStorage lists = index.open();
        try {
          return list(field, new Hdf5Slabs(lists, field.address()));
        } finally {
          lists.close();
        }
      } catch (IOException e) {
        throw FileKind.unreadable(index.file(), e);
      }
    }

    private BitSet list(Hdf5Field field, Hdf5Slabs slabs) {
      BitSet chosen = new BitSet(Math.toIntExact(rows));
      double[] numbers = new double[Batch.ROWS];
      for (long at = 0; at < field.rows(); ) {
        int count = Math.min(numbers.length, slabs.reach(at));
        field.cell(0).numbers(slabs.slab(), slabs.start(at), slabs.stride(), count, numbers, batch);
        for (int r = 0; r < count; r++) {
          if (!(numbers[r] >= 0 && numbers[r] < (double) rows)) {
            throw new BadInputException(
                "%s of %s lists row %s, but the table has only %s rows: it belongs to another table."
                    .formatted(
                        field.column().name(), index.file(), Numerals.text(numbers[r]), rows));
          }
          chosen.set((int) numbers[r]);
        }
        at += count;
      }
      return chosen;
    }

    @Override
    public void close() {
      storage.close();
    }
  }
}
