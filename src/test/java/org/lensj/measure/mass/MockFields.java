package org.lensj.measure.mass;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.binning.Binning;
import org.lensj.cosmos.Background;
import org.lensj.cosmos.Cosmology;
import org.lensj.cosmos.MockCluster;
import org.lensj.cosmos.MockCluster.Member;
import org.lensj.cosmos.MockSurvey;
import org.lensj.cosmos.SourceDistribution;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.measure.LensedSources;
import org.lensj.measure.LensedSources.Deflector;
import org.lensj.report.Monitor;

/** Clusters at z = 0.3, in front of a deep survey's sources. */
public final class MockFields {
  public static final SourceDistribution DEEP = SourceDistribution.ofDepth(0.35);

  static final WeighSettings QUICK = WeighSettings.USUAL.withSamples(200);

  private static final Cosmology COSMOLOGY = new Cosmology(70, 0.3);

  private MockFields() {}

  public static MockSurvey survey(double side, double density, double shapeNoise) {
    return new MockSurvey(
        Grid.centred(64, 64, side / 64, null), density, shapeNoise, List.of(), true);
  }

  public static MockCluster cluster(Member... haloes) {
    return MockCluster.of(0.3, DEEP, haloes);
  }

  /** With each galaxy's own redshift, or else their distribution. */
  static LensedSources sources(
      Galaxies galaxies, Grid grid, @Nullable SourceDistribution shared, double sigma8) {
    Observation data = Binning.bin(galaxies, grid, Provenance.NONE);
    return LensedSources.of(
        data,
        Deflector.onSky(COSMOLOGY, 0.3),
        new Background(COSMOLOGY, sigma8, shared, 0.1),
        Monitor.SILENT);
  }

  static LensedSources sources(MockCluster cluster, MockSurvey survey, long seed) {
    return sources(cluster.galaxies(survey, seed), survey.grid(), null, 0.8);
  }

  static Weighing weigh(LensedSources sources, WeighSettings settings) {
    return HaloWeighing.weigh(sources, settings, Monitor.SILENT);
  }

  static List<String> failedChecks(Weighing fit) {
    return fit.checks().stream().filter(check -> !check.passed()).map(Check::name).toList();
  }
}
