package org.lensj.measure.mass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lensj.measure.mass.MockFields.DEEP;
import static org.lensj.measure.mass.MockFields.QUICK;
import static org.lensj.measure.mass.MockFields.cluster;
import static org.lensj.measure.mass.MockFields.failedChecks;
import static org.lensj.measure.mass.MockFields.sources;
import static org.lensj.measure.mass.MockFields.survey;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockCluster.Member;
import org.lensj.cosmos.MockSurvey;
import org.lensj.data.Galaxies;
import org.lensj.measure.mass.WeighSettings.MassPrior;
import org.lensj.measure.mass.WeighSettings.Priors;

/** Each fault is put into a sound field, and trips its own check. */
class FitChecksTest {
  private static final MockSurvey SURVEY = survey(14, 30, 0.2);
  private static final Galaxies SOUND = cluster(Member.round(0, 0, 1.2e15, 4)).galaxies(SURVEY, 1);

  private static Weighing weigh(Galaxies galaxies, WeighSettings settings) {
    return MockFields.weigh(sources(galaxies, SURVEY.grid(), DEEP, 0.8), settings);
  }

  private static double[] joined(double[] a, double[] b) {
    return DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).toArray();
  }

  @Test
  void aSoundFieldPassesAndOutlyingShapesDoNotMoveIt() {
    Weighing sound = weigh(SOUND, QUICK);
    assertThat(failedChecks(sound)).isEmpty();
    assertThat(sound.checks())
        .extracting(Check::name)
        .contains("Cross shear", "Goodness of fit", "Source density", "Prior", "Convergence");
    double[] e1 = SOUND.e1().clone();
    for (int g = 0; g < e1.length; g += 40) {
      e1[g] = 2.5;
    }
    Weighing spoilt = weigh(SOUND.withShapes(e1, SOUND.e2()), QUICK);
    assertThat(failedChecks(spoilt)).isEmpty();
    assertThat(spoilt.haloes().get(0).m200().median())
        .isCloseTo(sound.haloes().get(0).m200().median(), withinPercentage(8));
  }

  @Test
  void aTurnedFrameShowsAsCrossShear() {
    double[] e1 = new double[SOUND.count()];
    double[] e2 = new double[SOUND.count()];
    Arrays.setAll(e1, g -> 0.92 * SOUND.e1()[g] - 0.39 * SOUND.e2()[g]);
    Arrays.setAll(e2, g -> 0.39 * SOUND.e1()[g] + 0.92 * SOUND.e2()[g]);
    assertThat(failedChecks(weigh(SOUND.withShapes(e1, e2), QUICK))).contains("Cross shear");
  }

  @Test
  void aPatternInThePsfIsAPoorFit() {
    double[] e1 = new double[SOUND.count()];
    Arrays.setAll(e1, g -> SOUND.e1()[g] + 0.08 * Math.sin(1.5 * (SOUND.x()[g] + SOUND.y()[g])));
    assertThat(failedChecks(weigh(SOUND.withShapes(e1, SOUND.e2()), QUICK)))
        .contains("Goodness of fit");
  }

  @Test
  void unlensedMembersPileUp() {
    Galaxies members = survey(5, 9, 0.2).galaxies(Lens.NONE, 2);
    Galaxies all =
        new Galaxies(
            joined(SOUND.x(), members.x()),
            joined(SOUND.y(), members.y()),
            joined(SOUND.e1(), members.e1()),
            joined(SOUND.e2(), members.e2()),
            joined(SOUND.weight(), members.weight()),
            null);
    assertThat(failedChecks(weigh(all, QUICK))).containsExactly("Source density");
  }

  @Test
  void aPriorThatDecidesTheMassIsNamed() {
    for (Priors priors :
        List.of(
            new Priors(MassPrior.LOG, 1e12, 9e14, null, 0.16, null),
            new Priors(MassPrior.LOG, 1e12, 1e16, 12.0, 0.08, null))) {
      WeighSettings settings = new WeighSettings(List.of(), 1, null, null, priors, 200, 1);
      assertThat(failedChecks(weigh(SOUND, settings))).contains("Prior");
    }
  }

  @Test
  void aHaloThatOnlyTheCountAsksForIsDoubted() {
    WeighSettings two = new WeighSettings(List.of(), 2, null, null, Priors.USUAL, 100, 1);
    Weighing fit = weigh(SOUND, two);
    assertThat(fit.haloes()).hasSize(2);
    assertThat(failedChecks(fit)).contains("Detection");
  }
}
