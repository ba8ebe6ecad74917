package org.lensj.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.testing.Messages;

/** Bad rows go, with a count, and leave the clean catalogue's stack. */
class CleaningTest {
  private static final SkyCatalog CLEAN = SkyCatalog.ordinary(500);

  @TempDir Path folder;
  private final Messages messages = new Messages();

  private ShearField read(String more, String options) throws IOException {
    return Runs.read(
            Files.writeString(folder.resolve("dirty.csv"), CLEAN.csv() + more), options, messages)
        .field();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      201.3,-33.2,NaN,0.1,1       | 1   | dropnan
      201.3,-33.2,0.1,-inf,1      | 1   | dropnan
      201.3,,0.1,0.1,1            | 1   | dropnan
      201.3,-33.2,0.1,0.1,#DIV/0! | 1   | dropnan
      201.3#,-33.2#,-99,-99,1     | 300 | dropplaceholder
      201.3,-33.2,0.1,9.999,1     | 1   | dropplaceholder
      201.3,-33.2,1e30,0,1        | 1   | dropplaceholder
      -99,-33.2#,0.1#,0.2,1       | 60  | dropplaceholder
      201.3,-33.2,0.1,0.1,9999    | 1   | dropplaceholder
      201.3#,-33.2#,0,0,1         | 40  | droppile
      201.3#,-33.2#,-1,-1,1       | 9   | droppile
      0,0,0.1#,0.2,1              | 50  | droppile
      201.3,-133.2,0.1,0.1,1      | 1   | dropposition
      21.3,-33.2,0.1,0.1,1        | 1   | dropstray
      201.3,-33.2,4,5,1           | 1   | dropshape
      201.3,-33.2,0.1,0.1,0       | 1   | dropweight
      201.3#,-33.2#,0.1#,0.2,-1   | 200 | dropweight
      """)
  void eachFaultIsDroppedAndCounted(String row, int count, String key) throws IOException {
    ShearField clean = read("", "");
    String more =
        IntStream.range(0, count)
            .mapToObj(n -> row.replaceAll("(?<=\\d)#", String.format("%03d", n)) + "\n")
            .collect(Collectors.joining());
    ShearField dirty = read(more, "");
    assertThat(dirty.provenance().entries())
        .containsEntry(key, "" + count)
        .containsEntry("dropped", "" + count)
        .containsEntry("nrows", "" + (500 + count));
    assertThat(Stream.concat(messages.infos.stream(), messages.warnings.stream()))
        .anyMatch(line -> line.contains("Dropped " + count + " "));
    assertThat(dirty.grid()).isEqualTo(clean.grid());
    assertThat(dirty.g1()).containsExactly(clean.g1(), within(1e-9));
    assertThat(dirty.weight()).containsExactly(clean.weight(), within(1e-6));
  }

  @Test
  void calibratedShearAboveOneIsDataButSuchAChiIsNot() throws IOException {
    assertThat(read("201.3,-33.2,1.9,-1.2,1\n", "").provenance().number("dropped")).isZero();
    assertThat(read("201.3,-33.2,0.8,0.7,1\n", "--shape chi").provenance().number("dropshape"))
        .isEqualTo(1);
  }

  @Test
  void roundedShapesAreNoPiles() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("rounded.txt"), SkyCatalog.ordinary(5000).lines("%s %s %.1f %.1f"));
    assertThat(Runs.read(file, "").field().provenance().number("dropped")).isZero();
  }

  @Test
  void duplicatesAreReportedAndKept() throws IOException {
    String again =
        CLEAN.lines("%s,%s,%s,%s,%s").lines().limit(30).collect(Collectors.joining("\n"));
    assertThat(read(again, "").provenance().entries())
        .containsEntry("duplicates", "30")
        .containsEntry(Provenance.GALAXIES, "530");
    assertThat(messages.warnings).singleElement().asString().contains("30 rows are duplicates");
    assertThat(read(CLEAN.lines("%.6f,%.6f,%s,%s,%s"), "").provenance().number("nearduplicates"))
        .isBetween(450.0, 505.0);
  }

  @Test
  void aDamagedRowIsNamedByItsLine() throws IOException {
    read("201.3,-33.2,about 0.1,0.1,1\n", "");
    assertThat(messages.warnings)
        .singleElement()
        .asString()
        .contains("line 502", "column 3", "'about 0.1'");
  }

  @Test
  void errorsAndPsfShapesAreNeverTakenForTheShear() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("wide.csv"),
            "ra_err,psf_e1,psf_e2,e1_err,e2_err,RAJ2000,DEJ2000,ngmix_e1,ngmix_e2,recal_weight\n"
                + CLEAN.lines("1,2,3,4,5,%s,%s,%s,%s,%s"));
    assertThat(Inputs.columns(file).guesses().values())
        .containsExactly("RAJ2000", "DEJ2000", "ngmix_e1", "ngmix_e2", "recal_weight");
  }
}
