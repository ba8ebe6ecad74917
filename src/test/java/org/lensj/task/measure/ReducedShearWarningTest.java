package org.lensj.task.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.catalog.binning.Binning;
import org.lensj.cosmos.Cosmology;
import org.lensj.cosmos.LensPlane;
import org.lensj.cosmos.MockSurvey;
import org.lensj.cosmos.NfwHalo;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.sky.SkyProjection;

class ReducedShearWarningTest {
  private static final Cosmology COSMOS = new Cosmology(70, 0.3);
  private static final LensPlane PLANE =
      new LensPlane(
          COSMOS,
          0.3,
          COSMOS.sigmaCrit(0.3, COSMOS.distanceRatio(0.3).applyAsDouble(1)),
          Math.toRadians(1.0 / 60));
  private static final String CENTRE = "center=150,30 ";

  private static Observation seen(NfwHalo halo, double side, double noise) {
    Grid grid = Grid.centred(40, 40, side / 40, new SkyProjection(150, 30));
    MockSurvey survey = new MockSurvey(grid, 5000 / (side * side), noise, List.of(), true);
    return Binning.bin(survey.galaxies(halo, 1), grid, Provenance.NONE);
  }

  @ParameterizedTest
  @CsvSource({"20, 0.75, 9", "20, 1.5, 9", "20, 4, 9", "7, 1, 3"})
  void anApertureTellsItsTrueShift(double side, double inner, double outer) {
    NfwHalo halo = PLANE.halo(1.2e15, 4);
    Bench bench = new Bench(seen(halo, side, 0.01));
    double measured =
        bench
            .table(new ApertureTask(), CENTRE + "radius=" + inner + " outer=" + outer)
            .number(0, "delta_kappa");
    double shift = 100 * (measured / (halo.meanKappa(inner) - halo.meanKappa(outer)) - 1);
    if (shift < 5) {
      assertThat(bench.messages.warnings).isEmpty();
    } else {
      assertThat(bench.messages.warnings).singleElement().asString().contains("--zl", "--total");
      String told = bench.messages.warnings.get(0).replaceAll(".* (\\d+)%.*", "$1");
      assertThat(Double.parseDouble(told)).isCloseTo(shift, within(2.0));
    }
  }

  @Test
  void aFitNamesTheRemedyOnlyWhereItMatters() {
    Observation small = seen(PLANE.halo(1.2e15, 4), 7, 0.01);
    for (String call : List.of("model=nfw zl=0.3 zs=1", "model=nfw", "model=sis")) {
      Bench bench = new Bench(small);
      bench.run(new FitTask(), CENTRE + "from=0.6 " + call);
      assertThat(bench.messages.warnings).anyMatch(text -> text.contains("Add --reduced"));
    }
    Bench told = new Bench(small);
    told.run(new FitTask(), CENTRE + "from=0.6 model=nfw zl=0.3 zs=1");
    assertThat(told.messages.warnings)
        .anyMatch(text -> text.matches(".*m200 = 1\\.(19|2[01]?)E\\+15, not.*"));

    Bench obeyed = new Bench(small);
    obeyed.run(new FitTask(), CENTRE + "from=0.6 model=nfw zl=0.3 zs=1 reduced=true");
    assertThat(obeyed.messages.warnings).isEmpty();
    Bench far = new Bench(seen(PLANE.halo(2e14, 4), 30, 0.01));
    far.run(new FitTask(), CENTRE + "from=3 model=nfw concentration=4 zl=0.3 zs=1");
    assertThat(far.messages.warnings).isEmpty();
  }

  @Test
  void noiseAloneIsNotWarnedOf() {
    Bench bench = new Bench(seen(PLANE.halo(1e10, 4), 12, 0.3));
    bench.run(new ApertureTask(), CENTRE + "radius=0.5 outer=4");
    bench.run(new FitTask(), CENTRE + "model=nfw zl=0.3 zs=1");
    assertThat(bench.messages.warnings).noneMatch(text -> text.contains("reduced"));
  }
}
