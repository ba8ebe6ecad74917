package org.lensj.cosmos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The numbers of CCL 3.3.2 (Chisari et al. 2019; no baryon wiggles) and CLMM 1.16.10 (Aguena et al.
 * 2021).
 */
class OtherCodesTest {
  private static final Cosmology COSMOLOGY = new Cosmology(70, 0.3);
  private static final LineOfSight TO_REDSHIFT_ONE =
      new LineOfSight(COSMOLOGY, 0.8, SourceDistribution.at(1), 1);

  @ParameterizedTest
  @CsvSource({
    "100, 1.191e-5",
    "300, 2.465e-5",
    "1000, 6.239e-5",
    "3000, 1.244e-4",
    "10000, 1.503e-4",
    "30000, 1.222e-4"
  })
  void theConvergenceSpectrumIsCcls(double multipole, double expected) {
    assertThat(multipole * (multipole + 1) * TO_REDSHIFT_ONE.power(multipole) / (2 * Math.PI))
        .isCloseTo(expected, withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "70, 0.3, 0.8, 0, 0.01, 68727",
    "70, 0.3, 0.8, 0, 0.3, 2560.5",
    "70, 0.3, 0.8, 0, 10, 12.218",
    "70, 0.3, 0.8, 0.5, 1, 320.98",
    "70, 0.3, 0.8, 2, 3, 9.6753",
    "70, 0.3, 0.8, 1, 50, 0.074955",
    "67, 0.36, 0.7, 0.3, 2, 128.27"
  })
  void theMatterSpectrumIsCcls(
      double h0, double omegaM, double sigma8, double z, double k, double expected) {
    double variance =
        new MatterSpectrum(new Cosmology(h0, omegaM), sigma8).nonlinear(z).applyAsDouble(k);
    assertThat(variance * 2 * Math.PI * Math.PI / (k * k * k))
        .isCloseTo(expected, withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource({"1e14, 4.0915", "3e14, 3.7658", "1e15, 3.7386", "2e15, 3.9702"})
  void concentrationsAreCcls(double m200, double expected) {
    assertThat(new Concentrations(COSMOLOGY, 0.3).median(m200))
        .isCloseTo(expected, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 1210.9, 414.36, 0.25489",
    "0.3, 492.64, 315.35, 0.13454",
    "1, 107.57, 145.35, 0.05326",
    "2, 35.359, 71.266, 0.02544"
  })
  void nfwProfilesAreClmms(double megaparsecs, double sigma, double excess, double reduced) {
    LensPlane plane = MockCluster.of(0.3, SourceDistribution.at(1)).plane();
    Lens.Sample sample = plane.halo(1e15, 4).at(megaparsecs / plane.megaparsecs(), 0);
    assertThat(sample.kappa() * plane.sigmaCrit()).isCloseTo(sigma, withinPercentage(0.2));
    assertThat(-sample.g1() * plane.sigmaCrit()).isCloseTo(excess, withinPercentage(0.2));
    assertThat(-sample.g1() / (1 - sample.kappa())).isCloseTo(reduced, withinPercentage(0.2));
  }

  @ParameterizedTest
  @CsvSource({"1.5, 0.52512", "4, 0.69192", "12, 0.81155"})
  void m500IsClmms(double c200, double share) {
    assertThat(NfwHalo.m500(1e15, c200)).isCloseTo(1e15 * share, withinPercentage(0.01));
  }
}
