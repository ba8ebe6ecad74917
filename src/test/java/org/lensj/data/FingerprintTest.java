package org.lensj.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lensj.data.Fingerprint.Fate;
import org.lensj.data.Fingerprint.Match;

class FingerprintTest {
  private static final int NX = 50;
  private static final int NY = 40;

  private final double[] plane = new Random(1).doubles(NX * NY).toArray();
  private final Fingerprint saved =
      Fingerprint.parse(Fingerprint.of(plane, NX, NY).text()).orElseThrow();

  @Test
  void editedPixelsAreStillInPlace() {
    assertThat(find(NX, NY, 1, (i, j) -> j * NX + i).inPlace()).isTrue();
    assertThat(find(NX, NY, -2.5, (i, j) -> j * NX + i).inPlace()).isTrue();
    assertThat(find(NX, NY, 1, (i, j) -> i < 35 ? -1 : j * NX + i).inPlace()).isTrue();
  }

  @Test
  void flipsAndTurnsAreFoundEvenAfterRescaling() {
    for (double factor : new double[] {1, 3}) {
      assertThat(find(NX, NY, factor, (i, j) -> (NY - 1 - j) * NX + i).fate())
          .isEqualTo(Fate.TURNED);
      assertThat(find(NX, NY, factor, (i, j) -> NX * NY - 1 - j * NX - i).fate())
          .isEqualTo(Fate.TURNED);
      assertThat(find(NY, NX, factor, (i, j) -> i * NX + NX - 1 - j).fate()).isEqualTo(Fate.TURNED);
    }
  }

  @Test
  void shiftsAndCropsAreMeasured() {
    assertThat(find(NX, NY, 1, (i, j) -> i < 3 ? -1 : j * NX + i - 3))
        .isEqualTo(new Match(Fate.UPRIGHT, -3, 0));
    assertThat(find(25, 20, 1, (i, j) -> (j + 7) * NX + i + 11))
        .isEqualTo(new Match(Fate.UPRIGHT, 11, 7));
  }

  @Test
  void otherPixelsAreNotRecognised() {
    double[] other = new Random(2).doubles(NX * NY).toArray();
    assertThat(saved.findIn(other, NX, NY).fate()).isEqualTo(Fate.UNKNOWN);
  }

  private Match find(int nx, int ny, double factor, IntBinaryOperator source) {
    double[] moved =
        IntStream.range(0, nx * ny)
            .map(p -> source.applyAsInt(p % nx, p / nx))
            .mapToDouble(p -> p < 0 ? 0 : factor * plane[p])
            .toArray();
    return saved.findIn(moved, nx, ny);
  }
}
