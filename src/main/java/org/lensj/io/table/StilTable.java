package org.lensj.io.table;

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
import java.util.logging.Level;
import java.util.logging.Logger;
import org.lensj.io.FileKind;
import org.lensj.io.fits.Hdu;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import uk.ac.starlink.ecsv.EcsvTableBuilder;
import uk.ac.starlink.fits.FitsTableBuilder;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.table.TableSequence;
import uk.ac.starlink.table.formats.MrtTableBuilder;
import uk.ac.starlink.util.DataSource;
import uk.ac.starlink.util.FileDataSource;
import uk.ac.starlink.votable.VOTableBuilder;

/** A FITS table, a VOTable, an ECSV file or a journal's machine-readable table, read by STIL. */
final class StilTable implements InputTable {
  /**
   * STIL's notes are not for our users. Held, or its level is lost; named so as to be relocated.
   */
  private static final Logger LOG =
      Logger.getLogger(StarTable.class.getPackageName().replace(".table", ""));

  /** A longer vector is a spectrum or a stamp, and only its first element becomes a column. */
  private static final int MAX_VECTOR = 4;

  private final Path file;
  private final StarTable table;
  private final List<Column> columns = new ArrayList<>();

  /** For each column, the table's column and the element of its vector. */
  private final List<int[]> places = new ArrayList<>();

  /** The later elements of vectors follow the last column, so that column numbers hold. */
  private StilTable(Path file, StarTable table) throws IOException {
    this.file = file;
    this.table = table;
    try (RowSequence rows = table.getRowSequence()) {
      boolean any = rows.next();
      for (int c = 0; c < table.getColumnCount(); c++) {
        ColumnInfo info = table.getColumnInfo(c);
        String spelt = any && rows.getCell(c) instanceof String text ? Numerals.unit(text) : "";
        String unit =
            spelt.isEmpty() ? Objects.requireNonNullElse(info.getUnitString(), "") : spelt;
        int length = info.isArray() ? Arrays.stream(info.getShape()).reduce(1, (a, b) -> a * b) : 1;
        String name = Objects.requireNonNullElse(info.getName(), "");
        columns.add(
            c,
            new Column(
                length > 1 ? name + "[0]" : name,
                unit,
                Objects.requireNonNullElse(info.getUCD(), "")));
        places.add(c, new int[] {c, 0});
        for (int k = 1; k < length && length <= MAX_VECTOR; k++) {
          columns.add(new Column(name + "[" + k + "]", unit, ""));
          places.add(new int[] {c, k});
        }
      }
    }
  }

  /** One table of a FITS file, binary or ASCII. */
  static StilTable of(Hdu unit) {
    LOG.setLevel(Level.OFF);
    if (unit.cards().has("ZTABLE")) {
      throw new BadInputException(
          unit.file() + " holds a tile-compressed table. Unpack it with funpack.");
    }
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
      throw damaged(unit.file(), e);
    }
  }

  /** The tables of a text file, by name. */
  static List<TableFiles.Named> open(Path file, TableFiles.Format format) {
    LOG.setLevel(Level.OFF);
    List<TableFiles.Named> found = new ArrayList<>();
    try {
      if (format == TableFiles.Format.VOTABLE) {
        TableSequence tables =
            new VOTableBuilder()
                .makeStarTables(new FileDataSource(file.toFile()), StoragePolicy.ADAPTIVE);
        for (StarTable table = tables.nextTable(); table != null; table = tables.nextTable()) {
          found.add(
              new TableFiles.Named(
                  found.size() + 1,
                  Objects.requireNonNullElse(table.getName(), ""),
                  new StilTable(file, table)));
        }
      } else {
        StarTable table =
            (format == TableFiles.Format.ECSV ? new EcsvTableBuilder() : new MrtTableBuilder())
                .makeStarTable(new Utf8Source(file), false, StoragePolicy.ADAPTIVE);
        found.add(new TableFiles.Named(1, "", new StilTable(file, table)));
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
    return found;
  }

  private static BadInputException damaged(Path file, Exception cause) {
    String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    return new BadInputException(file + " is damaged or truncated: " + reason, cause);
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
  public boolean headerless() {
    return columns.stream().allMatch(column -> column.name().matches("(?i)(col|f)\\d+|"));
  }

  @Override
  public void scan(int[] wanted, int[] texts, Rows rows, Monitor monitor) {
    double[] values = new double[wanted.length];
    String[] words = new String[texts.length];
    try (RowSequence sequence = table.getRowSequence()) {
      while (next(sequence, wanted, values)) {
        for (int k = 0; k < texts.length; k++) {
          words[k] = Numerals.text(sequence.getCell(places.get(texts[k])[0]));
        }
        rows.accept(values, words);
      }
    } catch (IOException e) {
      throw damaged(file, e);
    }
  }

  private boolean next(RowSequence sequence, int[] wanted, double[] values) throws IOException {
    try {
      if (!sequence.next()) {
        return false;
      }
      for (int k = 0; k < wanted.length; k++) {
        int[] place = places.get(wanted[k]);
        Object cell = sequence.getCell(place[0]);
        boolean vector =
            cell != null && cell.getClass().isArray() && Array.getLength(cell) > place[1];
        values[k] = Numerals.POINT.value(vector ? Array.get(cell, place[1]) : cell);
      }
      return true;
    } catch (RuntimeException e) {
      throw damaged(file, e);
    }
  }
}
