package org.lensj.measure.mass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lensj.measure.mass.MockFields.QUICK;
import static org.lensj.measure.mass.MockFields.cluster;
import static org.lensj.measure.mass.MockFields.sources;
import static org.lensj.measure.mass.MockFields.survey;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lensj.cosmos.EllipticalLens;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockCluster.Member;
import org.lensj.cosmos.NfwHalo;
import org.lensj.sky.Point;

class ShearCellsTest {
  private static final List<Point> ORIGIN = List.of(new Point(0, 0));

  @Test
  void theCellsModelIsTheMeanOfTheirGalaxiesExactShear() {
    ClusterField field =
        ClusterField.of(sources(cluster(Member.round(0, 0, 1e15, 4)), survey(12, 60, 0), 1), QUICK);
    ShearCells cells = new ShearCells(field, ORIGIN);
    double[] model = cells.predict(List.of(field.plane().halo(1e15, 4)));
    double overlap = 0;
    double power = 0;
    for (int i = 0; i < model.length; i++) {
      assertThat(model[i])
          .isCloseTo(cells.shapes[i], within(0.02 * Math.hypot(model[i], model[i ^ 1])));
      overlap += model[i] * cells.shapes[i];
      power += model[i] * model[i];
    }
    assertThat(overlap / power).isCloseTo(1, within(0.003));
  }

  @Test
  void theQuadrupolesAreWhatASlightEllipticityAdds() {
    ClusterField field = ClusterField.of(sources(cluster(), survey(12, 10, 0.2), 1), QUICK);
    ShearCells cells = new ShearCells(field, ORIGIN);
    NfwHalo round = new NfwHalo(0, 0, 0.2, 1.5);
    List<double[]> both = CellCovariance.quadrupoles(round, cells);
    for (int part = 0; part < 2; part++) {
      // (a − b)/(a + b) is 0.002, a hundredth of the rms.
      Lens squeezed = new EllipticalLens(round, 0.998 / 1.002, part * Math.PI / 4);
      Lens unsqueezed = new EllipticalLens(round, 1, 0);
      for (int c = 0; c < cells.count; c++) {
        Lens.Sample added = squeezed.plus(unsqueezed.times(-1)).at(cells.x[c], cells.y[c]);
        assertThat(both.get(part)[2 * c]).isCloseTo(100 * added.g1(), within(2e-4));
        assertThat(both.get(part)[2 * c + 1]).isCloseTo(100 * added.g2(), within(2e-4));
      }
    }
  }

  @Test
  void theCovarianceWhitensALineOfSight() {
    double squares = 0;
    int count = 0;
    for (int seed = 0; seed < 4; seed++) {
      ClusterField field =
          ClusterField.of(
              sources(cluster().withLineOfSight(0.8), survey(12, 60, 0.03), seed), QUICK);
      ShearCells cells = new ShearCells(field, ORIGIN);
      double[] white = new CellCovariance(field, cells, List.of()).whitened(cells.shapes);
      squares += Arrays.stream(white).map(value -> value * value).sum();
      count += white.length;
    }
    assertThat(squares / count).isCloseTo(1, within(0.15));
  }
}
