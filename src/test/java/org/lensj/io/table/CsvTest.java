package org.lensj.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lensj.report.Table;

class CsvTest {
  @Test
  void namesStayTextAndNumbersStayNumbers() throws IOException {
    StringBuilder text = new StringBuilder();
    Csv.write(
        new Table(
            "Masses",
            List.of("name", "mass"),
            List.of(
                List.of("a, \"b\"\nc", -1.5e14),
                List.of("=1+1", 3),
                List.of("plain", Double.NaN),
                List.of("ra", 198.7718331))),
        text);
    assertThat(text)
        .hasToString(
            "name,mass\n\"a, \"\"b\"\"\nc\",-1.5E+14\n'=1+1,3\nplain,NaN\nra,198.7718331\n");
  }
}
