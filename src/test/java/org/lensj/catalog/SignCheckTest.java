package org.lensj.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.RandomField;
import org.lensj.data.Flip;
import org.lensj.data.Grid;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.testing.Fields;
import org.lensj.testing.Messages;

class SignCheckTest {
  private static final Grid GRID = Fields.square(48);

  private static List<String> warnings(ShearField field) {
    Messages messages = new Messages();
    SignCheck.run(field, messages);
    return messages.warnings;
  }

  private static ShearField flipped(ShearField field, Flip flip) {
    return field.withShear(
        Arrays.stream(field.g1()).map(g -> flip.sign1() * g).toArray(),
        Arrays.stream(field.g2()).map(g -> flip.sign2() * g).toArray());
  }

  private static ShearField observe(Lens lens, long seed) {
    return Fields.noisy(
        Fields.shear(lens, GRID, Fields.tilted(GRID, 7.0 * (seed % 6))), 0.15, seed);
  }

  @ParameterizedTest
  @EnumSource(Flip.class)
  void theMendingFlipIsNamed(Flip flip) {
    for (long seed = 0; seed < 6; seed++) {
      assertThat(warnings(flipped(observe(Fields.TWO_CLUMPS, seed), flip)))
          .hasSize(flip == Flip.NONE ? 0 : 1)
          .allMatch(line -> line.contains("--flip " + flip.word() + ":"));
    }
  }

  @ParameterizedTest
  @EnumSource(Flip.class)
  void aMaskedCoreMisleadsTheMapButNotTheAdvice(Flip flip) {
    boolean[] seen = new boolean[GRID.size()];
    for (int p = 0; p < seen.length; p++) {
      seen[p] = Math.hypot(GRID.centre(p).x(), GRID.centre(p).y()) > 6 * GRID.pixel();
    }
    Lens strong = new IsothermalSphere(0, 0, 2.4 * GRID.pixel(), 0.1 * GRID.pixel());
    for (long seed = 0; seed < 3; seed++) {
      ShearField field = Fields.noisy(Fields.shear(strong, GRID, seen), 0.085, seed);
      assertThat(warnings(flipped(field, flip)))
          .hasSize(flip == Flip.NONE ? 0 : 1)
          .allMatch(line -> line.contains("--flip " + flip.word() + ":"));
    }
  }

  @Test
  void blankFieldsAreQuiet() {
    for (long seed = 0; seed < 100; seed++) {
      assertThat(warnings(observe((x, y) -> new Lens.Sample(0, 0.03, 0), seed))).isEmpty();
    }
  }

  @Test
  void aGaussianFieldHasNoPeakToGoByButItsPowerTells() {
    Grid grid = Fields.square(64);
    int falseAlarms = 0;
    for (long seed = 0; seed < 15; seed++) {
      ShearField field = Fields.shear(new RandomField(grid, 0.02, 1, seed), grid);
      falseAlarms += warnings(field).size();
      assertThat(warnings(flipped(field, Flip.G2)))
          .singleElement()
          .asString()
          .containsPattern("--flip g[12]");
    }
    // About one such field in a hundred has a void as deep as a cluster is high.
    assertThat(falseAlarms).isLessThanOrEqualTo(1);
  }

  @Test
  void exchangedComponentsAreNamed() {
    ShearField field = observe(Fields.TWO_CLUMPS, 1);
    assertThat(warnings(field.withShear(field.g2(), field.g1())))
        .singleElement()
        .asString()
        .contains("exchanged");
  }

  @Test
  void theAdviceCountsFromTheOriginalData() {
    ShearField field =
        flipped(observe(Fields.TWO_CLUMPS, 1), Flip.BOTH)
            .with(Provenance.NONE.with(Flip.KEY, "g1"));
    assertThat(warnings(field)).singleElement().asString().contains("--flip g2");
  }
}
