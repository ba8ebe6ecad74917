package org.lensj.measure.stacking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.catalog.SkyGalaxy;
import org.lensj.data.Grid;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.numerics.Seeds;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

class PairSumsTest {
  private final RandomGenerator random = Seeds.stream(1, 0);

  private Point place(SkyProjection middle, double arcminutes) {
    return middle.toSky(
        random.nextDouble(-arcminutes, arcminutes), random.nextDouble(-arcminutes, arcminutes));
  }

  private LensList lenses(int count, SkyProjection middle, double arcminutes) {
    List<Point> places =
        IntStream.range(0, count).mapToObj(l -> place(middle, arcminutes)).toList();
    return new LensList(
        Collections.nCopies(count, "lens"),
        places.stream().mapToDouble(Point::x).toArray(),
        places.stream().mapToDouble(Point::y).toArray(),
        null,
        random.doubles(count, 0.5, 1.5).toArray(),
        new double[count]);
  }

  /** Noise, with responses that are often negative. */
  private List<SkyGalaxy> sources(int count, SkyProjection middle, double arcminutes) {
    List<SkyGalaxy> all = new ArrayList<>();
    for (int s = 0; s < count; s++) {
      SkyGalaxy galaxy = new SkyGalaxy();
      Point at = place(middle, arcminutes);
      galaxy.ra = at.x();
      galaxy.dec = at.y();
      galaxy.e1 = 0.3 * random.nextGaussian();
      galaxy.e2 = 0.3 * random.nextGaussian();
      galaxy.weight = random.nextDouble(0.5, 1.5);
      galaxy.response = 0.7 + 0.5 * random.nextGaussian();
      all.add(galaxy);
    }
    return all;
  }

  private static StackedProfile profile(PairSums sums) {
    return StackedProfile.of(sums, null, new StackedProfile.Settings(null, false), Monitor.SILENT);
  }

  @ParameterizedTest
  @CsvSource({"0,0,20", "359.9,60,200", "10,90,30", "200,-89.9,5", "180,75,1500", "90,-30,0.05"})
  void threadsAndIndexGiveTheSumsOfBruteForce(double ra, double dec, double to)
      throws InterruptedException {
    SkyProjection middle = new SkyProjection(ra, dec);
    LensList lenses = lenses(40, middle, 2 * to);
    List<SkyGalaxy> sources = sources(1500, middle, 2 * to);
    PairSums sums =
        new PairSums(lenses, new StackPlan(new LogRings(to / 8, to, 3), false, null, false, null));
    Thread other =
        new Thread(() -> sources.subList(0, 700).forEach(PairSums.feeding(List.of(sums))));
    other.start();
    sources.subList(700, 1500).forEach(PairSums.feeding(List.of(sums)));
    other.join();
    double[][] truth = new double[3][4];
    for (SkyGalaxy source : sources) {
      for (int l = 0; l < lenses.count(); l++) {
        Point lens =
            new SkyProjection(source.ra, source.dec).toPlane(lenses.ra()[l], lenses.dec()[l]);
        double angle = Math.atan(Math.toRadians(Math.hypot(lens.x(), lens.y()) / 60));
        double ring = 3 + Math.log(60 * Math.toDegrees(angle) / to) / Math.log(2);
        if (ring >= 0 && ring < 3) {
          double phi = 2 * Math.atan2(lens.y(), lens.x());
          double w = source.weight * lenses.weight()[l];
          truth[(int) ring][0] -= w * (source.e1 * Math.cos(phi) + source.e2 * Math.sin(phi));
          truth[(int) ring][1] += w * (source.e1 * Math.sin(phi) - source.e2 * Math.cos(phi));
          truth[(int) ring][2] += w * source.response;
          truth[(int) ring][3]++;
        }
      }
    }
    for (int r = 0; r < 3; r++) {
      StackedProfile.Ring ring = profile(sums).rings().get(r);
      assertThat(ring.pairs()).isEqualTo((long) truth[r][3]);
      assertThat(ring.tangential()).isCloseTo(truth[r][0] / truth[r][2], within(1e-9));
      assertThat(ring.cross()).isCloseTo(truth[r][1] / truth[r][2], within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({"10,0", "120,100"})
  void theErrorsAreTheScatterBetweenMocks(int count, int patches) {
    SkyProjection middle = new SkyProjection(30, 10);
    LensList lenses = lenses(count, middle, 60);
    StackPlan plan = new StackPlan(new LogRings(3, 10, 4), false, null, false, null);
    DescriptiveStatistics signal = new DescriptiveStatistics();
    DescriptiveStatistics quoted = new DescriptiveStatistics();
    List<SkyGalaxy> sources = sources(3000, middle, 60);
    for (int mock = 0; mock < 100; mock++) {
      PairSums sums = new PairSums(lenses, plan);
      Consumer<SkyGalaxy> reader = PairSums.feeding(List.of(sums));
      for (SkyGalaxy source : sources) {
        source.e1 = 0.3 * random.nextGaussian();
        source.e2 = 0.3 * random.nextGaussian();
        reader.accept(source);
      }
      StackedProfile profile = profile(sums);
      assertThat(profile.patches()).isEqualTo(patches);
      for (StackedProfile.Ring ring : profile.rings()) {
        signal.addValue(ring.tangential());
        quoted.addValue(ring.error());
      }
    }
    assertThat(quoted.getQuadraticMean())
        .isCloseTo(signal.getQuadraticMean(), withinPercentage(10));
  }

  @Test
  void theImagesWeightIsItsInverseVariance() {
    SkyProjection middle = new SkyProjection(0, 89);
    Grid grid = new Grid(40, 40, 0.5, -9.75, -9.75, Grid.ARCMIN, null);
    PairSums sums =
        new PairSums(
            lenses(10, middle, 60),
            new StackPlan(new LogRings(1, 10, 4), false, null, false, grid));
    sources(40_000, middle, 70).forEach(PairSums.feeding(List.of(sums)));
    ShearField field = sums.image().field(Provenance.NONE);
    assertThat(field.footprintSize()).isEqualTo(grid.size());
    assertThat(field.chiSquared() / 2 / field.filledCells()).isCloseTo(1, within(0.1));
  }

  @Test
  void fieldsAreTheSameFromDiskAndInAnyOrder() {
    SkyProjection middle = new SkyProjection(0, -90);
    LensList lenses = lenses(20, middle, 30);
    List<SkyGalaxy> sources = sources(3000, middle, 40);
    double[] reach = random.doubles(20, 1e-3, 5e-3).toArray();
    try (ClusterFields held = new ClusterFields(lenses, reach, Long.MAX_VALUE);
        ClusterFields spilt = new ClusterFields(lenses, reach, 20_000)) {
      ClusterFields.Gatherer first = held.gatherer();
      ClusterFields.Gatherer second = spilt.gatherer();
      sources.forEach(first);
      Collections.reverse(sources);
      sources.forEach(second);
      assertThat(held.bytesOnDisk()).isZero();
      assertThat(spilt.bytesOnDisk()).isGreaterThan(50_000);
      assertThat(second.checksum()).isEqualTo(first.checksum());
      for (int l = 0; l < 20; l++) {
        SkyProjection lens = new SkyProjection(lenses.ra()[l], lenses.dec()[l]);
        double limit = 60 * Math.toDegrees(Math.tan(reach[l]));
        long inside =
            sources.stream()
                .map(s -> lens.toPlane(s.ra, s.dec))
                .filter(p -> Math.hypot(p.x(), p.y()) < limit)
                .count();
        assertThat(held.count(l)).isEqualTo(inside);
        assertThat(Arrays.equals(spilt.field(l), held.field(l))).isTrue();
      }
    }
  }
}
