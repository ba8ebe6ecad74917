package org.lensj.io.table.binary;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lensj.io.FileKind;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.Rows;
import org.lensj.io.table.TableScan;
import org.lensj.report.Monitor;

/** The rows of a binary table from one cut to just before another. */
record RowRange(RowStore store, List<Column> columns, long from, long to) implements InputTable {
  private static final Pattern MAY_BE_ANGLE =
      Pattern.compile("(?i).*(ra|de|alpha|lon|lat|theta|angle|pa|col\\d).*");

  static InputTable whole(RowStore store) {
    long[] cuts = store.cuts();
    long rows = cuts[cuts.length - 1];
    List<Column> columns = new ArrayList<>(store.columns());
    int[] texts =
        IntStream.range(0, columns.size())
            .filter(c -> store.isText(c) && MAY_BE_ANGLE.matcher(columns.get(c).name()).matches())
            .toArray();
    if (texts.length > 0) {
      new RowRange(store, columns, 0, Math.min(rows, 1))
          .scan(
              new int[0],
              texts,
              (none, words) -> {
                for (int k = 0; k < texts.length; k++) {
                  columns.set(texts[k], columns.get(texts[k]).spelt(words[k]));
                }
              },
              Monitor.SILENT);
    }
    return new RowRange(store, List.copyOf(columns), 0, rows);
  }

  @Override
  public String source() {
    return store.file().toString();
  }

  @Override
  public boolean headerless() {
    return columns.stream().allMatch(Column::isUnnamed);
  }

  @Override
  public OptionalLong rowCount() {
    return OptionalLong.of(to - from);
  }

  @Override
  public List<InputTable> parts() {
    long[] cuts = Arrays.stream(store.cuts()).filter(cut -> cut >= from && cut <= to).toArray();
    return IntStream.range(1, cuts.length)
        .<InputTable>mapToObj(p -> new RowRange(store, columns, cuts[p - 1], cuts[p]))
        .toList();
  }

  @Override
  public void scan(int[] numbers, int[] texts, Rows rows, Monitor monitor) {
    if (from == to) {
      return;
    }
    Batch batch = new Batch(numbers, texts);
    try (RowStore.Cursor cursor = open(batch)) {
      long reported = from;
      for (long row = from; row < to; ) {
        int count = fill(cursor, (int) Math.min(Batch.ROWS, to - row));
        batch.emit(count, rows);
        row += count;
        if (row - reported >= TableScan.STRIDE) {
          reported = row;
          TableScan.report(monitor, (double) (row - from) / (double) (to - from));
        }
      }
      TableScan.finish(monitor, to - from);
    } catch (IOException e) {
      throw FileKind.damaged(store.file(), e);
    }
  }

  /** The libraries throw all kinds at a damaged file; the receiver's own faults must pass. */
  private RowStore.Cursor open(Batch batch) throws IOException {
    try {
      return store.open(from, batch);
    } catch (RuntimeException e) {
      throw FileKind.damaged(store.file(), e);
    }
  }

  private int fill(RowStore.Cursor cursor, int most) throws IOException {
    try {
      return cursor.fill(most);
    } catch (RuntimeException e) {
      throw FileKind.damaged(store.file(), e);
    }
  }
}
