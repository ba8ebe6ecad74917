package org.lensj.io.table.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.lensj.testing.Python;

/** The files that write_tables.py makes. */
public final class PythonTables {
  /** Those that hold the same table. */
  static final List<String> ALIKE =
      List.of(
          "plain.fits",
          "streams.fits.xz",
          "streams.fits.bz2",
          "streams.fits.zst",
          "plain.ecsv",
          "commas.ecsv",
          "snappy.parquet",
          "zstd.parquet",
          "gzip.parquet",
          "lz4.parquet",
          "none.parquet",
          "version2.parquet",
          "required.parquet",
          "compound.h5",
          "contiguous.h5",
          "gzip.h5",
          "lzf.h5",
          "growing.h5");

  private PythonTables() {}

  /** Writes them all, and gives one of each format. Skips the test where Python cannot. */
  public static List<Path> write(Path folder) throws IOException {
    try (InputStream script = PythonTables.class.getResourceAsStream("write_tables.py")) {
      Python.with("astropy", "pyarrow", "h5py", "openpyxl")
          .run(new String(script.readAllBytes(), StandardCharsets.UTF_8), folder);
    }
    return Stream.concat(
            ALIKE.stream(),
            Stream.of("nested.parquet", "book.xlsx", "binary.vot", "heap.fits", "tiled.fits.fz"))
        .map(folder::resolve)
        .filter(Files::exists)
        .toList();
  }
}
