package org.lensj.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.data.Galaxies;
import org.lensj.data.Observation;
import org.lensj.testing.Messages;

/**
 * A survey's layout, made from known shear by the inverse of its formula, gives that shear back.
 */
class SurveysTest {
  private static final int GOOD = 400;
  private static final SkyCatalog TRUTH = SkyCatalog.ordinary(GOOD);
  private static final Galaxies EXPECTED = MockTable.of(TRUTH).galaxies();
  private static final List<String> STEPS = List.of("noshear", "1p", "1m", "2p", "2m");
  private static final double[][] SHEARS = {{0, 0}, {0.01, 0}, {-0.01, 0}, {0, 0.01}, {0, -0.01}};

  @TempDir Path folder;
  private final Messages messages = new Messages();

  /** Rows after the good ones are for the cuts to take. */
  private static double truth(int row, int column) {
    return TRUTH.rows().get(row % GOOD)[column];
  }

  private static MockTable placed(String ra, String dec, int rows) {
    return new MockTable(rows).with(ra, n -> truth(n, 0)).with(dec, n -> truth(n, 1));
  }

  /** Values that scatter widely, with this weighted mean over the good rows. */
  private static double scattered(int row, double mean, double scatter) {
    return mean + scatter * (row % 2 == 0 ? 1 : -1) / truth(row, 4);
  }

  private static void assertTrueShear(Galaxies found) {
    assertThat(found.e1()).containsExactly(EXPECTED.e1(), within(1e-9));
    assertThat(found.e2()).containsExactly(EXPECTED.e2(), within(1e-9));
  }

  private static MockTable hsc(String prefix, String ra, String dec, String weight) {
    double twice = 2 * (1 - 0.4 * 0.4);
    return placed(ra, dec, GOOD + 40)
        .with(prefix + "e1", n -> twice * (0.9 * truth(n, 2) + 0.002))
        .with(prefix + "e2", n -> twice * (-0.9 * truth(n, 3) - 0.003))
        .with(prefix + "derived_" + weight, n -> truth(n, 4))
        .with(prefix + "derived_rms_e", n -> 0.4)
        .with(prefix + "derived_shear_bias_m", n -> scattered(n, -0.1, 0.2))
        .with(prefix + "derived_shear_bias_c1", n -> 0.002)
        .with(prefix + "derived_shear_bias_c2", n -> -0.003)
        .with(prefix + "resolution", n -> n < GOOD ? 0.6 : 0.2);
  }

  private static MockTable hscY3() {
    return hsc("i_hsmshaperegauss_", "i_ra", "i_dec", "weight");
  }

  private static MockTable desY3() {
    return placed("RA", "DEC", GOOD + 40)
        .with("E_1", n -> 0.7 * truth(n, 2))
        .with("E_2", n -> 0.7 * truth(n, 3))
        .with("r11", n -> scattered(n, 0.68, 2))
        .with("r22", n -> scattered(n, 0.72, 1))
        .with("WEIGHT", n -> truth(n, 4))
        .with("flags", n -> n < GOOD ? 0 : 8);
  }

  @Test
  void hscGetsItsResponsivityBiasesSignAndCuts() {
    assertTrueShear(hsc("ishape_hsm_regauss_", "ira", "idec", "shape_weight").galaxies());
    Observation data = hscY3().read(messages);
    assertTrueShear(data.galaxies());
    assertThat(messages.warnings).isEmpty();
    assertThat(messages.infos)
        .anyMatch(line -> line.contains("HSC Y3"))
        .anyMatch(line -> line.contains("40 fail i_hsmshaperegauss_resolution >= 0.3"));
    assertThat(data.field().provenance().entries())
        .containsEntry("survey", "hsc-y3")
        .containsEntry("dropcut1", "40")
        .containsEntry("meanresponse", "1.68")
        .containsEntry("meanmbias", "-0.1")
        .containsEntry("flip", "g2");
  }

  @Test
  void hscIsNotTakenForRubinUnderOtherPositions() {
    MockTable table =
        hsc("i_hsmshaperegauss_", "RA", "Dec", "weight").without("i_hsmshaperegauss_derived_rms_e");
    assertTrueShear(
        table.galaxies("response", "1.68", "mbias", "i_hsmshaperegauss_derived_shear_bias_m"));
    table.read(messages, "response", "0.84");
    assertThat(messages.warnings)
        .anyMatch(line -> line.contains("give twice it"))
        .anyMatch(line -> line.contains("add --mbias i_hsm"));
  }

  @Test
  void aResponseOfChiTakesThePlaceOfItsConversion() {
    MockTable table =
        MockTable.of(TRUTH)
            .without("g1", "g2")
            .with("chi1", n -> 1.7 * truth(n, 2))
            .with("chi2", n -> 1.7 * truth(n, 3));
    assertTrueShear(table.galaxies("response", "1.7"));
    table.read(messages, "response", "0.85", "mbias", "0.95");
    assertThat(messages.warnings)
        .anyMatch(line -> line.contains("give twice it"))
        .anyMatch(line -> line.contains("If that is 1 + m"));
  }

  @Test
  void aPlaceholderInsideAResponseDropsItsRow() {
    MockTable table = desY3().without("flags").with("r11", n -> n < GOOD ? 0.68 : -99);
    assertTrueShear(table.read(messages).galaxies());
    assertThat(messages.warnings).anyMatch(line -> line.contains("name the master file"));
    assertThat(table.galaxies("response", "if(r11 < 0, 0.7, r11)").e1()).hasSize(GOOD + 40);
  }

  @ParameterizedTest
  @CsvSource({"shear_type,gauss_g", "mdet_step,gauss_g", "metaStep,gauss_g_", "mdet_step,wmom_g_"})
  void stepsAreFoundUnderEachOthersNames(String step, String shape) {
    MockTable table =
        placed("ra", "dec", 5 * GOOD)
            .with(step, n -> STEPS.get(n / GOOD))
            .with(shape + 1, n -> 0.8 * (truth(n, 2) + SHEARS[n / GOOD][0]))
            .with(shape + 2, n -> 0.8 * (truth(n, 3) + SHEARS[n / GOOD][1]));
    if (shape.startsWith("gauss")) {
      assertTrueShear(table.galaxies());
    } else {
      table.read(messages);
      assertThat(messages.warnings).anyMatch(line -> line.contains("--survey des-y6"));
      assertTrueShear(table.galaxies("survey", "des-y6", "g1", shape + 1, "g2", shape + 2));
    }
  }

  @Test
  void aCallThatCorrectsByHandIsNotCorrectedTwice() {
    assertTrueShear(hscY3().galaxies("shape", "chi", "flip", "g2"));
    MockTable withOwn = hscY3().with("a1", n -> truth(n, 2)).with("a2", n -> truth(n, 3));
    assertTrueShear(withOwn.galaxies("g1", "a1", "g2", "a2"));
    assertTrueShear(desY3().galaxies("g1", "E_1/0.7", "g2", "E_2/0.7"));
    assertTrueShear(desY3().galaxies("response", "0.7"));
    assertTrueShear(desY3().galaxies("g1", "e_1", "g2", "4"));
    MockTable added = desY3().with("g1", n -> truth(n, 2)).with("g2", n -> truth(n, 3));
    assertTrueShear(added.read(messages).galaxies());
    assertThat(messages.warnings).anyMatch(line -> line.contains("--survey des-y3"));
  }

  @Test
  void explicitOptionsWin() {
    assertThat(hscY3().read(messages, "flip", "none").field().provenance().entries())
        .containsEntry("flip", "none");
    assertThat(messages.warnings).anyMatch(line -> line.contains("usually needs --flip g2"));
    assertThat(desY3().galaxies("survey", "none").count()).isEqualTo(GOOD + 40);
    assertThat(desY3().galaxies("mbias", "-0.5").e1()[7])
        .isCloseTo(2 * EXPECTED.e1()[7], within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "cfhtlens, ALPHA_J2000 DELTA_J2000 e1 e2 weight fitclass m c2, 0, 1",
    "kids, RAJ2000 DECJ2000 e1 e2 weight SG_FLAG, 1, 1",
    "kids, ALPHA_J2000 DELTA_J2000 bias_corrected_e1 bias_corrected_e2 weight SG_FLAG, 1, 1",
    "unions, RA Dec e1 e2 w_des e1_uncal w_iv, , 1",
    "superbit, ra dec g1_Rinv g2_Rinv weight g1_MC g2_MC, , 1",
    "euclid, she_lensmc_ra she_lensmc_dec she_lensmc_e1_corrected she_lensmc_e2_corrected she_lensmc_weight_corrected she_lensmc_weight, 1, -1"
  })
  void theOtherLayoutsAreRecognised(String survey, String layout, Integer good, int sign) {
    String[] names = layout.split(" ", -1);
    double m = layout.contains(" m ") ? -0.06 : 0;
    double c2 = layout.contains(" c2") ? 0.002 : 0;
    MockTable table =
        placed(names[0], names[1], good == null ? GOOD : GOOD + 40)
            .with(names[2], n -> sign * (1 + m) * truth(n, 2))
            .with(names[3], n -> (1 + m) * truth(n, 3) + c2)
            .with(names[4], n -> truth(n, 4));
    Arrays.stream(names).skip(5).forEach(name -> table.with(name, n -> name.equals("m") ? m : c2));
    if (good != null) {
      table.with(names[5], n -> n < GOOD ? good : 1 - good);
    }
    Observation data = table.read(messages);
    assertThat(data.field().provenance().find("survey")).contains(survey);
    assertTrueShear(data.galaxies());
  }

  @ParameterizedTest
  @CsvSource({"i_hsmShapeRegauss_, coord_", "ext_shapeHSM_HsmShapeRegauss_, ''"})
  void rubinsResponsivityComesFromItsShapesAndItSaysThatMIsMissing(String prefix, String place) {
    double power =
        IntStream.range(0, GOOD)
            .mapToDouble(n -> 4 * (Math.pow(truth(n, 2), 2) + Math.pow(truth(n, 3), 2)))
            .average()
            .orElseThrow();
    Observation data =
        placed(place + "ra", place + "dec", GOOD + 40)
            .with(prefix + "e1", n -> 2 * truth(n, 2))
            .with(prefix + "e2", n -> 2 * truth(n, 3))
            .with(prefix + "sigma", n -> 0.1)
            .with(prefix + "flag", n -> n >= GOOD)
            .read(messages);
    assertThat(data.galaxies().e1()[3])
        .isCloseTo(EXPECTED.e1()[3] / (1 - (power / 2 - 0.01)), within(1e-9));
    assertThat(messages.warnings).anyMatch(line -> line.contains("multiplicative bias m"));
  }

  /**
   * Galaxies of response 0.8, whose S/N grows with the size of their shape, so that a cut on it
   * responds to shear too. The reference is how the mean shape of those selected answers a true
   * shear.
   */
  private static final class Selected {
    static final int COUNT = 12_000;
    final double[][] galaxies = new double[COUNT][];

    Selected() {
      SplittableRandom random = new SplittableRandom(2);
      Arrays.setAll(
          galaxies,
          n ->
              new double[] {
                random.nextDouble(150, 150.3),
                random.nextDouble(0, 0.3),
                0.2 * random.nextGaussian(),
                0.2 * random.nextGaussian(),
                random.nextDouble(0, 12)
              });
    }

    double shape(int n, int step, int component) {
      return galaxies[n][2 + component] + 0.8 * SHEARS[step][component];
    }

    double snr(int n, int step) {
      return galaxies[n][4] + 15 * Math.hypot(shape(n, step, 0), shape(n, step, 1));
    }

    double response(double least) {
      return (mean(1, 0, least) - mean(2, 0, least) + mean(3, 1, least) - mean(4, 1, least)) / 0.04;
    }

    double mean(int step, int component, double least) {
      return IntStream.range(0, COUNT)
          .filter(n -> snr(n, step) > least)
          .mapToDouble(n -> shape(n, step, component))
          .average()
          .orElseThrow();
    }

    MockTable asRows(String step, String unsheared, String g, String snr) {
      return new MockTable(5 * COUNT)
          .with(step, r -> r % 5 == 0 ? unsheared : STEPS.get(r % 5))
          .with("ra", r -> galaxies[r / 5][0])
          .with("dec", r -> galaxies[r / 5][1])
          .with(g + 1, r -> shape(r / 5, r % 5, 0))
          .with(g + 2, r -> shape(r / 5, r % 5, 1))
          .with(snr, r -> snr(r / 5, r % 5));
    }
  }

  private double response(MockTable table, String... options) {
    return table.read(messages, options).field().provenance().number("meanresponse");
  }

  @Test
  void metadetectionMeasuresItsResponseWithTheSelection() {
    Selected sky = new Selected();
    assertThat(sky.response(10)).as("selection matters here").isGreaterThan(1);
    MockTable des = sky.asRows("mdet_step", "noshear", "gauss_g_", "gauss_s2n");
    assertThat(response(des)).isCloseTo(sky.response(10), within(1e-5));
    assertThat(response(des, "around", "150.1,0.1,3")).isCloseTo(sky.response(10), within(1e-5));
    MockTable rubin = sky.asRows("metaStep", "ns", "gauss_g", "gauss_snr");
    assertThat(response(rubin, "where", "gauss_snr > 11"))
        .isCloseTo(sky.response(11), within(1e-5));
    assertThat((long) rubin.galaxies().count())
        .isEqualTo(IntStream.range(0, Selected.COUNT).filter(n -> sky.snr(n, 0) > 10).count());
  }

  @Test
  void theStepsMayBeGroupsBesideTheUnshearedOne() {
    Selected sky = new Selected();
    MockTable groups =
        new MockTable(Selected.COUNT)
            .with("ra", n -> sky.galaxies[n][0])
            .with("dec", n -> sky.galaxies[n][1]);
    IntStream.range(0, 5)
        .forEach(
            k -> {
              String group = k == 0 ? "" : STEPS.get(k) + "/";
              groups
                  .with(group + "gauss_g_1", n -> sky.shape(n, k, 0))
                  .with(group + "gauss_g_2", n -> sky.shape(n, k, 1))
                  .with(group + "gauss_s2n", n -> sky.snr(n, k));
            });
    assertThat(response(groups)).isCloseTo(sky.response(10), within(1e-5));
  }

  @Test
  void metacalibrationAddsTheSelectionsResponse() {
    Selected sky = new Selected();
    MockTable decade =
        new MockTable(Selected.COUNT)
            .with("RA", n -> sky.galaxies[n][0])
            .with("DEC", n -> sky.galaxies[n][1]);
    IntStream.range(0, 5)
        .forEach(
            k -> {
              String step = STEPS.get(k).toUpperCase(Locale.ROOT);
              decade
                  .with("MCAL_G_1_" + step, n -> sky.shape(n, k, 0))
                  .with("MCAL_G_2_" + step, n -> sky.shape(n, k, 1))
                  .with(
                      "MCAL_SEL_" + step, n -> sky.snr(n, k) > 11 ? 2 : sky.snr(n, k) > 10 ? 1 : 0);
            });
    assertThat(response(decade)).isCloseTo(sky.response(10), within(1e-5));
    assertThat(response(decade, "where", "mcal_sel_noshear == 2"))
        .isCloseTo(sky.response(11), within(1e-5));
    MockTable des =
        new MockTable(Selected.COUNT)
            .with("ra", n -> sky.galaxies[n][0])
            .with("dec", n -> sky.galaxies[n][1])
            .with("e_1", n -> sky.shape(n, 0, 0))
            .with("e_2", n -> sky.shape(n, 0, 1))
            .with("R11", n -> 0.8)
            .with("R22", n -> 0.8);
    IntStream.range(0, 5)
        .forEach(
            k ->
                des.with(
                    "index/select" + (k == 0 ? "" : "_" + STEPS.get(k)), n -> sky.snr(n, k) > 10));
    assertThat(response(des)).isCloseTo(sky.response(10), within(1e-5));
  }

  @Test
  void unshearedRowsAloneSayThatTheResponseIsMissing() {
    placed("ra", "dec", GOOD)
        .with("mdet_step", n -> "noshear")
        .with("gauss_g_1", n -> truth(n, 2))
        .with("gauss_g_2", n -> truth(n, 3))
        .read(messages);
    assertThat(messages.warnings).anyMatch(line -> line.contains("response cannot be measured"));
  }

  @Test
  void aUsersRecipeIsReadAndItsMistakesAreNamed() throws IOException {
    MockTable table =
        placed("p", "q", GOOD + 40)
            .with("s", n -> -truth(n, 2) / 2)
            .with("t", n -> truth(n, 3) / 2)
            .with("ok", n -> n < GOOD);
    String recipe =
        "# mine\nra = p\ndec = q\ng1 = s\ng2 = t\nflip = g1\nresponse = 0.5\nwhere? = a > 1\n";
    Path file = folder.resolve("mine.recipe");
    assertTrueShear(
        table.galaxies("survey", Files.writeString(file, recipe + "where = ok").toString()));
    Files.writeString(file, recipe + "where = okk");
    assertThatThrownBy(() -> table.galaxies("survey", file.toString()))
        .hasMessageContainingAll("line 9", "nearest is 'ok'");
    Files.writeString(file, recipe + "respons = 1");
    assertThatThrownBy(() -> table.galaxies("survey", file.toString()))
        .hasMessageContainingAll("line 9", "'response'");
    assertThatThrownBy(() -> table.galaxies("survey", "des-y4")).hasMessageContaining("des-y3");
    assertThatThrownBy(() -> table.galaxies("survey", "des_y3")).hasMessageContaining("'e_1'");
  }
}
