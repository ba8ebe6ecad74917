package org.lensj.task.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.report.Table;
import org.lensj.task.Arguments;
import org.lensj.task.Task;
import org.lensj.testing.Messages;

/** The paper's study against an independent NumPy implementation of it. */
class CompareTaskTest {
  private static final int DRAWS = 150;

  /** The fewest draws behind any reference value. */
  private static final int REFERENCE_DRAWS = 60;

  /** The real degrees of freedom in the rings k = 0, 1, 2 and 5. */
  private static final int[] MODES = {1, 8, 12, 28};

  private static Table table;

  @BeforeAll
  static void compare() {
    Task task = new CompareTask();
    table =
        task.run(
                new Arguments(task.options(), Map.of("noise", String.valueOf(DRAWS))),
                new Messages())
            .tables()
            .get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "ks93,0.4 0.9 1.0 1.0",
    "kernel-b,0.7 1.5 1.7 1.5",
    "kernel-c,3.5 1.6 1.6 1.4",
    "kernel-a,17 2.0 1.7 1.3",
    "ss,1.0 3.6 1.4 1.0",
    "fourier,1.1 2.8 1.1 1.0",
    "ml,0.6 1.2 1.0 1.0",
    "mp,0.5 1.1 1.0 0.9"
  })
  void noisePowerAgreesWithinTheSamplingError(String method, String expected) {
    List<String> columns = List.of("power_k0", "power_k1", "power_k2", "power_k5");
    for (int n = 0; n < columns.size(); n++) {
      double value = Double.parseDouble(expected.split(" ")[n]);
      double sampling = value * Math.sqrt(2.0 / MODES[n] * (1.0 / DRAWS + 1.0 / REFERENCE_DRAWS));
      assertThat(table.number(row(method), columns.get(n)))
          .as(columns.get(n))
          .isCloseTo(value, within(0.05 + 2.5 * sampling));
    }
  }

  @Test
  void onlyKaiserSquiresIsBiased() {
    assertThat(table.number(row("ks93"), "error")).isCloseTo(0.299, within(0.002));
    assertThat(table.number(row("ks93"), "error_holes")).isGreaterThan(0.35);
    IntStream.range(0, table.rows().size())
        .filter(row -> row != row("ks93"))
        .forEach(
            row ->
                assertThat(Math.max(table.number(row, "error"), table.number(row, "error_holes")))
                    .isLessThan(0.005));
  }

  private static int row(String method) {
    return table.rows().stream().map(row -> row.get(0)).toList().indexOf(method);
  }
}
