package org.lensj.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lensj.cosmos.Lens;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.mapping.direct.KaiserSquires;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;
import org.lensj.testing.Estimators;
import org.lensj.testing.Fields;

/**
 * Properties that hold for any shear, tried on seeded noise in grids of random shape, with and
 * without holes.
 */
class SymmetryTest {
  private static final MapSettings SMOOTHED = new MapSettings(1.5, false, 0);

  /** What the iterative solvers leave. */
  private static final double TOLERANCE = 0.01;

  static Stream<String> finiteField() {
    return Stream.of(
        "mp", "ml", "ss", "fourier", "kernel-a", "kernel-b", "kernel-c", "kernel-disc");
  }

  static Stream<String> linear() {
    return Stream.concat(finiteField(), Stream.of("ks93", "periodic"));
  }

  private static List<ShearField> fields() {
    return IntStream.range(0, 4)
        .mapToObj(
            seed -> {
              SplittableRandom random = new SplittableRandom(seed);
              Grid grid = Grid.centred(random.nextInt(14, 28), random.nextInt(14, 28), 1, null);
              return Estimators.whiteNoise(
                  grid, Fields.holed(grid, Fields.everywhere(grid), seed % 2 * 0.05, seed), seed);
            })
        .toList();
  }

  @ParameterizedTest
  @MethodSource("linear")
  void theMapIsLinearInTheShear(String method) {
    for (ShearField one : fields()) {
      ShearField other = Estimators.whiteNoise(one.grid(), one.footprint(), 99);
      ShearField mixed =
          one.withShear(
              Vectors.add(Vectors.times(2, one.g1()), -3, other.g1()),
              Vectors.add(Vectors.times(2, one.g2()), -3, other.g2()));
      assertThat(
              Fields.error(
                  map(method, mixed),
                  Vectors.add(Vectors.times(2, map(method, one)), -3, map(method, other)),
                  one))
          .isLessThan(TOLERANCE);
    }
  }

  @ParameterizedTest
  @MethodSource("linear")
  void aMirroredSkyGivesTheMirroredMap(String method) {
    for (ShearField field : fields()) {
      int nx = field.grid().nx();
      assertFollows(method, field, field.grid(), p -> p - p % nx + nx - 1 - p % nx, 1, -1);
    }
  }

  @ParameterizedTest
  @MethodSource("linear")
  void aQuarterTurnOfTheSkyTurnsTheMap(String method) {
    for (ShearField field : fields()) {
      int nx = field.grid().nx();
      int ny = field.grid().ny();
      assertFollows(
          method,
          field,
          Grid.centred(ny, nx, 1, null),
          p -> (ny - 1 - p % ny) * nx + p / ny,
          -1,
          -1);
    }
  }

  @ParameterizedTest
  @MethodSource("finiteField")
  void aConstantShearMakesNoMass(String method) {
    for (ShearField field : fields()) {
      double[] map =
          map(
              method,
              Fields.shear(
                  (x, y) -> new Lens.Sample(0, 0.3, -0.2), field.grid(), field.footprint()));
      assertThat(
              IntStream.range(0, map.length)
                  .filter(p -> field.footprint()[p])
                  .mapToDouble(p -> Math.abs(map[p]))
                  .max()
                  .orElseThrow())
          .isLessThan(1e-8);
    }
  }

  @ParameterizedTest
  @MethodSource("linear")
  void turningEveryShapeBy45DegreesMovesEIntoB(String method) {
    for (ShearField field : fields()) {
      Observation turned =
          Observation.of(field.withShear(Vectors.times(-1, field.g2()), field.g1()));
      double[] bMode =
          new Pipeline(Estimators.named(method, field.grid()), turned, SMOOTHED, Monitor.SILENT)
              .bMode();
      assertThat(Fields.error(bMode, map(method, field), field)).isLessThan(1e-9);
    }
  }

  @Test
  void kaiserSquiresGivesTheBModeOfItsOnePass() {
    Observation data = Observation.of(fields().get(1));
    PairedInversion inversion = new KaiserSquires(2).prepare(data, 0, Monitor.SILENT);
    assertThat(inversion.modes(data).b())
        .containsExactly(inversion.kappa(data.turned()), within(1e-12));
  }

  /** Moves the sky, given where each new pixel comes from and what that does to γ1 and γ2. */
  private static void assertFollows(
      String method,
      ShearField field,
      Grid grid,
      IntUnaryOperator source,
      double sign1,
      double sign2) {
    UnaryOperator<double[]> move =
        image -> IntStream.range(0, grid.size()).map(source).mapToDouble(p -> image[p]).toArray();
    boolean[] footprint = new boolean[grid.size()];
    IntStream.range(0, grid.size())
        .forEach(p -> footprint[p] = field.footprint()[source.applyAsInt(p)]);
    ShearField moved =
        new ShearField(
            grid,
            Vectors.times(sign1, move.apply(field.g1())),
            Vectors.times(sign2, move.apply(field.g2())),
            move.apply(field.weight()),
            footprint,
            Provenance.NONE);
    assertThat(Fields.error(map(method, moved), move.apply(map(method, field)), moved))
        .isLessThan(TOLERANCE);
  }

  private static double[] map(String method, ShearField field) {
    return new Pipeline(
            Estimators.named(method, field.grid()), Observation.of(field), SMOOTHED, Monitor.SILENT)
        .estimate()
        .kappa();
  }
}
