package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.report.UsageException;
import org.lensj.task.Option;

class MacroOptionsTest {
  private static final List<Option<?>> OPTIONS =
      List.of(Option.text("name", "", ""), Option.text("e1", "", ""), Option.flag("on", "", ""));

  @Test
  void readsImageJsThreeSpellingsAndABareSwitch() {
    assertThat(MacroOptions.parse(" a=1  name=[x [y] e1=2]\tb='p q' on col_e1=3 c= ", OPTIONS))
        .containsExactlyInAnyOrderEntriesOf(
            Map.of(
                "a", "1", "name", "x [y] e1=2", "b", "p q", "on", "true", "col_e1", "3", "c", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {"name=[a b|no ]", "name='a b|quote", "e1=1 e1=2|twice", "name|needs a value"})
  void refusesWhatImageJWouldPassOver(String text, String message) {
    assertThatThrownBy(() -> MacroOptions.parse(text, OPTIONS))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anyTextSurvivesRecordingAndDamagedTextIsOnlyEverAUsageError() {
    SplittableRandom random = new SplittableRandom(7);
    String letters = "[]'\" =\\\ta,";
    for (int trial = 0; trial < 5000; trial++) {
      StringBuilder text = new StringBuilder();
      random
          .ints(1 + random.nextInt(8), 0, letters.length())
          .forEach(k -> text.append(letters.charAt(k)));
      Map<String, String> values = Map.of("name", text.toString(), "e1", "3");
      assertThat(MacroOptions.parse(MacroOptions.format(values), OPTIONS)).isEqualTo(values);
      Throwable thrown = catchThrowable(() -> MacroOptions.parse(text.toString(), OPTIONS));
      assertThat(thrown == null || thrown instanceof UsageException).as(text.toString()).isTrue();
    }
  }
}
