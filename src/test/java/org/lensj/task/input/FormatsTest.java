package org.lensj.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import nom.tam.fits.AsciiTable;
import nom.tam.fits.BasicHDU;
import nom.tam.fits.BinaryTable;
import nom.tam.fits.Fits;
import nom.tam.fits.TableHDU;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.data.Galaxies;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.report.Table;
import org.lensj.task.Arguments;
import org.lensj.task.Outputs;
import org.lensj.task.Task;
import org.lensj.testing.Fields;
import org.lensj.testing.Messages;

/** One catalogue gives one map, however it was saved. */
class FormatsTest {
  private static final SkyCatalog CATALOG = SkyCatalog.ordinary(500);
  private static final String MAP = "--method ks93 --smooth 0.6 ";

  @TempDir static Path folder;
  private static Path plain;
  private static Planes reference;

  @BeforeAll
  static void mapThePlainFile() throws IOException {
    plain = Files.writeString(folder.resolve("plain.csv"), CATALOG.csv());
    reference = Runs.map(plain, MAP, new Messages());
    assertThat(Runs.separation(Runs.peak(reference, Planes.KAPPA), CATALOG.lens())).isLessThan(0.5);
  }

  static Stream<Spellings.Spelling> spellings() {
    return Stream.of(
            Spellings.spreadsheets(CATALOG),
            Spellings.programs(CATALOG),
            Spellings.conventions(CATALOG))
        .flatMap(List::stream);
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void text(Spellings.Spelling spelling) throws IOException {
    assertSameMap(
        Files.write(folder.resolve("any name.dat"), spelling.bytes()), spelling.options());
  }

  @Test
  void gzippedFitsTableInALaterHdu() throws IOException {
    Path file =
        fits(
            Fits.makeHDU(new float[8][8]),
            ForeignFits.named(
                BinaryTable.fromColumnMajor(new Object[] {new int[3]}).toHDU(), "junk"),
            ForeignFits.binary(CATALOG));
    Path packed = folder.resolve("table.fits.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(file, out);
    }
    assertSameMap(packed, "");
  }

  @Test
  void asciiFitsTable() throws IOException {
    assertSameMap(
        fits(
            ForeignFits.named(
                AsciiTable.fromColumnMajor(CATALOG.columns()).toHDU(),
                "RA",
                "DEC",
                "G1",
                "G2",
                "W")),
        "");
  }

  @Test
  void scaledNullAndVectorColumns() throws IOException {
    int count = CATALOG.rows().size() + 1;
    int[] dec = new int[count];
    float[][] shape = new float[count][2];
    for (int g = 0; g < count - 1; g++) {
      double[] row = CATALOG.rows().get(g);
      dec[g] = (int) Math.round((row[1] + 33) / 1e-9);
      shape[g] = new float[] {(float) row[2], (float) row[3]};
    }
    dec[count - 1] = -200_000_000;
    double[] ra = Arrays.copyOf(CATALOG.column(0), count);
    ra[count - 1] = 201.3;
    double[] weight = Arrays.copyOf(CATALOG.column(4), count);
    weight[count - 1] = 2;
    TableHDU<?> table =
        ForeignFits.named(
            BinaryTable.fromColumnMajor(new Object[] {new boolean[count], shape, ra, dec, weight})
                .toHDU(),
            "ok",
            "e",
            "ra",
            "dec",
            "weight");
    table.addValue("TSCAL4", 1e-9, "");
    table.addValue("TZERO4", -33.0, "");
    table.addValue("TNULL4", dec[count - 1], "");
    Path file = fits(table);
    assertSameMap(file, "");
    assertThat(Runs.read(file, "--ra 3 --dec 4").field().provenance().number("dropnan"))
        .isEqualTo(1);
  }

  @Test
  void namesThatDifferOnlyInCase() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("case.csv"),
            "ra,dec,g1,g2,w,RA\n"
                + CATALOG.changed(r -> r[4] = r[0] + 1).lines("%s,%s,%s,%s,1,%s"));
    Messages messages = new Messages();
    double first = Runs.read(file, "", messages).grid().sky().ra();
    assertThat(messages.infos).anyMatch(line -> line.contains("ra, RA") && line.contains("--ra"));
    assertThat(Runs.read(file, "--ra RA").grid().sky().ra() - first).isCloseTo(1, within(2e-4));
    assertThatThrownBy(() -> Runs.read(file, "--ra Ra")).hasMessageContaining("fits 2 columns");
  }

  @Test
  void severalCataloguesInOneFileNeedAChoice() throws IOException {
    TableHDU<?> second = ForeignFits.binary(CATALOG);
    second.addValue("EXTNAME", "DEEP", "");
    Path file = fits(ForeignFits.binary(CATALOG), second);
    assertThatThrownBy(() -> Runs.read(file, "")).hasMessageContainingAll("--hdu", "2 'DEEP'");
    assertSameMap(file, "--hdu deep");
    assertSameMap(file, "--hdu 1");
  }

  @Test
  void resultsTable() {
    Table table =
        new Table(
            "Results",
            List.of("RA", "Dec", "g1", "g2", "Weight"),
            CATALOG.rows().stream()
                .map(r -> List.<Object>of(r[0], r[1], r[2], "" + r[3], r[4]))
                .toList());
    Observation data = Inputs.shear(table, new Arguments(Inputs.OPTIONS, Map.of()), new Messages());
    assertThat(data.field().g2()).containsExactly(Runs.read(plain, "").field().g2(), within(1e-9));
    assertThat(Inputs.columns(table).guesses())
        .containsEntry("dec", "Dec")
        .containsEntry("weight", "Weight");
  }

  @Test
  void imagejEllipsesHaveYRunningDown() {
    SplittableRandom random = new SplittableRandom(1);
    List<List<Object>> rows =
        IntStream.range(0, 50)
            .mapToObj(n -> List.<Object>of(random.nextDouble(100), 2.0 * n, 3.0, 1.0, 45.0))
            .toList();
    Table table = new Table("Results", List.of("X", "Y", "Major", "Minor", "Angle"), rows);
    Galaxies galaxies =
        Inputs.shear(table, new Arguments(Inputs.OPTIONS, Map.of()), new Messages()).galaxies();
    assertThat(galaxies.y()[10]).isEqualTo(-20);
    assertThat(galaxies.e2()[10]).isCloseTo(0.5, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp", "ks93", "ss"})
  void theSavedStackGivesTheSameMap(String method) {
    Task bin = new BinTask();
    Path stack = folder.resolve("stack.fits");
    Outputs.run(bin, Runs.arguments(bin.options(), plain, "--out " + stack), new Messages());
    Planes direct = Runs.map(plain, "--method " + method, new Messages());
    Planes saved = Runs.map(stack, "--method " + method, new Messages());
    assertThat(saved.first()).containsExactly(direct.first(), within(1e-5));
    assertThat(saved.provenance().entries()).containsAllEntriesOf(direct.provenance().entries());
  }

  @Test
  void theAssumedOrderIsPrinted() throws IOException {
    Path file = Files.writeString(folder.resolve("bare.txt"), CATALOG.lines("%s %s %s %s %s"));
    Messages messages = new Messages();
    Runs.read(file, "", messages);
    assertThat(messages.infos.get(0))
        .contains("no header", "--ra 1 --dec 2 --g1 3 --g2 4 --weight 5");
    assertThat(Inputs.columns(file).names()).containsExactly("1", "2", "3", "4", "5");
  }

  private static void assertSameMap(Path file, String options) {
    Messages messages = new Messages();
    Planes map = Runs.map(file, MAP + options, messages);
    assertThat(messages.warnings).isEmpty();
    assertThat(map.grid().size()).isEqualTo(reference.grid().size());
    assertThat(Runs.separation(Runs.onSky(map.grid(), 0), Runs.onSky(reference.grid(), 0)))
        .isLessThan(1e-4);
    double[] seen = Arrays.stream(reference.first()).filter(Double::isFinite).toArray();
    assertThat(map.first()).containsExactly(reference.first(), within(0.002 * Fields.std(seen)));
  }

  private static Path fits(BasicHDU<?>... units) throws IOException {
    return ForeignFits.save(folder, units);
  }
}
