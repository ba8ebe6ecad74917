package org.lensj.catalog.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.catalog.columns.Cells;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.MemoryTable;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Table;

class ExpressionTest {
  private static final InputTable ROW =
      new MemoryTable(
          new Table(
              "row",
              List.of("z", "FLAGS", "step", "S/N", "g[1]", "gap", "note_1", "order"),
              List.of(List.of(0.5, 6, "noshear", 12, -0.25, Double.NaN, 3, 4))));

  private static double value(String text) {
    Cells cells = new Cells(ROW);
    Formula formula = Expression.parse("--where", text).compile(cells);
    double[] value = new double[1];
    ROW.scan(cells.numbers(), cells.texts(), (n, t) -> value[0] = formula.of(n, t), Monitor.SILENT);
    return value[0];
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '@',
      textBlock =
          """
      1 + 2*3 - 4/8                    ; 6.5
      1/2                              ; 0.5
      -2^2                             ; -4
      2**3**2                          ; 512
      10^-1*3                          ; 0.3
      2 - -z                           ; 2.5
      010 + .5e1 + 0x10                ; 31
      -7 % 3                           ; 2
      flags & 4 == 4                   ; 1
      flags & 1 == 0                   ; 1
      flags & ~2                       ; 4
      bit(flags, 1) + (flags >> 2)     ; 2
      0.3 < z < 0.4                    ; 0
      0.3 < z <= 0.5                   ; 1
      (z > 0) & ~(flags == 0)          ; 1
      z > 1 or not flags = 0 AND true  ; 1
      note_1 + order                   ; 7
      step == "noshear"                ; 1
      '1p' != step                     ; 1
      `S/N` + "S/N" + $4               ; 36
      "S/N" == 12                      ; 1
      g[1]                             ; -0.25
      max(z, 2, 1) + hypot(3, 4)       ; 7
      if(z > 1, 10, log10(100))        ; 2
      gap > 0 || z > 0                 ; 1
      gap > 0 && z > 1                 ; 0
      isnan(gap != 1) + isnan(!gap)    ; 2
      """)
  void itComputes(String text, double expected) {
    assertThat(value(text)).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '@',
      textBlock =
          """
      z > 0 && flgs == 0   # 10 # the nearest is 'FLAGS'
      z >                  # 4  # A value is missing
      (z > 0               # 7  # not closed
      z > 0)               # 6  # no opening
      z 2                  # 3  # An operator is needed
      z; z                 # 2  # An operator is needed
      step == "a           # 9  # quote
      sqr(z)               # 1  # the nearest is 'sqrt'
      sqrt(z, 2)           # 1  # one value
      z > 0 & flags < 2    # 7  # Join conditions with &&
      System.exit(1)       # 1  # no function
      """)
  void aMistakeIsShownAtItsPlace(String text, int place, String reason) {
    assertThatThrownBy(() -> value(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("--where, at character " + place + ":", reason)
        .hasMessageEndingWith("\n  " + " ".repeat(place - 1) + "^");
  }

  @Test
  void lengthAndNestingAreLimited() {
    assertThat(value("(".repeat(50) + "z" + ")".repeat(50))).isEqualTo(0.5);
    assertThat(value("z" + "+z".repeat(150))).isEqualTo(75.5);
    assertThat(value("-".repeat(150) + "z")).isEqualTo(0.5);
    assertThatThrownBy(() -> value("(".repeat(51) + "z" + ")".repeat(51)))
        .hasMessageContaining("50 deep");
    assertThatThrownBy(() -> value("z+".repeat(151) + "z")).hasMessageContaining("150 operators");
    assertThatThrownBy(() -> value("z".repeat(2001))).hasMessageContaining("limit is 2000");
  }

  @Test
  void anyJumbleIsComputedOrRefused() {
    String[] words =
        "z flags step 'a' 2 ( ) ( ) , + - ^ < == & && ! not max if ` \" [ $".split(" ");
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int trial = 0; trial < 3000; trial++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + trial % 7, 0, words.length).forEach(w -> text.append(words[w]).append(' '));
      try {
        value(text.toString());
      } catch (BadInputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 2950);
  }
}
