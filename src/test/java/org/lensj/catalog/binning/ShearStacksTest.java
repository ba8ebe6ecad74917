package org.lensj.catalog.binning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.report.Monitor;
import org.lensj.testing.Fields;
import org.lensj.testing.Messages;

class ShearStacksTest {
  private static final Grid GRID = Fields.square(64);
  private static final ShearField LENS = Fields.shear(Fields.TWO_CLUMPS, GRID);

  private static Planes stack(double[]... planes) {
    Map<String, double[]> images = new LinkedHashMap<>();
    Arrays.stream(planes).forEach(plane -> images.put("PLANE" + (images.size() + 1), plane));
    return new Planes(Planes.Kind.SHEAR, GRID, images, Provenance.NONE);
  }

  private static double noise(ShearField field) {
    double[] weight =
        ShearStacks.fromPlanes(stack(field.g1(), field.g2()), Monitor.SILENT).weight();
    return 1 / Math.sqrt(Arrays.stream(weight).max().orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.005, 0.3})
  void theSignalDoesNotInflateTheNoise(double sigma) {
    assertThat(noise(Fields.noisy(LENS, sigma, 1))).isCloseTo(sigma, withinPercentage(5));
  }

  @Test
  void aSparseStackGivesItsNoiseToo() {
    double[] weight =
        new SplittableRandom(1).doubles(GRID.size()).map(v -> v < 0.25 ? 1 : 0).toArray();
    ShearField sparse = Fields.shear(Fields.TWO_CLUMPS, GRID, Fields.everywhere(GRID), weight);
    assertThat(noise(Fields.noisy(sparse, 0.2, 2))).isCloseTo(0.2, withinPercentage(8));
  }

  @Test
  void noiseFreeShearGetsASmallFiniteNoise() {
    assertThat(noise(LENS)).isBetween(1e-6, 0.01 * Fields.std(LENS.g1()));
    assertThat(noise(LENS.withShear(new double[GRID.size()], new double[GRID.size()])))
        .isPositive()
        .isFinite();
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, 0, -99})
  void everyMaskedCellOfADenseStackIsAHole(double blank) {
    boolean[] seen = Fields.holed(GRID, Fields.tilted(GRID, 20), 0.15, 1);
    seen[GRID.size() / 2 + 30] = false;
    UnaryOperator<double[]> hide =
        g -> IntStream.range(0, g.length).mapToDouble(p -> seen[p] ? g[p] : blank).toArray();
    ShearField field =
        ShearStacks.fromPlanes(stack(hide.apply(LENS.g1()), hide.apply(LENS.g2())), Monitor.SILENT);
    assertThat(field.footprint()).isEqualTo(seen);
    assertThat(field.g1()).isEqualTo(Fields.shear(Fields.TWO_CLUMPS, GRID, seen).g1());
  }

  @Test
  void aWeightThatIsNoInverseVarianceDrawsAWarning() {
    ShearField noisy = Fields.noisy(LENS, 0.2, 3);
    Messages messages = new Messages();
    ShearStacks.fromPlanes(stack(noisy.g1(), noisy.g2(), noisy.weight()), messages);
    assertThat(messages.warnings).isEmpty();
    ShearStacks.fromPlanes(stack(noisy.g1(), noisy.g2(), LENS.weight()), messages);
    assertThat(messages.warnings).singleElement().asString().contains("0.2 times", "--weight none");
  }
}
