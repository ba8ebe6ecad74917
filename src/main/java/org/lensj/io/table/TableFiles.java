package org.lensj.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lensj.io.FileKind;
import org.lensj.io.fits.Hdu;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;

/** Opens a catalogue of any format, which is told by its content. */
public final class TableFiles {
  private TableFiles() {}

  /** The formats that STIL reads for us. */
  enum Format {
    VOTABLE,
    ECSV,
    MRT
  }

  /** One of a file's tables. */
  record Named(int number, String name, InputTable table) {
    String label() {
      return name.isEmpty() ? String.valueOf(number) : number + " " + Text.quoted(name);
    }
  }

  /**
   * The catalogue in a file, or nothing if it holds images instead.
   *
   * @param hdu the table's name or number; if null, the one that has the columns to read
   */
  public static Optional<InputTable> open(Path file, @Nullable String hdu, Vocabulary vocabulary) {
    FileKind kind = FileKind.of(file);
    if (kind == FileKind.TIFF) {
      return Optional.empty();
    }
    List<Hdu> units = kind == FileKind.FITS ? Hdu.all(file) : List.of();
    List<Named> tables =
        kind == FileKind.FITS
            ? units.stream()
                .filter(Hdu::isTable)
                .map(unit -> new Named(unit.index(), unit.name(), StilTable.of(unit)))
                .toList()
            : text(file, vocabulary);
    if (hdu != null && !tables.isEmpty()) {
      for (Named named : tables) {
        if (hdu.strip().equalsIgnoreCase(named.name()) || hdu.strip().equals("" + named.number())) {
          return Optional.of(named.table());
        }
      }
      throw new BadInputException(
          file + " has no table '" + hdu + "' for --hdu. Its tables are: " + labels(tables) + ".");
    }
    boolean images = units.stream().anyMatch(unit -> unit.isImage() || unit.cards().has("ZIMAGE"));
    if (tables.size() == 1 && !images) {
      return Optional.of(tables.get(0).table());
    }
    List<Named> usable = tables.stream().filter(named -> vocabulary.suits(named.table())).toList();
    if (usable.size() > 1) {
      throw new BadInputException(
          file + " holds several catalogues: " + labels(usable) + ". Choose one with --hdu.");
    }
    if (tables.isEmpty() && !images) {
      throw new BadInputException(
          file + " holds neither a table nor an image. It may be truncated.");
    }
    // Where none is usable, the widest table's own error will list its columns.
    return (usable.isEmpty() && !images ? tables : usable)
        .stream().map(Named::table).max(Comparator.comparingInt(table -> table.columns().size()));
  }

  private static String labels(List<Named> tables) {
    return tables.stream().map(Named::label).collect(Collectors.joining(", "));
  }

  private static List<Named> text(Path file, Vocabulary vocabulary) {
    Format format = format(file);
    return format != null
        ? StilTable.open(file, format)
        : List.of(new Named(1, "", LenstoolTable.orPlain(TextTable.of(file, vocabulary))));
  }

  private static @Nullable Format format(Path file) {
    try (InputStream in = FileKind.open(file)) {
      String start = new String(in.readNBytes(8192), StandardCharsets.ISO_8859_1).replace("\0", "");
      if (start.contains("<VOTABLE") || start.contains(":VOTABLE")) {
        return Format.VOTABLE;
      }
      if (start.contains("# %ECSV")) {
        return Format.ECSV;
      }
      return start.contains("Byte-by-byte Description") ? Format.MRT : null;
    } catch (IOException e) {
      throw FileKind.unreadable(file, e);
    }
  }
}
