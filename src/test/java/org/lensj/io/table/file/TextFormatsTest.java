package org.lensj.io.table.file;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.io.table.Column;
import org.lensj.io.table.DeclaredFrame;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.JoinedTable;
import org.lensj.sky.Frame;

/** Text tables that declare their columns' places, units, nulls and frames. */
class TextFormatsTest {
  @TempDir Path folder;

  @Test
  void aTileIsReadOnceAndItsExtraColumnsAreNamed() throws IOException {
    Path first = Files.writeString(folder.resolve("a.csv"), "ra,dec,g1,g2\n1,2,0.1,0.2\n");
    Path other = Files.writeString(folder.resolve("b.csv"), "RA,dec,g1,g2,w\n3,4,0.1,0.2,5\n");
    Opened table = Opened.files(first, other, folder.resolve("./a.csv"));
    assertThat(table.numbers("ra")).containsExactly(1, 3);
    assertThat(table.messages().warnings)
        .anyMatch(line -> line.contains("given twice"))
        .anyMatch(line -> line.endsWith("not read: 'w'."));
  }

  private Opened read(String text) throws IOException {
    return Opened.text(folder, text);
  }

  @ParameterizedTest
  @ValueSource(strings = {",", " ", "\t"})
  void aRowThatItsNameMakesACommentIsWarnedOf(String separator) throws IOException {
    Opened table =
        read(
            """
            #name,ra,dec,z
            #1,150.1,30.1,0.3
            A2,150.2,30.2,0.3
            # Seen in 2019 and 2021
            "#3",150.3,30.3,0.3
            !4,150.4,30.4,0.3
            """
                .replace(",", separator));
    assertThat(table.texts("name")).containsExactly("A2", "#3");
    assertThat(table.messages().warnings).singleElement().asString().contains("2, from line 2 on");
  }

  @Test
  void aRowOfNumbersIsCommentedOutWithoutAWarning() throws IOException {
    Opened table = read("ra,dec,z\n150.1,30.1,0.3\n#150.2,30.2,0.3\n150.3,30.3,0.3\n");
    assertThat(table.numbers("ra")).containsExactly(150.1, 150.3);
    assertThat(table.messages().warnings).isEmpty();
  }

  @Test
  void ipacKeepsEmptyCellsNullsAndBlanksInPlace() throws IOException {
    Opened table =
        read(
            """
            \\EQUINOX = 'B1950'
            \\ A comment, 12 34
            |  name   |   ra  |--dec--|  z  |  g1  |  g2  |
            |  char   | double| double| real| real | real |
            |         |  hour |  deg  |     |      |      |
            |  null   |  null |  null | -99 | null | -9   |
             SDSS J1 2  10.125  30.500         0.010  0.020
             #2         10.250 -30.250 -99.0 -0.030   -9.0
                        10.375  30.750  0.75   null
            """);
    assertThat(table.texts("name")).containsExactly("SDSS J1 2", "#2", "");
    assertThat(table.numbers("dec")).containsExactly(30.5, -30.25, 30.75);
    assertThat(table.numbers("z")).containsExactly(NaN, NaN, 0.75);
    assertThat(table.numbers("g1")).containsExactly(0.01, -0.03, NaN);
    assertThat(table.numbers("g2")).containsExactly(0.02, NaN, NaN);
    assertThat(table.column("ra").unit()).isEqualTo("hour");
    assertThat(table.frame("ra")).isEqualTo("FK4 B1950");
    assertThat(table.messages().warnings).isEmpty();
  }

  @Test
  void aMinusUnderABarStaysWithItsNumberAndARowOutOfPlaceIsReported() throws IOException {
    Opened table =
        read(
            """
            | ra  | dec | g1  | g2  |
             150.1-30.25 0.011 0.021
             150.2 30.50-0.012 0.022
             150.  30.7 -0.013 0.023
             150.4 30.75 0.014 0.024
            """);
    assertThat(table.numbers("g1")).containsExactly(NaN, NaN, -0.013, 0.014);
    assertThat(table.messages().warnings)
        .singleElement()
        .asString()
        .contains("2 of the 4", "line 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HEAD\n-------- ----- ----- ---- ----- -----\n",
        "======== ===== ===== ==== ===== =====\nHEAD\n======== ===== ===== ==== ===== =====\n",
        "Galaxies behind Abell 2744\n\nHEAD\n           deg   deg\n--------|-----|-----|----|-----|-----\n",
        "#name       ra   dec    z    g1    g2\n#------- ----- ----- ---- ----- -----\n"
      })
  void aRuleGivesTheColumnsPlaces(String header) throws IOException {
    Opened table =
        read(
            header.replace("HEAD", "name        ra   dec    z    g1    g2")
                + """
                A 2744 1 150.1  30.1      0.011 0.021
                b        150.2  30.2     -0.012 0.022
                         150.3  30.3 0.75 0.013 0.023
                """
                + (header.startsWith("=") ? header.substring(0, 38) : ""));
    assertThat(table.names()).containsExactly("name", "ra", "dec", "z", "g1", "g2");
    assertThat(table.numbers("z")).containsExactly(NaN, NaN, 0.75);
    assertThat(table.numbers("g1")).containsExactly(0.011, -0.012, 0.013);
  }

  @Test
  void aRuleThatTheRowsIgnoreIsOnlyDecoration() throws IOException {
    Opened table =
        read("ra dec g1 g2\n-- --- -- --\n150.1 30.1 0.011 0.021\n150.2 30.2 0.012 0.022\n");
    assertThat(table.numbers("g1")).containsExactly(0.011, 0.012);
  }

  @Test
  void anEmptyCellBetweenBlanksWithNoRuleIsNotReadAsTheNextOne() throws IOException {
    Opened table =
        read(
            "ra dec z g1 g2 band\n"
                + "150.1 30.1 0.75 0.011 0.021 r\n".repeat(3)
                + "150.1 30.1      0.011 0.021 r\n");
    assertThat(table.numbers("g1")).containsExactly(0.011, 0.011, 0.011, NaN);
    assertThat(table.messages().warnings).singleElement().asString().contains("line 5");
  }

  @Test
  void numbersInNamesDoNotMakeBlanksTheSeparator() throws IOException {
    Opened table =
        read("name\tra\tdec\tg1\tg2\n" + "Abell 2744 17 b\t150.1\t30.1\t0.011\t0.021\n".repeat(2));
    assertThat(table.numbers("g1")).containsExactly(0.011, 0.011);
  }

  @Test
  void quotesBetweenBlanksKeepANameWholeAndAnEmptyCellInPlace() throws IOException {
    Opened table =
        read("name ra dec z g1 g2\n" + "\"A 1\" 150.1 30.1 \"\" 0.011 0.021\n".repeat(3));
    assertThat(table.numbers("g1")).containsExactly(0.011, 0.011, 0.011);
  }

  @Test
  void daophotRecordsGoOnAfterABackslash() throws IOException {
    Opened table =
        read(
            """
            #K IRAF = NOAO/IRAFV2.10 version %-23s
            #N ID   XCENTER  YCENTER  MAG     \\
            #U ##   pixels   pixels   magnitudes \\
            #F %-5d %-8.3f   %-8.3f   %-7.3f  \\
            #
            #N      G1       G2      \\
            #U      ##       ##      \\
            #F      %-11.3f  %-7.3f
            #
            1    1234.5674321.125INDEF   \\
                 0.011 0.021
            2    12.500  14.250  21.500  \\
                       -0.022
            """);
    assertThat(table.numbers("YCENTER")).containsExactly(4321.125, 14.25);
    assertThat(table.numbers("MAG")).containsExactly(NaN, 21.5);
    assertThat(table.numbers("G1")).containsExactly(0.011, NaN);
    assertThat(table.numbers("G2")).containsExactly(0.021, -0.022);
    assertThat(table.column("XCENTER").unit()).isEqualTo("pixels");
  }

  private static final String JOURNAL =
      """
      Title: Shapes
      ================================================================================
      Byte-by-byte Description of file: table1.dat
      --------------------------------------------------------------------------------
         Bytes Format Units  Label  Explanations
      --------------------------------------------------------------------------------
         1-  2 I2     h      RAh    Hour of right ascension
                                     (B1950) (1)
         3-  4 I2     min    RAm    Minute
         5-  8 F4.1   s      RAs    Second
             9 A1     ---    DE-    Sign
        10- 11 I2     deg    DEd    Degree
        12- 13 I2     arcmin DEm    Arcminute
        14- 15 I2     arcsec DEs    Arcsecond
        16- 20 F5.2   ---    g1     [-1/1]?=-9.99 Shape
        21- 25 F5.2   ---    g2     ? Shape
      --------------------------------------------------------------------------------
      Note (1): 1234567890 1234567890
      --------------------------------------------------------------------------------
      """;

  @Test
  void aJournalsPositionsAreJoinedWithTheirSignAndFrame() throws IOException {
    Opened table = read(JOURNAL + "103036.0-003036-0.01-0.02\n0000 0.0+123000-9.99\n");
    assertThat(table.numbers("RAdeg")).containsExactly(new double[] {157.65, 0}, within(1e-12));
    assertThat(table.numbers("DEdeg")).containsExactly(new double[] {-0.51, 12.5}, within(1e-12));
    assertThat(table.numbers("g1")).containsExactly(-0.01, NaN);
    assertThat(table.numbers("g2")).containsExactly(-0.02, NaN);
    assertThat(table.frame("DEdeg")).isEqualTo("FK4 B1950");
    assertThatThrownBy(() -> read(JOURNAL)).hasMessageContaining("ReadMe");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RAh,RAm,RAs,DE-,DEd,DEm,DEs,g1,g2\n10,30,36.0,-,0,30,36,0.01,0.02\n",
        "RAh,RAm,RAs,DEd,DEm,DEs,g1,g2\n10,30,36.0,-00,30,36,0.01,0.02\n",
        "RAh RAm DE- DEd DEm g1 g2\n10 30.6 - 0 30.6 0.01 0.02\n"
      })
  void soAreThoseOfAnyOtherTable(String text) throws IOException {
    assertThat(read(text).numbers("RAdeg")).containsExactly(new double[] {157.65}, within(1e-12));
    assertThat(read(text).numbers("DEdeg")).containsExactly(new double[] {-0.51}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t"})
  void aQuotedNameMayBeWrapped(String separator) throws IOException {
    Opened table =
        read(
            "\"RA\r\n(deg)\",\"Dec\n\n(deg)\",g1,g2,mag\n150.1,30.1,0.011,0.021,21\n"
                .replace(",", separator));
    assertThat(table.names()).hasSize(5).startsWith("RA (deg)").endsWith("g1", "g2", "mag");
    assertThat(table.table().headerless()).isFalse();
    assertThat(table.numbers("mag")).containsExactly(21);
  }

  @ParameterizedTest
  @ValueSource(strings = {" # BCG", "#BCG", " the BCG", " ! 2 3"})
  void aCommentMayFollowLenstoolsReference(String comment) throws IOException {
    Opened table = read("#REFERENCE 3 150.0 60.0" + comment + "\n1 36.0 72.0 1.1 0.9 40 1.0 0\n");
    assertThat(table.numbers("ra")).containsExactly(new double[] {149.98}, within(1e-9));
    assertThat(table.numbers("dec")).containsExactly(new double[] {60.02}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Right ascension (J2000)|FK5 J2000",
        "Right ascension (1950)|FK4 B1950",
        "Right ascension, equinox 1975|FK4 B1975",
        "Right ascension (FK5, Equinox=J1975.0)|FK5 J1975",
        "Right ascension (ICRS) at Ep=J2016.0|ICRS",
        "Right ascension at epoch J2015.5 (J2000)|FK5 J2000",
        "Right ascension, epoch 1950.0|FK4 B1950",
        "Galactic longitude|Galactic",
        "Right ascension in MACS J2129, from Smith (1998)|"
      })
  void aDescriptionMayNameTheFrame(String description, String frame) {
    assertThat(
            DeclaredFrame.inWords(description).on(Column.named("ra")).frame().map(Frame::toString))
        .isEqualTo(Optional.ofNullable(frame));
  }

  @Test
  void aTablesFrameYieldsToANameAndAnOddEpochIsADate() throws IOException {
    String rows = "\nra,dec,RAJ2000,g1\n150.1,30.1,150.8,0.01\n";
    assertThat(read("# EPOCH = 1950." + rows).frame("ra")).isEqualTo("FK4 B1950");
    assertThat(read("# RADESYS = FK4" + rows).frame("RAJ2000")).isEmpty();
    assertThat(read("# frame: 12" + rows).frame("ra")).isEmpty();
    Opened dated = read("# EPOCH = 2015.5" + rows);
    assertThat(dated.frame("ra")).isEmpty();
    assertThat(dated.numbers("ra")).containsExactly(150.1);
    assertThat(dated.messages().warnings).singleElement().asString().contains("2015.5", "EQUINOX");
  }

  @Test
  void tilesAreJoinedByTheirColumnsNames() throws IOException {
    InputTable first = read("ra,dec,g1,ok\n150.1,30.1,0.01,True\n").table();
    Opened both =
        new Opened(JoinedTable.of(List.of(first, read("ok,dec,RA\nFalse,30.2,150.2\n").table())));
    assertThat(both.numbers("ra")).containsExactly(150.1, 150.2);
    assertThat(both.numbers("ok")).containsExactly(1, 0);
    assertThatThrownBy(() -> both.numbers("g1")).hasMessageContaining("has no column 'g1'");
    InputTable older = read("# EQUINOX = 1950\nra,dec,g1,ok\n150.1,30.1,0.01,True\n").table();
    assertThatThrownBy(() -> new Opened(JoinedTable.of(List.of(first, older))).numbers("ra"))
        .hasMessageContaining("another coordinate frame");
  }
}
