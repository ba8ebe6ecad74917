package org.lensj.mapping.halo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lensj.numerics.Vectors;

class HartleyTest {
  private static final int NX = 5;
  private static final int NY = 7;
  private final Hartley box = new Hartley(NX, NY, 8, 12);
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void spectraAreTheHartleySums() {
    double[][] images = {random.doubles(NX * NY).toArray(), random.doubles(NX * NY).toArray()};
    double[][] spectra = {box.spectrum(images[0]), box.spectrum(images[1])};
    for (int n = 0; n < 2; n++) {
      double[] image = images[n];
      double[] expected = box.filter((kx, ky) -> hartley(image, kx, ky) / Math.sqrt(box.modes()));
      assertThat(spectra[n]).containsExactly(expected, within(1e-12));
      assertThat(box.image(spectra[n])).containsExactly(image, within(1e-12));
    }
  }

  @Test
  void combiningIsTheAdjointOfFiltering() {
    double[][] filters = new double[3][];
    Arrays.setAll(filters, f -> box.filter((kx, ky) -> Math.cos(f + kx * kx + 3 * ky * ky)));
    double[][] images = new double[3][];
    Arrays.setAll(images, f -> random.doubles(NX * NY).toArray());
    double[] spectrum = random.doubles(box.modes()).toArray();
    double[][] filtered = box.filtered(spectrum, filters);
    assertThat(IntStream.range(0, 3).mapToDouble(f -> Vectors.dot(filtered[f], images[f])).sum())
        .isCloseTo(Vectors.dot(spectrum, box.combined(images, filters)), within(1e-10));
  }

  private static double hartley(double[] image, double kx, double ky) {
    double sum = 0;
    for (int p = 0; p < image.length; p++) {
      int row = p / NX;
      double phase = 2 * Math.PI * (kx * (p % NX) + ky * row);
      sum += image[p] * (Math.cos(phase) + Math.sin(phase));
    }
    return sum;
  }
}
