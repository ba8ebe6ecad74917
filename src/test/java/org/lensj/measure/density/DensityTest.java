package org.lensj.measure.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lensj.catalog.binning.Binning;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockCluster;
import org.lensj.cosmos.MockCluster.Member;
import org.lensj.cosmos.MockSurvey;
import org.lensj.cosmos.SourceDistribution;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.measure.Positions;
import org.lensj.measure.Samples;
import org.lensj.measure.aperture.Aperture;
import org.lensj.measure.aperture.ShearSum;
import org.lensj.report.Table;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.sky.SkyProjection;
import org.lensj.task.map.AnyMapTask;
import org.lensj.task.measure.ApertureTask;
import org.lensj.task.measure.Bench;

/** An elliptical halo with a subhalo, which no model of round haloes fits, on a 20′ field. */
class DensityTest {
  private static final Grid GRID = Grid.centred(64, 64, 20.0 / 64, new SkyProjection(150, 30));
  private static final MockSurvey SURVEY = new MockSurvey(GRID, 25, 0.01, List.of(), true);
  private static final MockCluster CLUSTER =
      MockCluster.of(
          0.3,
          SourceDistribution.ofDepth(0.35),
          new Member(0, 0, 1.2e15, 4, 0.7, 0.5),
          Member.round(-2, 1.5, 4e13, 8));
  private static final Observation DATA = observed(CLUSTER, SURVEY);
  private static final Point MIDDLE = new Point(0, 0);

  private static Observation observed(MockCluster cluster, MockSurvey survey) {
    return Binning.bin(cluster.galaxies(survey, 1), GRID, survey.footprint(), Provenance.NONE);
  }

  /** The true mean Σ, summed over a fine grid. */
  private static double meanSigma(Region region) {
    Grid fine = Grid.centred(200, 200, 0.05, null);
    double[] share = fine.coverage(region);
    Lens lens = CLUSTER.lens();
    double sum =
        IntStream.range(0, share.length)
            .filter(p -> share[p] > 0)
            .mapToDouble(p -> share[p] * lens.at(fine.centre(p).x(), fine.centre(p).y()).kappa())
            .sum();
    return CLUSTER.plane().sigmaCrit() * sum * 0.05 * 0.05 / region.area();
  }

  private static double mass(Region region) {
    return CLUSTER.plane().mass(meanSigma(region) / CLUSTER.plane().sigmaCrit(), region.area());
  }

  @Test
  void anyRoiHoldsItsTrueMassAndTheOldColumnsStay() {
    Region[] rois = {
      Region.circle("core", MIDDLE, 1),
      Region.circle("wide", MIDDLE, 4),
      Region.rectangle("box", -3, -0.7, 1, 2.2)
    };
    Bench bench = new Bench(DATA, rois);
    Table table = bench.table(new ApertureTask(), "zl=0.3 zs=z total=true");
    Table plain = new Bench(DATA, rois).table(new ApertureTask(), "zl=0.3 zs=z");
    assertThat(table.columns()).endsWith("cosmic_err", "total_mass", "total_mass_err");
    for (int row = 0; row < rois.length; row++) {
      assertThat(table.number(row, "total_mass")).isCloseTo(mass(rois[row]), withinPercentage(4));
      assertThat(table.rows().get(row)).startsWith(plain.rows().get(row).toArray());
    }
    assertThat(table.number(1, "mass")).isLessThan(0.9 * mass(rois[1]));
    assertThat(bench.messages.warnings).noneMatch(warning -> warning.contains("--total"));
  }

  @Test
  void aBlankFieldHasNoSheetAndBothKindsOfNoise() {
    MockSurvey noisy = new MockSurvey(GRID, 25, 0.25, List.of(), true);
    Bench bench = new Bench(observed(MockCluster.of(0.3, SourceDistribution.at(1)), noisy));
    Table table =
        bench.table(new ApertureTask(), "center=150,30 radius=2 outer=8 zl=0.3 zs=1 total=true");
    assertThat(bench.messages.infos).anyMatch(info -> info.contains("No halo is significant"));
    assertThat(table.number(0, "total_mass"))
        .isCloseTo(table.number(0, "mass"), withinPercentage(0.01));
    double growth =
        Math.hypot(1, table.number(0, "cosmic_err") / table.number(0, "delta_kappa_err"));
    assertThat(table.number(0, "total_mass_err"))
        .isCloseTo(growth * table.number(0, "mass_err"), withinPercentage(0.01));
  }

  @Test
  void theTotalNeedsRedshifts() {
    assertThatThrownBy(() -> new Bench(DATA).run(new ApertureTask(), "radius=1 total=true"))
        .hasMessageContaining("--zl and --zs");
  }

  @Test
  void galaxiesWithNoRedshiftStayInTheOtherPlanes(@TempDir Path folder) throws IOException {
    Galaxies seen = Objects.requireNonNull(DATA.galaxies());
    StringBuilder text = new StringBuilder("ra,dec,g1,g2,z\n");
    for (int g = 0; g < 3000; g++) {
      Point at = Positions.shown(GRID, new Point(seen.x()[g], seen.y()[g]));
      Object z = g % 3 == 0 ? "" : Objects.requireNonNull(seen.redshift())[g];
      text.append("%s,%s,%s,%s,%s\n".formatted(at.x(), at.y(), seen.e1()[g], seen.e2()[g], z));
    }
    Path file = Files.writeString(folder.resolve("z.csv"), text);
    Planes map = new Bench(null).run(new AnyMapTask(), file, "noise=0 zl=0.3 zs=z").images().get(0);
    Planes plain = new Bench(null).run(new AnyMapTask(), file, "noise=0").images().get(0);
    assertThat(map.first()).isEqualTo(plain.first());
    Point middle = map.grid().locate(new Point(150, 30));
    assertThat(meanOn(map, Region.circle("wide", middle, 3)))
        .isCloseTo(meanSigma(Region.circle("wide", MIDDLE, 3)), withinPercentage(5));
  }

  private static double meanOn(Planes map, Region region) {
    double[] share = map.grid().coverage(region);
    double[] sigma = map.image(Planes.SIGMA);
    return IntStream.range(0, share.length)
            .filter(p -> share[p] > 0)
            .mapToDouble(p -> share[p] * sigma[p])
            .sum()
        / Arrays.stream(share).sum();
  }

  /** The errors rest on these weights. */
  @Test
  void aSumsPatchesRepeatIt() {
    MockSurvey plain = MockSurvey.of(GRID, 15, 0);
    Lens lens = CLUSTER.plane().halo(1e15, 4).centredOn(0.5, -0.3);
    Samples samples = Samples.of(Binning.bin(plain.galaxies(lens, 1), GRID, Provenance.NONE));
    ShearSum zeta =
        Aperture.scaled(Region.rectangle("box", -3, -1.5, 2, 1), MIDDLE, 3).zeta(samples);
    assertThat(zeta.of(lens)).isCloseTo(zeta.value(), withinPercentage(3));
  }

  @Test
  void theMapHoldsTheTrueDensityAndTheOldPlanesStay() {
    Planes map = new Bench(DATA).run(new AnyMapTask(), "zl=0.3 zs=z noise=4").images().get(0);
    Planes plain = new Bench(DATA).run(new AnyMapTask(), "noise=4").images().get(0);
    plain.images().forEach((name, image) -> assertThat(map.image(name)).as(name).isEqualTo(image));
    assertThat(map.images().keySet()).endsWith(Planes.SIGMA, Planes.SIGMA_ERROR);
    assertThat(IntStream.range(0, GRID.size())).allMatch(p -> map.image(Planes.SIGMA_ERROR)[p] > 0);
    for (Region circle :
        List.of(
            Region.circle("core", MIDDLE, 1.5),
            Region.circle("wide", MIDDLE, 4),
            Region.circle("subhalo", new Point(-2, 1.5), 1.5))) {
      assertThat(meanOn(map, circle))
          .as(circle.name())
          .isCloseTo(meanSigma(circle), withinPercentage(5));
    }
  }
}
