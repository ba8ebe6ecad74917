package org.lensj.io.table.stil;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.io.FileKind;
import org.lensj.io.fits.Hdu;
import org.lensj.io.table.Column;
import org.lensj.io.table.DeclaredFrame;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.Numerals;
import org.lensj.io.table.Rows;
import org.lensj.io.table.TableScan;
import org.lensj.io.table.VectorCells;
import org.lensj.report.Monitor;
import uk.ac.starlink.fits.FitsTableBuilder;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.util.DataSource;

/** A table that STIL reads. */
public final class StilTable implements InputTable {
  /**
   * STIL's notes are not for our users. Held, or its level is lost; named so as to be relocated.
   */
  private static final Logger LOG =
      Logger.getLogger(StarTable.class.getPackageName().replace(".table", ""));

  private final Path file;
  private final StarTable table;
  private final List<Column> columns = new ArrayList<>();
  private final List<VectorCells.Element> elements;

  StilTable(Path file, StarTable table) throws IOException {
    this.file = file;
    this.table = table;
    try (RowSequence rows = table.getRowSequence()) {
      Object[] first = rows.next() ? rows.getRow() : new Object[table.getColumnCount()];
      elements =
          VectorCells.elements(
              IntStream.range(0, first.length)
                  .map(c -> length(table.getColumnInfo(c), first[c]))
                  .toArray());
      for (VectorCells.Element element : elements) {
        ColumnInfo info = table.getColumnInfo(element.column());
        Column column =
            new Column(
                element.name(Objects.requireNonNullElse(info.getName(), "")),
                Objects.requireNonNullElse(info.getUnitString(), ""),
                element.index() == 0 ? Objects.requireNonNullElse(info.getUCD(), "") : "");
        columns.add(
            DeclaredFrame.inWords(Objects.requireNonNullElse(info.getDescription(), ""))
                .on(first[element.column()] instanceof String text ? column.spelt(text) : column));
      }
    }
  }

  static void silence() {
    LOG.setLevel(Level.OFF);
  }

  /** Vectors of no fixed length are taken to be like the first. */
  private static int length(ColumnInfo info, @Nullable Object first) {
    int[] shape = info.isArray() && info.getShape() != null ? info.getShape() : new int[0];
    int length = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    return length < 0 && first != null ? Array.getLength(first) : length;
  }

  /** One table of a FITS file, binary or ASCII. */
  public static InputTable of(Hdu unit) {
    silence();
    // As a stream, since STIL would map a plain file into memory and keep it open.
    DataSource source =
        new DataSource() {
          @Override
          protected InputStream getRawInputStream() throws IOException {
            // Some programs leave the last block unpadded.
            return new SequenceInputStream(
                FileKind.open(unit.file()), new ByteArrayInputStream(new byte[Hdu.BLOCK]));
          }
        };
    source.setName(unit.file().toString());
    source.setPosition(String.valueOf(unit.index()));
    try {
      return new StilTable(
          unit.file(), new FitsTableBuilder().makeStarTable(source, false, StoragePolicy.ADAPTIVE));
    } catch (IOException | RuntimeException e) {
      throw FileKind.damaged(unit.file(), e);
    }
  }

  @Override
  public String source() {
    return file.toString();
  }

  @Override
  public List<Column> columns() {
    return Collections.unmodifiableList(columns);
  }

  @Override
  public OptionalLong rowCount() {
    return table.getRowCount() < 0 ? OptionalLong.empty() : OptionalLong.of(table.getRowCount());
  }

  @Override
  public boolean headerless() {
    return columns.stream().allMatch(Column::isUnnamed);
  }

  @Override
  public void scan(int[] numbers, int[] texts, Rows rows, Monitor monitor) {
    double[] values = new double[numbers.length];
    String[] words = new String[texts.length];
    try (RowSequence sequence = table.getRowSequence()) {
      long row = 0;
      while (next(sequence, numbers, values, texts, words)) {
        rows.accept(values, words);
        if (++row % TableScan.STRIDE == 0) {
          TableScan.report(monitor, (double) row / (double) Math.max(row, table.getRowCount()));
        }
      }
      TableScan.finish(monitor, row);
    } catch (IOException e) {
      throw FileKind.damaged(file, e);
    }
  }

  private boolean next(RowSequence row, int[] numbers, double[] values, int[] texts, String[] words)
      throws IOException {
    try {
      if (!row.next()) {
        return false;
      }
      for (int k = 0; k < numbers.length; k++) {
        values[k] = Numerals.POINT.value(cell(row, elements.get(numbers[k])));
      }
      for (int k = 0; k < texts.length; k++) {
        words[k] = Numerals.text(cell(row, elements.get(texts[k])));
      }
      return true;
    } catch (RuntimeException e) {
      throw FileKind.damaged(file, e);
    }
  }

  private static @Nullable Object cell(RowSequence row, VectorCells.Element element)
      throws IOException {
    Object cell = row.getCell(element.column());
    if (cell == null || !cell.getClass().isArray()) {
      return cell;
    }
    return element.index() < Array.getLength(cell) ? Array.get(cell, element.index()) : null;
  }
}
