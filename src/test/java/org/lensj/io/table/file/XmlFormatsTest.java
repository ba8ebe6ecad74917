package org.lensj.io.table.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** VOTables and workbooks: their frames, and that nothing but the file itself is read. */
class XmlFormatsTest {
  private static final String SECRET = "0.4242";

  @TempDir Path folder;

  private static String votable(String before, String ref, String data) {
    return """
        <VOTABLE version="1.4"><RESOURCE>%s<TABLE>
        <FIELD ID="a" name="ra" datatype="double" %2$s/><FIELD ID="d" name="dec" datatype="double" %2$s/>
        <FIELD name="g1" datatype="double"/><FIELD name="g2" datatype="double"/>
        <DATA>%3$s</DATA></TABLE></RESOURCE></VOTABLE>
        """
        .formatted(before, ref, data);
  }

  private static String row(String g1) {
    return "<TABLEDATA><TR><TD>150</TD><TD>30</TD><TD>" + g1 + "</TD><TD>0</TD></TR></TABLEDATA>";
  }

  private String other() throws IOException {
    return Files.writeString(folder.resolve("other"), SECRET).toUri().toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "<COOSYS ID='s' system='eq_FK4'/><COOSYS ID='t' system='ICRS'/>|ref='s'|FK4 B1950",
        "<COOSYS ID='s' system='eq_FK5' equinox='J1975' epoch='J2015'/>|``|FK5 J1975",
        "<COOSYS ID='s' system='ICRS' epoch='J2016'/>|``|ICRS",
        "<COOSYS ID='s' system='galactic'/>|ref='s'|Galactic",
        "<COOSYS ID='t' system='ICRS'/><COOSYS ID='s' system='FK4'><FIELDref ref='a'/></COOSYS>|``|FK4 B1950",
        "<RESOURCE><COOSYS ID='s' system='eq_FK4'/></RESOURCE>|``|``"
      })
  void aCoosysGivesTheFrame(String systems, String ref, String frame) throws IOException {
    assertThat(Opened.text(folder, votable(systems, ref, row("0.1"))).frame("ra")).isEqualTo(frame);
  }

  @Test
  void aFrameThatIsUnknownOrInDoubtIsRefusedByName() throws IOException {
    Opened ecliptic =
        Opened.text(folder, votable("<COOSYS ID='s' system='ecl_FK5'/>", "", row("0")));
    Opened two =
        Opened.text(
            folder,
            votable(
                "<COOSYS ID='s' system='eq_FK4'/><COOSYS ID='t' system='ICRS'/>", "", row("0")));
    assertThatThrownBy(() -> ecliptic.frame("ra")).hasMessageContaining("ecl_FK5");
    assertThatThrownBy(() -> two.frame("ra")).hasMessageContaining("eq_FK4 or ICRS");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "<!DOCTYPE VOTABLE [<!ENTITY e SYSTEM 'OTHER'>]>|&e;|external entity",
        "<!DOCTYPE VOTABLE [<!ENTITY % e SYSTEM 'OTHER'> %e;]>|0|external entity",
        "<!DOCTYPE VOTABLE SYSTEM 'OTHER'>|0|external DTD",
        "<!DOCTYPE VOTABLE SYSTEM 'VOTable.dtd'>|&e;|external entity",
        "``|<xi:include href='OTHER' parse='text'/>|XInclude"
      })
  void nothingIsFetchedForACell(String doctype, String cell, String kind) throws IOException {
    Files.writeString(folder.resolve("VOTable.dtd"), "<!ENTITY e '" + SECRET + "'>");
    String text = (doctype + votable("", "", row(cell))).replace("OTHER", other());
    assertThatThrownBy(() -> Opened.text(folder, text))
        .hasMessageContainingAll(kind, "nothing but the file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"BINARY", "BINARY2", "FITS"})
  void norForTheRows(String kind) throws IOException {
    String text = votable("", "", "<%s><STREAM href='%s'/></%1$s>".formatted(kind, other()));
    assertThatThrownBy(() -> Opened.text(folder, text)).hasMessageContaining("STREAM href");
  }

  @Test
  void theStandardsDtdAndTheFilesOwnEntitiesDoNoHarm() throws IOException {
    Files.writeString(folder.resolve("VOTable.dtd"), "no DTD, and never read");
    String doctype =
        "<!DOCTYPE VOTABLE SYSTEM '%s' [<!ENTITY e '0.25'>]>"
            .formatted(folder.resolve("VOTable.dtd").toUri());
    assertThat(Opened.text(folder, doctype + votable("", "", row("&e;"))).numbers("g1"))
        .containsExactly(0.25);
  }

  @Test
  void aCutOffTableIsRefusedOrWarnedOf() throws IOException {
    String text = votable("<INFO name='QUERY_STATUS' value='OVERFLOW'/>", "", row("0.1"));
    Opened table = Opened.text(folder, text);
    assertThat(table.numbers("g1")).containsExactly(0.1);
    assertThat(table.messages().warnings).singleElement().asString().contains("overflowed");
    assertThatThrownBy(() -> Opened.text(folder, text.substring(0, text.indexOf("</TABLEDATA"))))
        .hasMessageContaining("truncated");
  }

  @Test
  void aWorkbookFetchesNothingEither() throws IOException {
    assertThat(Opened.file(workbook("", "0.25")).numbers("g1")).containsExactly(0.25);
    Path file = workbook("<!DOCTYPE worksheet [<!ENTITY e SYSTEM '" + other() + "'>]>", "&e;");
    assertThatThrownBy(() -> Opened.file(file).numbers("g1")).hasMessageContaining("XML entity");
  }

  private Path workbook(String doctype, String g1) throws IOException {
    String names =
        Stream.of("ra", "dec", "g1")
            .map(name -> "<c t='inlineStr'><is><t>" + name + "</t></is></c>")
            .collect(Collectors.joining());
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml", "<Types/>",
            "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='s' sheetId='1' r:id='a'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='s.xml'/></Relationships>",
            "xl/s.xml",
                "%s<worksheet><sheetData><row r='1'>%s</row><row r='2'><c><v>150</v></c><c><v>30</v></c><c><v>%s</v></c></row></sheetData></worksheet>"
                    .formatted(doctype, names, g1));
    Path file = folder.resolve("book.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }
}
