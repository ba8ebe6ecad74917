package org.lensj.io.table.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lensj.io.FileKind;
import org.lensj.io.fits.Hdu;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.JoinedTable;
import org.lensj.io.table.NamedTable;
import org.lensj.io.table.Vocabulary;
import org.lensj.io.table.binary.FitsRows;
import org.lensj.io.table.binary.Hdf5Groups;
import org.lensj.io.table.binary.ParquetTable;
import org.lensj.io.table.stil.VoTables;
import org.lensj.io.table.text.TextFormats;
import org.lensj.io.table.text.Workbook;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;

/** Opens a catalogue of any format, which is told by its content. */
public final class InputTables {
  private InputTables() {}

  /**
   * The catalogue in a file, or nothing if it holds images instead.
   *
   * @param hdu the table's name or number; if null, the one that has the columns to read
   */
  public static Optional<InputTable> open(Path file, @Nullable String hdu, Vocabulary vocabulary) {
    return open(file, null, hdu, vocabulary);
  }

  /** One catalogue from its tiles, or from its shapes and a master file; nothing for an image. */
  public static Optional<InputTable> open(
      List<Path> files, @Nullable String hdu, Vocabulary vocabulary, Monitor monitor) {
    if (files.size() == 2 && files.stream().allMatch(file -> FileKind.of(file) == FileKind.HDF5)) {
      for (int k = 0; k < 2; k++) {
        if (isMaster(files.get(k), vocabulary)) {
          return open(files.get(1 - k), files.get(k), hdu, vocabulary);
        }
      }
    }
    Set<Path> seen = new HashSet<>();
    List<InputTable> tables = new ArrayList<>();
    for (Path file : files) {
      monitor.checkCancelled();
      if (!seen.add(file.toAbsolutePath().normalize())) {
        monitor.warn(file + " was given twice, and is read once.");
        continue;
      }
      Optional<InputTable> table = open(file, hdu, vocabulary);
      if (table.isEmpty() && files.size() > 1) {
        throw new BadInputException(
            file + " is an image. Several inputs must all be catalogues, with the same columns.");
      }
      table.ifPresent(tables::add);
    }
    return tables.isEmpty() ? Optional.empty() : Optional.of(JoinedTable.of(tables));
  }

  /** DES keeps its lists of good rows in a file that holds no shapes. */
  private static boolean isMaster(Path file, Vocabulary vocabulary) {
    return Hdf5Groups.listsRows(file)
        && Hdf5Groups.tables(file).stream().noneMatch(named -> suits(named, vocabulary));
  }

  private static boolean suits(NamedTable named, Vocabulary vocabulary) {
    try {
      return vocabulary.suits(opened(named));
    } catch (BadInputException e) {
      return false;
    }
  }

  private static Optional<InputTable> open(
      Path file, @Nullable Path master, @Nullable String hdu, Vocabulary vocabulary) {
    FileKind kind = FileKind.of(file);
    List<Hdu> units = kind == FileKind.FITS ? Hdu.all(file) : List.of();
    List<NamedTable> tables =
        switch (kind) {
          case TIFF -> List.of();
          case FITS -> FitsRows.all(units);
          case PARQUET -> List.of(NamedTable.of(1, "", ParquetTable.open(file)));
          case HDF5 -> master == null ? Hdf5Groups.tables(file) : Hdf5Groups.tables(file, master);
          case ZIP -> Workbook.sheets(file, vocabulary);
          case OTHER -> text(file, vocabulary);
        };
    if (hdu != null && !tables.isEmpty()) {
      return Optional.of(opened(named(file, tables, hdu)));
    }
    boolean images =
        kind == FileKind.TIFF
            || units.stream().anyMatch(unit -> unit.isImage() || unit.cards().has("ZIMAGE"));
    if (tables.isEmpty() && !images) {
      throw new BadInputException(
          file + " holds neither a table nor an image. It may be truncated.");
    }
    return tables.size() == 1 && !images
        ? Optional.of(opened(tables.get(0)))
        : suitable(file, tables, images, vocabulary);
  }

  private static InputTable opened(NamedTable named) {
    return SplitAngles.orPlain(MaskedTable.orPlain(named.opener().get()));
  }

  /** An HDF5 group may also be named by the end of its path. */
  private static NamedTable named(Path file, List<NamedTable> tables, String hdu) {
    String word = hdu.strip().toLowerCase(Locale.ROOT);
    String path = word.replaceAll("^/+|/+$", "");
    for (Predicate<NamedTable> test :
        List.<Predicate<NamedTable>>of(
            table -> table.name().equalsIgnoreCase(word) || table.name().equalsIgnoreCase(path),
            table -> word.equals(String.valueOf(table.number())))) {
      Optional<NamedTable> found = tables.stream().filter(test).findFirst();
      if (found.isPresent()) {
        return found.get();
      }
    }
    List<NamedTable> ending =
        tables.stream()
            .filter(table -> table.name().toLowerCase(Locale.ROOT).endsWith("/" + path))
            .toList();
    if (ending.size() != 1) {
      throw new BadInputException(
          file + " has no table '" + hdu + "' for --hdu. Its tables are: " + labels(tables) + ".");
    }
    return ending.get(0);
  }

  private static Optional<InputTable> suitable(
      Path file, List<NamedTable> tables, boolean images, Vocabulary vocabulary) {
    List<InputTable> readable = new ArrayList<>();
    List<NamedTable> usable = new ArrayList<>();
    List<BadInputException> faults = new ArrayList<>();
    for (NamedTable named : tables) {
      try {
        InputTable table = opened(named);
        readable.add(table);
        if (vocabulary.suits(table)) {
          usable.add(NamedTable.of(named.number(), named.name(), table));
        }
      } catch (BadInputException e) {
        faults.add(e);
      }
    }
    // Metacalibration's sheared copies are no catalogues of their own.
    usable.removeIf(
        named ->
            named.name().matches("(?i).*/(sheared_|shear_)?[12][pm]")
                && tables.stream()
                    .anyMatch(other -> other.name().matches("(?i).*/(unsheared|no_?shear|ns)")));
    if (usable.size() > 1) {
      throw new BadInputException(
          file + " holds several catalogues: " + labels(usable) + ". Choose one with --hdu.");
    }
    if (usable.size() == 1 || images) {
      return usable.stream().findFirst().map(named -> named.opener().get());
    }
    // Where none is usable, the widest table's own error will list its columns.
    Optional<InputTable> widest =
        readable.stream().max(Comparator.comparingInt(table -> table.columns().size()));
    if (!faults.isEmpty() && (widest.isEmpty() || FileKind.of(file) != FileKind.ZIP)) {
      throw faults.get(0);
    }
    return widest;
  }

  private static String labels(List<NamedTable> tables) {
    return tables.stream().map(NamedTable::label).collect(Collectors.joining(", "));
  }

  private static List<NamedTable> text(Path file, Vocabulary vocabulary) {
    String start;
    try (InputStream in = FileKind.open(file)) {
      start = new String(in.readNBytes(1 << 16), StandardCharsets.ISO_8859_1).replace("\0", "");
    } catch (IOException e) {
      throw FileKind.unreadable(file, e);
    }
    return start.contains("<VOTABLE")
            || start.contains(":VOTABLE")
            || start.contains("DOCTYPE VOTABLE")
        ? VoTables.all(file)
        : List.of(NamedTable.of(1, "", TextFormats.open(file, vocabulary)));
  }
}
