package org.lensj.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumeralsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      POINT | 1.5D-03        | 0.0015
      POINT | 0.25-100       | 2.5e-101
      POINT | +.5            | 0.5
      POINT | 1,234.5        | 1234.5
      COMMA | 1.234,5        | 1234.5
      COMMA | -1,5e2         | -150
      POINT | 0.5-           | -0.5
      POINT | -00:30:00      | -0.5
      POINT | 12h30m         | 12.5
      COMMA | -10 15 36,0    | -10.26
      POINT | 12.5 deg       | 12.5
      POINT | 0,5            | NaN
      POINT | 1d             | NaN
      POINT | 0x10           | NaN
      POINT | 1.2.3          | NaN
      POINT | 12:75:00       | NaN
      POINT | 2024-01-02     | NaN
      """)
  void spellings(Numerals numerals, String text, double value) {
    assertThat(numerals.of(text)).isCloseTo(value, withinPercentage(1e-12));
  }

  @Test
  void everyDoubleIsReadBack() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 3000; trial++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30));
      for (String format : List.of("%s", "%.18e", "%.12f")) {
        String text = String.format(Locale.ROOT, format, value);
        double exact = Double.parseDouble(text);
        assertThat(Numerals.COMMA.of(text.replace('.', ',')))
            .as(text)
            .isCloseTo(exact, within(2 * Math.ulp(exact)));
      }
    }
  }
}
