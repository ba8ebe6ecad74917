package org.lensj.mapping.halo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.NfwHalo;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.ShearField;
import org.lensj.mapping.Draws;
import org.lensj.mapping.MapSettings;
import org.lensj.mapping.MassMapping;
import org.lensj.numerics.Parallel;
import org.lensj.report.Monitor;
import org.lensj.report.Table;

/** How far a halo map's S/N, and that of its list, can be trusted. */
class SignificanceTest {
  private static final double NOISE = 0.25;

  @Test
  void theSignalToNoiseOfPureNoiseHasUnitRms() {
    double[] meanSquares = new double[10];
    Parallel.forEach(
        meanSquares.length,
        seed ->
            meanSquares[seed] =
                Arrays.stream(map(Skies.ragged(Skies.NOTHING, NOISE / 2, seed)).image(Planes.SNR))
                    .filter(Double::isFinite)
                    .map(snr -> snr * snr)
                    .average()
                    .orElseThrow());
    // The mean of 1/s² over n draws is n/(n − 2).
    assertThat(Math.sqrt(Arrays.stream(meanSquares).average().orElseThrow() * 18 / 20))
        .isCloseTo(1, within(0.05));
  }

  @Test
  void aHaloStandsOutInThePlaneAsItDoesInTheList() {
    ShearField data = Skies.even(new NfwHalo(24, 24, 0.3, 4), NOISE, 1);
    assertThat(
            map(data).image(Planes.SNR)[Skies.GRID.index(24, 24)]
                / Skies.haloes(data).number(0, "snr"))
        .isBetween(0.6, 1.3);
  }

  @Test
  void aUniformShearIsNotTakenForAHaloInACorner() {
    Lens uniform = (x, y) -> new Lens.Sample(0, 0, -0.05);
    assertThat(share(uniform, 0)).isLessThan(0.1);
    assertThat(share(new NfwHalo(0.2, 0.2, 0.1, 2.5), 0)).isBetween(0.5, 0.9);
    assertThat(share(new NfwHalo(24.2, 24.2, 0.1, 2.5).plus(uniform), 24)).isGreaterThan(0.99);
  }

  /** What is left of the S/N of an atom that was fitted on the diagonal. */
  private static double share(Lens lens, int at) {
    ShearField data = Skies.even(lens, 1e-4, 1);
    SurveyResponse response = new SurveyResponse(data);
    Atoms atoms = new Atoms(response);
    List<Atom> halo = List.of(new Atom(1, at, at, 0.1));
    HaloFit fit =
        new HaloFit(
            halo, atoms.spectrum(halo), new double[response.box().modes()], new double[0][]);
    return new OutsideShear(response, atoms, data, fit).share(halo, at, at, atoms.radius(1));
  }

  @ParameterizedTest
  @CsvSource({"47,24", "46,2"})
  void aTrueHaloOnAnEdgeOrInACornerIsListed(double x, double y) {
    Table haloes = Skies.haloes(Skies.even(new NfwHalo(x, y, 0.6, 3), NOISE / 2, 1));
    assertThat(Math.hypot(haloes.number(0, "x") - x, haloes.number(0, "y") - y)).isLessThan(1.5);
  }

  @Test
  void anAtomsShearIsThatOfNfwWellInsideItsTruncation() {
    NfwHalo whole = new NfwHalo(0, 0, 1, 1);
    for (double x : new double[] {0.125, 0.25, 0.5}) {
      assertThat(Atoms.tangential(x)).isCloseTo(-whole.at(x, 0).g1(), withinPercentage(3));
    }
  }

  private static Planes map(ShearField data) {
    return MassMapping.make(
            HaloAndField.DEFAULT,
            Observation.of(data),
            MapSettings.PLAIN,
            new Draws(20, Arrays.hashCode(data.g1())),
            Monitor.SILENT)
        .planes();
  }
}
