package org.lensj.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import nom.tam.fits.BinaryTable;
import nom.tam.fits.BinaryTableHDU;
import nom.tam.fits.NullDataHDU;
import nom.tam.util.FitsOutputStream;
import org.lensj.report.BadInputException;
import org.lensj.report.Table;
import org.lensj.report.Text;

/** Result tables as FITS binary tables. */
public final class FitsTable {
  private FitsTable() {}

  /** Writes a whole FITS file, and leaves the stream open. */
  public static void write(Table table, OutputStream out) throws IOException {
    BinaryTable data = new BinaryTable();
    for (int c = 0; c < table.columns().size(); c++) {
      int column = c;
      data.addColumn(array(table.rows().stream().map(row -> row.get(column)).toList()));
    }
    BinaryTableHDU unit = data.toHDU();
    for (int c = 0; c < table.columns().size(); c++) {
      unit.setColumnName(c, table.columns().get(c), null);
    }
    FitsOutputStream fits = new FitsOutputStream(out);
    new NullDataHDU().write(fits);
    unit.write(fits);
    fits.flush();
  }

  private static Object array(List<Object> cells) {
    if (cells.stream().allMatch(Number.class::isInstance)) {
      return cells.stream().mapToDouble(cell -> ((Number) cell).doubleValue()).toArray();
    }
    String[] texts =
        cells.stream().map(cell -> cell.equals("") ? " " : cell.toString()).toArray(String[]::new);
    for (String text : texts) {
      if (!text.matches("[ -~]*")) {
        throw new BadInputException(
            "A FITS table holds only ASCII, and so not "
                + Text.quoted(text)
                + ". Save the table as CSV.");
      }
    }
    return texts;
  }
}
