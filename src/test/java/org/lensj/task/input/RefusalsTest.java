package org.lensj.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.data.ShearField;
import org.lensj.report.BadInputException;

class RefusalsTest {
  private static final SkyCatalog CATALOG = SkyCatalog.ordinary(60);

  @TempDir Path folder;

  /** A file's text, the options, and what the error must say. */
  record Case(String text, String options, String... expected) {
    @Override
    public String toString() {
      return expected[0];
    }
  }

  static Stream<Case> cases() {
    String csv = CATALOG.csv();
    return Stream.of(
        new Case("", "", "is empty"),
        new Case("ra,dec,g1,g2\n", "", "no rows"),
        new Case("ra,dec,g1,g2\n10,20,0.1,0.2\n", "", "only one row"),
        new Case("\u0089PNG\r\n\u001a\n\0\0\0", "", "binary"),
        new Case("PK\3\4....", "", "truncated workbook"),
        new Case("1 ".repeat(600_000), "", "line 1", "limit"),
        new Case("1,".repeat(20_000), "", "limit of 10000 columns"),
        new Case(csv + "201.3,-33.", "", "truncated", "line 62"),
        new Case(csv + "\"open,1,2\n", "", "quote", "line 62"),
        new Case("SIMPLE  =                    T", "", "truncated"),
        new Case("<VOTABLE><RESOURCE><TABLE><FIELD", "", "damaged or truncated"),
        new Case(csv.replaceFirst("g2", "size"), "", "--g1 and --g2", "4 'size'"),
        new Case(csv, "--weight nope", "no column 'nope'", "--weight", "5 'weight'"),
        new Case(csv, "--g1 6", "no column '6'"),
        new Case(csv, "--g1 3 --g2 3", "used twice"),
        new Case(csv, "--ra 1 --x 1", "not both"),
        new Case(csv, "--pixel 1 --size 32", "--pixel or --size"),
        new Case(csv, "--pixel 1e-9", "--pixel", "8192"),
        new Case(csv, "--pixel 50", "--pixel", "limits"),
        new Case(csv, "--raunit hour", "impossible position", "--raunit"),
        new Case(csv, "--ra 2 --dec 1", "impossible position"),
        new Case(csv, "--g2file other.fits", "--g2file"),
        new Case(
            "ra,dec,e1_a,e2_a,e1_b,e2_b\n" + CATALOG.lines("%s,%s,%s,%s,%3$s,%4$s"),
            "",
            "e1_a, e1_b",
            "--g1"),
        new Case(
            "# dec ra g1 g2\n" + CATALOG.lines("%2$s %1$s %3$s %4$s %5$s"),
            "",
            "no header that fits"),
        new Case(CATALOG.lines("%6$d %s %s %s %s"), "", "median size", "--ra"),
        new Case(CATALOG.lines("%s %s %s %s %3$s"), "", "often negative", "--weight none"),
        new Case(
            "ra,dec,g1,g2,w\n" + CATALOG.lines("%s,%s,%s,%s,"), "", "no numbers", "--weight none"),
        new Case(csv.replace(",-0.", ",minus 0."), "", "cannot be read", "'minus 0."),
        new Case(CATALOG.changed(r -> r[4] = 0).csv(), "", "60 with a weight", "--weight"),
        new Case("x,y,g1,g2\n" + CATALOG.lines("%s,7,%3$s,%4$s"), "", "one line"),
        new Case(CATALOG.changed(r -> r[0] = 360 * (r[4] % 1)).csv(), "", "60 degrees"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theErrorNamesTheCause(Case bad) throws IOException {
    Path file =
        Files.writeString(folder.resolve("bad.csv"), bad.text(), StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> Runs.read(file, bad.options()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(bad.expected());
  }

  @Test
  void aMissingFileOrAFolder() {
    assertThatThrownBy(() -> Runs.read(folder.resolve("gone.csv"), ""))
        .hasMessageContainingAll("gone.csv", "does not exist");
    assertThatThrownBy(() -> Runs.read(folder, "")).hasMessageContaining("folder");
  }

  @Test
  void damagedFilesAreReadOrRefusedAndNeverCrash() throws IOException {
    List<byte[]> files = new ArrayList<>();
    Stream.of(
            Spellings.spreadsheets(CATALOG),
            Spellings.programs(CATALOG),
            Spellings.conventions(CATALOG))
        .flatMap(List::stream)
        .forEach(spelling -> files.add(spelling.bytes()));
    Path file = Files.writeString(folder.resolve("damaged"), CATALOG.csv());
    byte[] stack =
        Files.readAllBytes(
            Runs.save(ShearStacks.toPlanes(Runs.read(file, "--size 8").field()), file));
    byte[] table = Files.readAllBytes(ForeignFits.save(folder, ForeignFits.binary(CATALOG)));
    files.addAll(Collections.nCopies(8, stack));
    files.addAll(Collections.nCopies(8, table));
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    int trials = 300;
    for (int trial = 0; trial < trials; trial++) {
      Files.write(file, damaged(files.get(trial % files.size()), random));
      try {
        ShearField field = Runs.read(file, "").field();
        assertThat(
                Stream.of(field.g1(), field.g2(), field.weight())
                    .flatMapToDouble(Arrays::stream)
                    .allMatch(Double::isFinite))
            .isTrue();
      } catch (BadInputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(trials / 10, trials * 9 / 10);
  }

  private static byte[] damaged(byte[] whole, SplittableRandom random) {
    byte[] bytes =
        random.nextInt(5) == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole.clone();
    String marks = ",;\t \n\r\"'#.-+eE0199:()[]|=/\u00e9";
    for (int n = 1 << random.nextInt(7); n > 0 && bytes.length > 0; n--) {
      int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 200));
      bytes[at] = (byte) marks.charAt(random.nextInt(marks.length()));
    }
    return bytes;
  }
}
