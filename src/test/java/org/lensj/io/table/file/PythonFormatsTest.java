package org.lensj.io.table.file;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.io.table.Column;
import org.lensj.report.BadInputException;

/** Files that Astropy, pyarrow, h5py and openpyxl wrote give the cells that went into them. */
class PythonFormatsTest {
  private static final int ROWS = 2500;

  @TempDir static Path folder;

  @BeforeAll
  static void write() throws IOException {
    PythonTables.write(folder);
  }

  private static Opened read(String name) {
    return Opened.file(folder.resolve(name));
  }

  private static double[] expected(IntToDoubleFunction cell) {
    return IntStream.range(0, ROWS).mapToDouble(cell).toArray();
  }

  static Stream<String> files() {
    return PythonTables.ALIKE.stream();
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyCellComesBack(String name) {
    Opened table = read(name);
    assertThat(table.names()).hasSize(10);
    assertSameCells(table);
  }

  @Test
  void soItDoesFromFpacksTiles() {
    assumeTrue(Files.exists(folder.resolve("tiled.fits.fz")), "Skipped: fpack is not installed.");
    Opened table = read("tiled.fits.fz");
    assertThat(table.numbers("small")).isEqualTo(expected(i -> i % 100 - 50));
    assertSameCells(table);
  }

  private static void assertSameCells(Opened table) {
    assertThat(table.numbers("ra")).containsExactly(expected(i -> 150 + i / 4096.0), within(1e-13));
    assertThat(table.numbers("g1")).isEqualTo(expected(i -> i % 7 == 3 ? NaN : i % 11 / 32.0));
    assertThat(table.numbers("flag")).isEqualTo(expected(i -> i % 3 * 0x1p30));
    assertThat(table.numbers("ok")).isEqualTo(expected(i -> 1 - i % 2));
    assertThat(table.numbers("e[1]")).isEqualTo(expected(i -> -i / 8.0));
    assertThat(table.texts("step"))
        .isEqualTo(
            IntStream.range(0, ROWS)
                .mapToObj(i -> List.of("noshear", "1p", "a b").get(i % 3))
                .toList());
    assertThat(table.texts("id")).endsWith(String.valueOf((1L << 62) + ROWS - 1));
    assertThat(table.messages().warnings).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("files")
  void aTruncatedFileIsRefused(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(folder.resolve(name));
    int length = bytes.length * 2 / 3;
    while (name.endsWith("ecsv") && bytes[length - 5] != '\n') {
      length++;
    }
    Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(bytes, length));
    assertThatThrownBy(() -> Opened.file(cut).numbers("ra"))
        .isInstanceOf(BadInputException.class)
        .hasMessageFindingMatch("truncated|damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"many.fits", "many.parquet", "many.h5"})
  void partsCoverEveryRowOnceInOrder(String name) {
    Opened table = read(name);
    int rows = (1 << 20) + 5;
    assertThat(table.table().parts()).hasSize(2);
    assertThat(table.table().rowCount()).hasValue(rows);
    assertThat(
            Arrays.mismatch(
                table.numbers("n"), IntStream.range(0, rows).asDoubleStream().toArray()))
        .isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "null_value.ecsv",
        "data_mask.ecsv",
        "null_value.fits",
        "data_mask.fits",
        "data_mask.h5",
        "data_mask.parquet"
      })
  void astropysMasksUnitsAndCoordinatesAreKept(String name) {
    Opened table = read(name);
    assertThat(table.numbers("g1")).containsExactly(0.25, NaN);
    assertThat(table.texts("note")).containsExactly("a \"b", "c d");
    assertThat(table.column("size").unit()).isEqualTo("arcsec");
    assertThat(table.frame("coord.ra")).isEqualTo("FK4 B1975");
    assertThat(table.frame("g1")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"table,FK5 J1975", "epoch,FK4 B1950", "columns,FK4 B1900", "galactic,Galactic"})
  void fitsKeywordsGiveTheFrame(String name, String frame) {
    assertThat(read("frame_" + name + ".fits").frame("ra")).isEqualTo(frame);
  }

  @Test
  void theRarerKindsOfCell() {
    Opened fits = read("kinds.fits");
    assertThat(fits.numbers("big")).containsExactly(1, 0x1p63);
    assertThat(fits.numbers("byte")).containsExactly(200, NaN);
    assertThat(fits.numbers("bits[2]")).containsExactly(0, 1);
    assertThat(fits.numbers("e[1]")).containsExactly(0.25, 0);
    assertThat(fits.numbers("ra")).containsExactly(10.5, 1);
    assertThat(fits.column("ra").unit()).isEqualTo(Column.SEXAGESIMAL);
    assertThat(read("heap.fits").numbers("e[1]")).containsExactly(2, NaN);
    assertThat(read("binary.vot").numbers("g1")).containsExactly(NaN, 2);
    assertThat(read("wrapped.ecsv").numbers("g1")).containsExactly(0.25, 0.5);

    Opened parquet = read("nested.parquet");
    assertThat(parquet.numbers("e[0]")).containsExactly(1, NaN, NaN, NaN, 5);
    assertThat(parquet.numbers("e[1]")).containsExactly(2, NaN, 4, NaN, 6);
    assertThat(parquet.numbers("shape.g1")).containsExactly(0.5, NaN, NaN, 1.5, 2.5);
    assertThat(parquet.numbers("half")).containsExactly(0.5, -1.5, 0x1p-20, 0, 2048);
    assertThat(parquet.numbers("exact")).containsOnly(-1.25);
  }

  @Test
  void aMasterFileSelectsTheRowsOfAnother() {
    Path shapes = folder.resolve("des.h5");
    Path master = folder.resolve("master.h5");
    for (Opened table : List.of(Opened.files(shapes, master), Opened.files(master, shapes))) {
      assertThat(table.numbers("ra")).startsWith(150);
      assertThat(table.numbers("index/select")).containsExactly(1, 0, 0, 1, 0);
    }
  }

  @Test
  void anHdf5GroupComesWithItsShearedCopiesAndItsIndex() {
    Opened table = read("des.h5");
    assertThat(table.numbers("ra")).startsWith(150);
    assertThat(table.numbers("sheared_1m/ra")).startsWith(152);
    assertThat(table.numbers("index/select")).containsExactly(0, 1, 0, 0, 1);
    assertThat(table.numbers("index/select_1p")).containsExactly(1, 0, 1, 0, 1);
    assertThat(table.messages().warnings)
        .isNotEmpty()
        .allMatch(line -> line.endsWith("left out: 'nz'."));
    assertThat(table.numbers("alias")).startsWith(31);
    assertThat(table.numbers("sparse")).containsExactly(-99, -99, 1, 1, -99);
    assertThat(table.column("ra").unit()).isEqualTo("deg");
    assertThat(table.frame("ra")).isEqualTo("FK4 B1950");
    for (String group : List.of("/catalog/metacal/sheared_1p", "sheared_1p")) {
      assertThat(Opened.file(folder.resolve("des.h5"), group).numbers("ra")).startsWith(151);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "elsewhere.parquet,another file ('snappy.parquet')",
    "brotli.parquet,BROTLI",
    "newest.h5,libver",
    "link.h5,external link",
    "external.h5,externally stored",
    "virtual.h5,virtual"
  })
  void whatLiesElsewhereOrCannotBeUnpackedIsRefusedByName(String name, String cause) {
    assertThatThrownBy(() -> read(name).numbers("ra")).hasMessageContaining(cause);
  }

  @Test
  void aWorkbooksCatalogueIsFoundAmongItsSheets() {
    Opened table = read("book.xlsx");
    assertThat(table.texts("name")).containsExactly("A 1 2", "B");
    assertThat(table.numbers("RA (hour)"))
        .containsExactly(new double[] {10.51, 10.5}, within(1e-9));
    assertThat(table.numbers("z")).containsExactly(NaN, 0.75);
    assertThat(table.numbers("g2")).containsExactly(-1e-5, 0.5);
    assertThat(table.numbers("ok")).containsExactly(1, 0);
    assertThat(table.numbers("g1")).containsExactly(0.25, NaN);
    assertThat(table.messages().warnings)
        .singleElement()
        .asString()
        .contains("Shapes", "line 5", "=E4*2");
  }
}
