package org.lensj.measure.mass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lensj.measure.mass.MockFields.DEEP;
import static org.lensj.measure.mass.MockFields.QUICK;
import static org.lensj.measure.mass.MockFields.cluster;
import static org.lensj.measure.mass.MockFields.failedChecks;
import static org.lensj.measure.mass.MockFields.sources;
import static org.lensj.measure.mass.MockFields.survey;
import static org.lensj.measure.mass.MockFields.weigh;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.cosmos.MockCluster;
import org.lensj.cosmos.MockCluster.Member;
import org.lensj.cosmos.MockSurvey;
import org.lensj.data.Galaxies;
import org.lensj.measure.LensedSources;
import org.lensj.numerics.Parallel;
import org.lensj.sky.Point;

class HaloWeighingTest {
  private static final MockCluster MERGER =
      cluster(Member.round(-2, -1.3, 8e14, 4), Member.round(2, 1.36, 4e14, 4));

  private static void assertFound(Weighing fit, MockCluster truth, double percent) {
    assertThat(fit.haloes()).hasSameSizeAs(truth.haloes());
    for (int h = 0; h < fit.haloes().size(); h++) {
      WeighedHalo halo = fit.haloes().get(h);
      Member member = truth.haloes().get(h);
      assertThat(halo.m200().median()).isCloseTo(member.m200(), withinPercentage(percent));
      assertThat(Math.hypot(halo.centre().x() - member.x(), halo.centre().y() - member.y()))
          .isLessThan(0.1);
    }
  }

  @Test
  void bothMassesOfAMergerAreWithinFivePercent() {
    Weighing fit = weigh(sources(MERGER, survey(20, 30, 0.005), 1), QUICK);
    assertFound(fit, MERGER, 5);
    assertThat(failedChecks(fit)).isEmpty();
  }

  /**
   * With no line of sight in the errors the posterior is narrow, and shows any fault of the model.
   */
  @ParameterizedTest
  @CsvSource({"false, 0.8, 5", "true, 0.8, 5", "false, 0, 1.5", "true, 0, 2.5"})
  void aSmallFieldGivesTheWholeMass(boolean shared, double sigma8, double percent) {
    MockCluster truth = cluster(Member.round(0.3, -0.2, 1.2e15, 4));
    MockSurvey survey = survey(7, shared ? 600 : 100, 0.01);
    Galaxies seen = truth.galaxies(survey, 2);
    Weighing fit =
        weigh(sources(seen, survey.grid(), shared ? DEEP : null, sigma8), QUICK.withSamples(500));
    assertFound(fit, truth, percent);
    assertThat(fit.haloes().get(0).c200().median()).isCloseTo(4, withinPercentage(percent));
  }

  @Test
  void aHaloAtTheEdgeAndBehindAStarIsFound() {
    MockCluster truth = cluster(Member.round(7, 2, 1e15, 4));
    MockSurvey open = survey(16, 30, 0.02);
    List<MockSurvey.Hole> holes = new ArrayList<>(open.withRandomHoles(15, 0.8, 3).holes());
    holes.add(new MockSurvey.Hole(6.8, 2.3, 0.9));
    MockSurvey holed = new MockSurvey(open.grid(), 30, 0.02, holes, true);
    Weighing fit = weigh(sources(truth, holed, 3), QUICK.withSamples(500));
    assertFound(fit, truth, 5);
    assertThat(failedChecks(fit)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0", "0.4, 0.8"})
  void anEllipticalHaloIsNotSplit(double axisRatio, double sigma8) {
    MockCluster truth = cluster(new Member(0, 0, 1.5e15, 4, axisRatio, 0.7));
    MockSurvey survey = survey(14, 25, 0.02);
    Weighing fit = weigh(sources(truth.galaxies(survey, 4), survey.grid(), null, sigma8), QUICK);
    assertThat(fit.haloes()).hasSize(1);
    assertThat(fit.haloes().get(0).m200().median()).isCloseTo(1.5e15, withinPercentage(25));
  }

  @Test
  void aBlankFieldHasNoHaloAndAGivenPlaceHasALimit() {
    LensedSources blank = sources(cluster().withLineOfSight(0.8), survey(20, 30, 0.25), 5);
    Weighing searched = weigh(blank, QUICK);
    assertThat(searched.haloes()).isEmpty();
    assertThat(failedChecks(searched)).containsExactly("Detection");
    Weighing asked = weigh(blank, QUICK.startingAt(List.of(new Point(1, 2))));
    WeighedHalo halo = asked.haloes().get(0);
    assertThat(asked.haloes()).hasSize(1);
    assertThat(halo.detected()).isFalse();
    assertThat(halo.centre()).isEqualTo(new Point(1, 2));
    assertThat(halo.limit()).isBetween(3e13, 3e14);
    assertThat(asked.checks().get(0).finding()).contains("upper limit");
  }

  @Test
  void pointsAreStartsAndNeighboursJoinThem() {
    LensedSources sources = sources(MERGER, survey(16, 15, 0.005), 6);
    Weighing fit = weigh(sources, QUICK.startingAt(List.of(new Point(2.9, 2))));
    assertFound(fit, MERGER, 8);
    assertThat(fit.haloes()).extracting(WeighedHalo::start).containsExactly(-1, 0);
  }

  @Test
  void aPointFarFromAHaloDoesNotTakeItsMass() {
    MockCluster truth = cluster(Member.round(0, 0, 1e15, 4));
    Weighing fit =
        weigh(sources(truth, survey(16, 20, 0.1), 7), QUICK.startingAt(List.of(new Point(3.5, 0))));
    assertThat(fit.haloes()).extracting(WeighedHalo::detected).containsExactly(true, false);
    assertThat(fit.haloes()).extracting(WeighedHalo::start).containsExactly(-1, 0);
    assertThat(fit.haloes().get(0).m200().median()).isCloseTo(1e15, withinPercentage(15));
  }

  @Test
  void theLineOfSightWidensTheErrorOfADeepField() {
    MockSurvey survey = survey(24, 31, 0.22);
    Galaxies seen = cluster(Member.round(0, 0, 7e14, 4)).galaxies(survey, 8);
    double alone = weigh(sources(seen, survey.grid(), null, 0), QUICK).haloes().get(0).m200().dex();
    double whole =
        weigh(sources(seen, survey.grid(), null, 0.8), QUICK).haloes().get(0).m200().dex();
    assertThat(alone).isCloseTo(0.065, within(0.015));
    assertThat(whole).isCloseTo(0.11, within(0.025));
  }

  @Test
  void theThreadsDoNotChangeTheSamples() {
    LensedSources sources = sources(cluster(Member.round(0, 0, 1e15, 4)), survey(10, 20, 0.2), 9);
    double[] parallel = weigh(sources, QUICK).haloes().get(0).draws().m200();
    Parallel.serially(
        () -> assertThat(weigh(sources, QUICK).haloes().get(0).draws().m200()).isEqualTo(parallel));
  }
}
