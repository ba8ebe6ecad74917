package org.lensj.io.table.binary;

import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lensj.io.fits.Cards;
import org.lensj.io.fits.Hdu;
import org.lensj.io.table.Column;
import org.lensj.io.table.VectorCells;
import org.lensj.report.BadInputException;

/**
 * The columns of a FITS binary table, as its TFORM cards lay them out in a row.
 *
 * @param fields for each column, the number of the file's field that holds it, from 0
 * @param starts where each field begins in a row, and last the row's length
 */
record FitsFields(List<Column> columns, List<StoredCell> cells, int[] fields, int[] starts) {
  private static final Pattern FORM = Pattern.compile("\\s*(\\d{0,9})([LXBIJKAEDCM]).*");

  /** A field's type, and how many values of it each row holds. */
  private record Form(char type, int count) {
    int size() {
      return switch (type) {
        case 'I' -> 2;
        case 'J', 'E', 'C' -> 4;
        case 'K', 'D', 'M' -> 8;
        default -> 1;
      };
    }

    /** A complex number is a pair. */
    int length() {
      return type == 'A' ? 1 : type == 'C' || type == 'M' ? 2 * count : count;
    }

    long bytes() {
      return type == 'X' ? (count + 7) / 8 : (long) size() * (type == 'A' ? count : length());
    }
  }

  /**
   * Nothing if a field has no fixed length.
   *
   * @param form TFORM, or ZFORM for a compressed table
   */
  static Optional<FitsFields> of(Hdu unit, String form) {
    Cards cards = unit.cards();
    Form[] forms = new Form[(int) Math.min(999, unit.count("TFIELDS", -1))];
    int[] starts = new int[forms.length + 1];
    for (int f = 0; f < forms.length; f++) {
      Matcher parts = FORM.matcher(cards.text(form + (f + 1)).toUpperCase(Locale.ROOT));
      if (!parts.matches()) {
        return Optional.empty();
      }
      int count = parts.group(1).isEmpty() ? 1 : Integer.parseInt(parts.group(1));
      forms[f] = new Form(parts.group(2).charAt(0), count);
      starts[f + 1] = (int) Math.min(Integer.MAX_VALUE, starts[f] + forms[f].bytes());
    }
    List<VectorCells.Element> elements =
        new ArrayList<>(
            VectorCells.elements(Arrays.stream(forms).mapToInt(Form::length).toArray()));
    List<Column> columns = new ArrayList<>();
    elements.forEach(element -> columns.add(column(cards, element)));
    // Rubin's pipelines keep all flags in one field of bits, and name them in TFLAG cards.
    int flags = (int) cards.number("FLAGCOL", 0) - 1;
    boolean flagged = flags >= 0 && flags < forms.length && forms[flags].type == 'X';
    for (int bit = 0;
        flagged && bit < forms[flags].count && cards.has("TFLAG" + (bit + 1));
        bit++) {
      elements.add(new VectorCells.Element(flags, bit, forms[flags].count));
      columns.add(Column.named(cards.text("TFLAG" + (bit + 1))));
    }
    return Optional.of(
        new FitsFields(
            columns,
            elements.stream()
                .map(e -> cell(cards, e, forms[e.column()], starts[e.column()]))
                .toList(),
            elements.stream().mapToInt(VectorCells.Element::column).toArray(),
            starts));
  }

  private static Column column(Cards cards, VectorCells.Element element) {
    int n = element.column() + 1;
    String ucd = remark(cards, cards.has("TUCD" + n) ? "TUCD" + n : "TBUCD" + n);
    return new Column(
        element.name(cards.text("TTYPE" + n).strip()),
        cards.text("TUNIT" + n).strip(),
        element.index() == 0 ? ucd : "");
  }

  /** A card that only describes a column, and whose damage need not stop us. */
  static String remark(Cards cards, String key) {
    try {
      return cards.text(key);
    } catch (BadInputException e) {
      return "";
    }
  }

  private static StoredCell cell(Cards cards, VectorCells.Element element, Form form, int start) {
    ByteOrder order = ByteOrder.BIG_ENDIAN;
    int index = element.index();
    int n = element.column() + 1;
    StoredCell.Kind kind =
        switch (form.count == 0 ? ' ' : form.type) {
          case 'L' -> StoredCell.Kind.LOGICAL;
          case 'X' -> StoredCell.Kind.BIT;
          case 'A' -> StoredCell.Kind.TEXT;
          case 'B' -> StoredCell.Kind.UNSIGNED;
          case 'I', 'J', 'K' -> StoredCell.Kind.SIGNED;
          case ' ' -> StoredCell.Kind.OTHER;
          default -> StoredCell.Kind.FLOAT;
        };
    if (kind == StoredCell.Kind.BIT) {
      return new StoredCell(kind, start + index / 8, 0x80 >> index % 8, order);
    }
    if (kind == StoredCell.Kind.TEXT) {
      return new StoredCell(kind, start, form.count, order);
    }
    String absent = cards.text("TNULL" + n).strip();
    return new StoredCell(
        kind,
        start + index * form.size(),
        form.size(),
        order,
        cards.number("TSCAL" + n, 1),
        cards.number("TZERO" + n, 0),
        absent.matches("[-+]?\\d+")
            ? OptionalLong.of(new BigInteger(absent).longValue())
            : OptionalLong.empty());
  }

  boolean isText(int column) {
    return cells.get(column).kind() == StoredCell.Kind.TEXT;
  }
}
