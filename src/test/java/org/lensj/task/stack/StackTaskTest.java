package org.lensj.task.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lensj.task.stack.SkyColumns.halo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lensj.cosmos.EllipticalLens;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.LensPlane;
import org.lensj.cosmos.NfwHalo;
import org.lensj.data.Planes;
import org.lensj.io.fits.LensingFits;
import org.lensj.numerics.Seeds;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;
import org.lensj.testing.Run;

class StackTaskTest {
  private static final SkyProjection FIELD = new SkyProjection(0.5, -3);

  @TempDir static Path folder;
  private static SkyColumns haloes;
  private static Path lenses;
  private static Path sources;

  private final RandomGenerator random = Seeds.stream(2, 0);

  @BeforeAll
  static void fiveHundredHaloes() {
    RandomGenerator random = Seeds.stream(1, 0);
    haloes =
        SkyColumns.scattered(500, FIELD, 7, random).with("z", l -> random.nextDouble(0.2, 0.6));
    lenses = haloes.save(folder.resolve("lenses.csv"));
    sources =
        SkyColumns.scattered(40_000, FIELD, 7, random)
            .with("z", s -> random.nextDouble(0.1, 2))
            .lensedBy(haloes, l -> halo(1e14, haloes.at("z", l)), 0.5, 0.02, random)
            .save(folder.resolve("sources.csv"));
  }

  private static Run saved(Path file) throws IOException {
    return new Run(0, Files.readString(file), "");
  }

  @Test
  void theStackedMassIsRightWithinItsError() throws IOException {
    Path fit = folder.resolve("fit.csv");
    Path table = folder.resolve("covariance.csv");
    Path png = folder.resolve("profile.png");
    Run run =
        Run.on(
                "stack",
                sources,
                "--zs z --lenses",
                lenses,
                "--fit",
                fit,
                "--table",
                table,
                "--png",
                png)
            .succeeded();
    assertThat(run.err())
        .contains("jackknife over 100 patches", "NFW fit: m200")
        .doesNotContain("Warning");
    Run best = saved(fit);
    assertThat(best.number(0, "m200_err")).isBetween(1e12, 8e12);
    assertThat(best.number(0, "m200")).isCloseTo(1e14, within(2.5 * best.number(0, "m200_err")));
    assertThat(best.number(0, "c200")).isCloseTo(4, within(2.5 * best.number(0, "c200_err")));
    Run covariance = saved(table);
    assertThat(covariance.number(2, "ring3"))
        .isCloseTo(Math.pow(run.number(2, "delta_sigma_err"), 2), withinPercentage(1e-4));
    assertThat(covariance.number(2, "ring8")).isNotZero().isEqualTo(covariance.number(7, "ring3"));
    assertThat(png).isNotEmptyFile();
  }

  @Test
  void lensesOffTheSurveyTakeNoPatches() throws IOException {
    StringBuilder wider = new StringBuilder(Files.readString(lenses));
    random.doubles(1500, 30, 330).forEach(ra -> wider.append(ra + "," + (ra % 7) + ",0.3\n"));
    Path list = Files.writeString(folder.resolve("wider.csv"), wider + "12,3,-1\n");
    Run run = Run.on("stack", sources, "--zs z --lenses", list).succeeded();
    Run own = Run.on("stack", sources, "--zs z --lenses", lenses).succeeded();
    assertThat(run.err())
        .contains("Stacked 500 of 2000", "100 patches", "row 2001 has no redshift");
    assertThat(run.number(5, "delta_sigma_err"))
        .isCloseTo(own.number(5, "delta_sigma_err"), withinPercentage(1e-4));
  }

  @Test
  void thePartsOfAJobArrayAddUpToTheWhole() {
    List<Run> parts =
        IntStream.rangeClosed(1, 2)
            .mapToObj(
                k -> Run.on("stack", sources, "--part " + k + "/2 --lenses", lenses).succeeded())
            .toList();
    double sum = parts.stream().mapToDouble(p -> p.number(4, "weight") * p.number(4, "gt")).sum();
    assertThat(sum / parts.stream().mapToDouble(p -> p.number(4, "weight")).sum())
        .isCloseTo(
            Run.on("stack", sources, "--lenses", lenses).number(4, "gt"), withinPercentage(1e-5));
  }

  @Test
  void aWrongSignIsNamed() {
    assertThat(Run.on("stack", sources, "--flip g2 --lenses", lenses).succeeded().err())
        .contains("the sign of g2 is wrong");
  }

  /** Heavy haloes, where the reduced shear and the spread of redshifts each move the mass. */
  @Test
  void theModelIsTheReducedShearOfEachLensAndSource() throws IOException {
    SkyColumns list =
        new SkyColumns(3)
            .with("ra", l -> 40 + 0.9 * l)
            .with("dec", l -> 0)
            .with("z", l -> 0.15 + 0.3 * l);
    SkyColumns all =
        new SkyColumns(12_000)
            .with("ra", s -> 40 + 0.9 * (s % 3) + random.nextDouble(-0.15, 0.15))
            .with("dec", s -> random.nextDouble(-0.15, 0.15))
            .with("z", s -> s % 2 == 0 ? 0.5 : 2)
            .lensedBy(list, l -> halo(1.5e15, list.at("z", l)), 0.3, 1e-4, random);
    Path nz = Files.writeString(folder.resolve("nz.csv"), nz());
    Path fit = folder.resolve("heavy-fit.csv");
    Path file = all.save(folder.resolve("heavy.csv"));
    Path named = list.save(folder.resolve("heavy-lenses.csv"));
    for (String how :
        List.of(
            "--zs z --from 0.3",
            "--zs z --radii arcmin --from 1.5 --to 8",
            "--from 0.3 --nz " + nz)) {
      Run.on("stack", file, how, "--lenses", named, "--fit", fit).succeeded();
      double allowed = how.contains("nz") ? 4 : 0.5;
      assertThat(saved(fit).number(0, "m200")).as(how).isCloseTo(1.5e15, withinPercentage(allowed));
      assertThat(saved(fit).number(0, "c200")).as(how).isCloseTo(4, withinPercentage(2 * allowed));
    }
  }

  private static String nz() {
    StringBuilder text = new StringBuilder("z,nz\n");
    IntStream.rangeClosed(1, 50)
        .forEach(k -> text.append(k / 20.0 + (k == 10 || k == 40 ? ",1\n" : ",0\n")));
    return text.toString();
  }

  /** Half of the galaxies near each lens are its members, and all shapes have a bias. */
  @Test
  void randomsTakeOffABiasAndGiveTheBoost() {
    SkyColumns list = new SkyColumns(1).with("ra", l -> 10).with("dec", l -> 0);
    SkyColumns points = new SkyColumns(3).with("ra", l -> 11 + l).with("dec", l -> 0);
    // Narrow strips, as at a survey's edge, turn a constant e1 into tangential shear.
    SkyColumns all =
        new SkyColumns(10_000)
            .with("ra", s -> 9.8 + (s % 5 % 4) + 4e-5 * s)
            .with("dec", s -> random.nextDouble(-0.002, 0.002))
            .with("g1", s -> 0.02 - (s % 5 == 0 ? 0.1 : 0) + 0.01 * random.nextGaussian())
            .with("g2", s -> 0.01 * random.nextGaussian());
    Path file = all.save(folder.resolve("strips.csv"));
    String options =
        "--bins 1 --from 2 --to 11 --lenses %s --randoms %s"
            .formatted(
                list.save(folder.resolve("one.csv")), points.save(folder.resolve("randoms.csv")));
    Run run = Run.on("stack", file, options).succeeded();
    assertThat(run.number(0, "gt")).isCloseTo(0.05, within(0.002));
    assertThat(run.number(0, "boost")).isCloseTo(2, within(0.05));
    assertThat(Run.on("stack", file, options, "--boost").number(0, "gt"))
        .isCloseTo(0.1, within(0.004));
  }

  @Test
  void theImageTurnsEachLensByItsAngleAndCanBeMappedAndWeighed() {
    SkyColumns list =
        new SkyColumns(4)
            .with("ra", l -> 200 + l)
            .with("dec", l -> 5)
            .with("z", l -> 0.3)
            .with("angle", l -> 25 + 40 * l);
    NfwHalo round = halo(1e14, 0.3);
    // A position angle, from north through east, is 90° less than the angle from x, which is west.
    SkyColumns all =
        new SkyColumns(24_000)
            .with("ra", s -> 200 + s % 4 + random.nextDouble(-0.14, 0.14))
            .with("dec", s -> 5 + random.nextDouble(-0.14, 0.14))
            .with("z", s -> 1)
            .lensedBy(
                list,
                l -> new EllipticalLens(round, 0.6, Math.toRadians(90 + list.at("angle", l))),
                0.3,
                1e-4,
                random);
    Path image = folder.resolve("image.fits");
    Run.on(
            "stack",
            all.save(folder.resolve("ellipses.csv")),
            "--zs 1 --to 1.5 --size 40 --lenses",
            list.save(folder.resolve("angles.csv")),
            "--image",
            image)
        .succeeded();
    Planes stack = LensingFits.read(image, Monitor.SILENT);
    assertThat(stack.grid().unit()).isEqualTo("Mpc");
    double sigmaCrit = stack.provenance().number("sigmacrit");
    LensPlane plane =
        new LensPlane(
            SkyColumns.COSMOLOGY, 0.3, sigmaCrit, 1 / SkyColumns.COSMOLOGY.angularDistance(0.3));
    NfwHalo truth = plane.halo(1e14, 4);
    assertThat(misfit(stack, new EllipticalLens(truth, 0.6, Math.PI / 2)))
        .isLessThan(0.04)
        .isLessThan(misfit(stack, new EllipticalLens(truth, 0.55, Math.PI / 2)))
        .isLessThan(misfit(stack, new EllipticalLens(truth, 0.65, Math.PI / 2)));

    Path map = folder.resolve("kappa.fits");
    Run.on("map", image, "--smooth 0.05 --noise 0 --out", map).succeeded();
    Planes kappa = LensingFits.read(map, Monitor.SILENT);
    double rise =
        kappa.first()[kappa.grid().index(0.01, 0.41)]
            - kappa.first()[kappa.grid().index(0.41, 0.01)];
    Lens ellipse = new EllipticalLens(truth, 0.6, Math.PI / 2);
    assertThat(rise)
        .isCloseTo(ellipse.at(0, 0.41).kappa() - ellipse.at(0.41, 0).kappa(), withinPercentage(20));

    Run weighed =
        Run.on(
                "aperture",
                image,
                "--center 0,0 --radius 0.7 --outer 1.4 --zl 0.3 --sigmacrit " + sigmaCrit)
            .succeeded();
    double zeta = (truth.meanKappa(0.7) - truth.meanKappa(1.4)) / 0.75;
    assertThat(weighed.number(0, "mass"))
        .isCloseTo(plane.mass(zeta, Math.PI * 0.49), withinPercentage(5));
  }

  /** The rms difference from a lens's reduced shear beyond 0.3 Mpc, as a share of that shear. */
  private static double misfit(Planes stack, Lens lens) {
    double wrong = 0;
    double whole = 0;
    for (int p = 0; p < stack.grid().size(); p++) {
      Point at = stack.grid().centre(p);
      if (Math.hypot(at.x(), at.y()) > 0.3 && stack.image(Planes.WEIGHT)[p] > 0) {
        Lens.Sample s = lens.at(at.x(), at.y());
        wrong += Math.pow(stack.image(Planes.GAMMA1)[p] * (1 - s.kappa()) - s.g1(), 2);
        wrong += Math.pow(stack.image(Planes.GAMMA2)[p] * (1 - s.kappa()) - s.g2(), 2);
        whole += s.g1() * s.g1() + s.g2() * s.g2();
      }
    }
    return Math.sqrt(wrong / whole);
  }

  @Test
  void wrongCallsAndListsAreRefused() throws IOException {
    Path noZ = Files.writeString(folder.resolve("noz.csv"), "ra,dec,richness\n0.5,-3,20\n");
    Path far = Files.writeString(folder.resolve("far.csv"), "ra,dec\n100,40\n");
    assertThat(Run.on("stack", sources, "").err()).contains("--lenses is needed");
    assertThat(Run.on("stack", sources, "--radii mpc --lenses", lenses).err())
        .contains("--zs or --nz");
    assertThat(Run.on("stack", sources, "--boost --lenses", lenses).err())
        .contains("only with --randoms");
    assertThat(Run.on("stack", sources, "--part 3/2 --lenses", lenses).status()).isEqualTo(2);
    assertThat(Run.on("stack", sources, "--zs 1 --lenses", noZ).err())
        .contains("column named z", "'richness'", "--zl");
    assertThat(Run.on("stack", sources, "--lenses", far).err()).contains("No lens of the 1 listed");
  }
}
