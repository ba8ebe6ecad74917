package org.lensj.task.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import nom.tam.fits.BasicHDU;
import nom.tam.fits.BinaryTable;
import nom.tam.fits.Fits;
import nom.tam.fits.TableHDU;

/** FITS files from another writer than LensJ's. */
final class ForeignFits {
  private ForeignFits() {}

  static TableHDU<?> binary(SkyCatalog catalog) {
    return named(
        BinaryTable.fromColumnMajor(catalog.columns()).toHDU(), "RA", "DEC", "G1", "G2", "W");
  }

  static TableHDU<?> named(TableHDU<?> table, String... names) {
    for (int c = 0; c < names.length; c++) {
      table.setColumnName(c, names[c], "");
    }
    return table;
  }

  static Path save(Path folder, BasicHDU<?>... units) throws IOException {
    Path file = Files.createTempFile(folder, "foreign", ".fits");
    try (Fits fits = new Fits()) {
      Arrays.stream(units).forEach(fits::addHDU);
      fits.write(file.toFile());
    }
    return file;
  }
}
