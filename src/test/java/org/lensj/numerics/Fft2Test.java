package org.lensj.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Fft2Test {
  @ParameterizedTest
  @CsvSource({
    "8,8,8,8,0.5",
    "7,11,7,11,0.5",
    "5,9,12,15,0.5",
    "9,6,18,10,0.2",
    "20,3,48,3,0.5",
    "5,24,6,24,0.3"
  })
  void agreesWithTheDefiningSum(int nx, int ny, int boxX, int boxY, double band) {
    double[] real = new Random(1).doubles(nx * ny).toArray();
    double[] imaginary = new Random(2).doubles(nx * ny).toArray();
    Fft2 fft = new Fft2(nx, ny, boxX, boxY, band);
    double[][] spectrum = fft.newSpectrum();
    fft.forward(real, imaginary, spectrum);
    for (int c = 0; c < fft.columns(); c++) {
      for (int e = 0; e < boxY; e++) {
        double sum = 0;
        for (int p = 0; p < real.length; p++) {
          double phase = 2 * Math.PI * (fft.kx(c) * (p % nx) + fft.ky(e) * (p / nx));
          sum += real[p] * Math.cos(phase) + imaginary[p] * Math.sin(phase);
        }
        assertThat(spectrum[c][2 * e]).isCloseTo(sum, within(1e-10));
      }
      assertThat(Math.sin(Math.PI * (fft.kx(c) + fft.kx(fft.oppositeColumn(c)))))
          .isCloseTo(0, within(1e-12));
    }
  }

  @Test
  void aRoundTripMultipliesByTheArea() {
    double[] image = new Random(3).doubles(150 * 131).toArray();
    double[] back = new double[image.length];
    Fft2 fft = new Fft2(150, 131, 192, 200);
    double[][] spectrum = fft.newSpectrum();
    fft.forward(image, null, spectrum);
    fft.throughImage(spectrum, (j, row) -> {});
    fft.inverse(spectrum, back, null);
    assertThat(Arrays.stream(back).map(v -> v / fft.area() / fft.area()).toArray())
        .containsExactly(image, within(1e-10));
  }
}
