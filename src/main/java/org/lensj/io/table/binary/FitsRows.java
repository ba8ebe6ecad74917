package org.lensj.io.table.binary;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lensj.io.FileKind;
import org.lensj.io.fits.Cards;
import org.lensj.io.fits.Hdu;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.NamedTable;
import org.lensj.io.table.stil.StilTable;
import org.lensj.report.BadInputException;

/**
 * A FITS table. Binary rows of fixed length, in which surveys come, are decoded here: STIL makes an
 * object of every cell, and cannot start a stream in the middle. It reads the other kinds.
 */
public final class FitsRows implements RowStore {
  private static final int BUFFER = 1 << 18;

  private final Hdu unit;
  private final FitsFields fields;
  private final int width;
  private final long[] cuts;

  private FitsRows(Hdu unit, FitsFields fields) {
    this.unit = unit;
    this.fields = fields;
    width = fields.starts()[fields.starts().length - 1];
    if (width != unit.count("NAXIS1", -1)) {
      throw new BadInputException(
          "%s is damaged: the columns of HDU %s do not add up to its NAXIS1."
              .formatted(unit.file(), unit.index()));
    }
    long rows = width == 0 ? 0 : unit.count("NAXIS2", -1);
    cuts = RowStore.evenCuts(rows, FileKind.isPacked(unit.file()) ? Math.max(1, rows) : PART);
  }

  /** The tables among a file's units. */
  public static List<NamedTable> all(List<Hdu> units) {
    return units.stream()
        .filter(Hdu::isTable)
        .map(
            unit ->
                new NamedTable(
                    unit.index(),
                    unit.name(),
                    () -> FitsFrames.declared(rows(unit), unit, units.get(0))))
        .toList();
  }

  private static InputTable rows(Hdu unit) {
    Cards cards = unit.cards();
    if (cards.text("ZTABLE").equals("T")) {
      return RowRange.whole(new TiledTable(unit));
    }
    // XT_ICOL marks STIL's own way to hold more than 999 columns.
    boolean binary = !cards.text("XTENSION").equals("TABLE") && !cards.has("XT_ICOL");
    return (binary ? FitsFields.of(unit, "TFORM") : Optional.<FitsFields>empty())
        .map(fields -> RowRange.whole(new FitsRows(unit, fields)))
        .orElseGet(() -> StilTable.of(unit));
  }

  @Override
  public Path file() {
    return unit.file();
  }

  @Override
  public List<Column> columns() {
    return fields.columns();
  }

  @Override
  public boolean isText(int column) {
    return fields.isText(column);
  }

  @Override
  public long[] cuts() {
    return cuts;
  }

  @Override
  public Cursor open(long row, Batch batch) throws IOException {
    ByteBuffer records = ByteBuffer.allocate(Math.max(width, BUFFER));
    InputStream in = FileKind.open(unit.file());
    return new Cursor() {
      private long ahead = unit.offset() + row * width;

      @Override
      public int fill(int most) throws IOException {
        in.skipNBytes(ahead);
        ahead = 0;
        int count = Math.min(most, records.capacity() / width);
        if (in.readNBytes(records.array(), 0, count * width) < count * width) {
          throw new EOFException();
        }
        for (int k = 0; k < batch.numbers.length; k++) {
          fields
              .cells()
              .get(batch.numbers[k])
              .numbers(records, 0, width, count, batch.values[k], batch);
        }
        for (int k = 0; k < batch.texts.length; k++) {
          fields.cells().get(batch.texts[k]).texts(records, 0, width, count, batch.words[k], batch);
        }
        return count;
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }
}
