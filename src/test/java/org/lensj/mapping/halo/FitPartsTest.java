package org.lensj.mapping.halo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.lensj.data.Grid;
import org.lensj.data.ShearField;
import org.lensj.mapping.model.Solver;
import org.lensj.numerics.Seeds;
import org.lensj.report.Monitor;
import org.lensj.testing.Fields;
import org.lensj.testing.Messages;

class FitPartsTest {
  private static final FieldSpectrum SPECTRUM = new FieldSpectrum(0, -2);

  @Test
  void theSignalHasUnitVarianceInShallowAndDeepParts() {
    ShearField survey = Skies.ragged(Skies.NOTHING, 0.2, 0);
    SurveyResponse lensing = new SurveyResponse(survey);
    Atoms atoms = new Atoms(lensing);
    Alternation solver =
        new Alternation(
            lensing, atoms, SPECTRUM, 3, WienerFilter.solver(Monitor.SILENT), Monitor.SILENT);
    double[][] squares = new double[atoms.sizes()][2];
    double[][] counts = new double[atoms.sizes()][2];
    for (int seed = 0; seed < 100; seed++) {
      ShearField data = withField(Skies.ragged(Skies.NOTHING, 0.2, seed), lensing, SPECTRUM, seed);
      double[][] signal = solver.with(data, List.of(), new double[lensing.box().modes()]).signal();
      for (int size = 0; size < signal.length; size++) {
        for (int p = 0; p < signal[size].length; p++) {
          if (survey.footprint()[p]) {
            squares[size][p % 48 / 24] += signal[size][p] * signal[size][p];
            counts[size][p % 48 / 24]++;
          }
        }
      }
    }
    for (int size = 0; size < squares.length; size++) {
      for (int half = 0; half < 2; half++) {
        assertThat(Math.sqrt(squares[size][half] / counts[size][half])).isBetween(0.88, 1.06);
      }
    }
  }

  @Test
  void theSpectrumOfAGaussianFieldIsRecovered() {
    ShearField noise = Fields.noisy(Fields.shear(Skies.NOTHING, Grid.ofPixels(150, 150)), 0.2, 1);
    SurveyResponse lensing = new SurveyResponse(noise);
    ShearField data = withField(noise, lensing, new FieldSpectrum(2, -2.6), 2);
    FieldSpectrum found = FieldSpectrum.fit(lensing, data, new double[lensing.box().modes()]);
    assertThat(found.logPower()).isCloseTo(2, within(0.2));
    assertThat(found.slope()).isCloseTo(-2.6, within(0.2));
  }

  @Test
  void theLassoFindsPlantedAtomsAmongTheirNeighbours() {
    SurveyResponse lensing = new SurveyResponse(Skies.even(Skies.NOTHING, 0.2, 0));
    Atoms atoms = new Atoms(lensing);
    Overlaps overlaps =
        new Alternation(
                lensing, atoms, SPECTRUM, 3, WienerFilter.solver(Monitor.SILENT), Monitor.SILENT)
            .overlaps();
    List<Atom> planted = List.of(new Atom(0, 20, 20, 6), new Atom(1, 24, 22, 9));
    List<Lasso.Candidate> candidates = new ArrayList<>();
    List<Double> expected = new ArrayList<>();
    for (int size = 0; size < 2; size++) {
      for (int p = 0; p < Skies.GRID.size(); p++) {
        Atom atom = new Atom(size, p % 48, p / 48, 0);
        double signal = 0;
        double truth = 0;
        for (Atom source : planted) {
          signal += source.amplitude() * overlaps.between(atom, source);
          truth += source.times(0).equals(atom) ? source.amplitude() : 0;
        }
        // With a threshold on all the others, the planted atoms are the one optimum.
        candidates.add(
            new Lasso.Candidate(size, atom.x(), atom.y(), 0, signal - (truth > 0 ? 0 : 0.1)));
        expected.add(truth);
      }
    }
    assertThat(
            new Lasso(candidates, overlaps, atoms.sizes(), 48, Lasso.TOLERANCE)
                .solve(Monitor.SILENT))
        .containsExactly(expected.stream().mapToDouble(v -> v).toArray(), within(0.01));
  }

  @Test
  void aFieldThatStopsShortSaysSo() {
    ShearField data = Skies.ragged(Skies.PAIR, 0.2, 0);
    SurveyResponse lensing = new SurveyResponse(data);
    double[] nothing = new double[lensing.box().modes()];
    Messages messages = new Messages();
    WienerFilter wiener = new WienerFilter(lensing, SPECTRUM);
    WienerFilter.Filtered solved =
        wiener.field(data, nothing, nothing, WienerFilter.solver(messages));
    assertThat(solved.score()).containsExactly(lensing.score(data, solved.field()), within(1e-8));
    assertThat(messages.warnings).isEmpty();
    wiener.field(data, nothing, nothing, new Solver("field", 1e-3, 1, messages));
    assertThat(messages.warnings).singleElement().asString().contains("did not converge");
  }

  private static ShearField withField(
      ShearField noise, SurveyResponse lensing, FieldSpectrum spectrum, long seed) {
    RandomGenerator random = Seeds.stream(77, seed);
    double[][] shear =
        lensing.shear(
            Arrays.stream(spectrum.power(lensing))
                .map(power -> Math.sqrt(power) * random.nextGaussian())
                .toArray());
    Arrays.setAll(shear[0], p -> noise.weight()[p] > 0 ? shear[0][p] + noise.g1()[p] : 0);
    Arrays.setAll(shear[1], p -> noise.weight()[p] > 0 ? shear[1][p] + noise.g2()[p] : 0);
    return noise.withShear(shear[0], shear[1]);
  }
}
