package org.lensj.task.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lensj.numerics.Seeds;
import org.lensj.sky.SkyProjection;
import org.lensj.testing.Run;

/** Inputs that would give a plausible wrong mass, through every command that gives one. */
class CalibratedMassesTest {
  private static final double MASS = 8e14;
  private static final String QUICK = " --samples 100 --sigma8 0 --concentration 4 --centerprior 0";

  @TempDir Path folder;
  private Path sources;
  private Path lenses;

  /** A cluster in shapes with no noise, of which a quarter lie in front. */
  @BeforeEach
  void survey() throws IOException {
    RandomGenerator random = Seeds.stream(3, 0);
    SkyColumns list =
        new SkyColumns(1).with("ra", l -> 150).with("dec", l -> 2).with("z", l -> 0.4);
    SkyColumns galaxies =
        SkyColumns.scattered(1500, new SkyProjection(150, 2), 0.2, random)
            .with("z", s -> 0.1 + 1.2 * random.nextDouble())
            .lensedBy(list, l -> SkyColumns.halo(MASS, 0.4), 1, 0, random);
    galaxies.with("r", s -> 0.9 - 0.3 * galaxies.at("z", s));
    sources = galaxies.save(folder.resolve("sources.csv"));
    lenses = Files.writeString(folder.resolve("lenses.csv"), "ra,dec,z\n150,2,0.4\n");
  }

  private Run listed(String command, String options) {
    return Run.on(command, sources, options, "--lenses", lenses, "--out", folder.resolve("out.csv"))
        .succeeded();
  }

  @Test
  void aResponseThatFallsWithRedshiftIsThatOfTheLensedGalaxies() throws IOException {
    for (String calibration : new String[] {"--response r", "--mbias r-1"}) {
      String options = "--zs z --g1 g1*r --g2 g2*r " + calibration;
      Run alone =
          Run.on("weigh", sources, options + " --zl 0.4 --center 150,2" + QUICK).succeeded();
      assertThat(alone.number(0, "m200")).isCloseTo(MASS, withinPercentage(3));
      assertThat(listed("weigh", options + QUICK).err()).doesNotContain("sign of");
      assertThat(new Run(0, Files.readString(folder.resolve("out.csv")), "").number(0, "m200"))
          .isCloseTo(MASS, withinPercentage(3));
    }
    String ring = "--zl 0.4 --zs z --center 150,2 --bins 1 --from 1 --to 5";
    assertThat(
            Run.on("profile", sources, ring + " --g1 g1*r --g2 g2*r --response r")
                .number(0, "delta_sigma"))
        .isCloseTo(Run.on("profile", sources, ring).number(0, "delta_sigma"), withinPercentage(1));
  }

  @Test
  void aListOfClustersShowsAWrongSign() {
    assertThat(listed("weigh", "--zs z --haloes 1 --flip g2" + QUICK).err())
        .contains("the sign of g2 is wrong", "has warnings for 1 of those weighed");
  }

  @Test
  void aDistributionThatCountsDroppedGalaxiesIsWarnedOf() throws IOException {
    String nz = "--nz " + Files.writeString(folder.resolve("nz.txt"), "0.1 1\n0.7 1\n1.3 1\n");
    String warning = "--nz must not count them";
    assertThat(listed("stack", nz + " --concentration 4").err()).contains(warning);
    assertThat(listed("weigh", nz + QUICK).err()).contains(warning);
    assertThat(Run.on("profile", sources, nz + " --zl 0.4 --center 150,2").err()).contains(warning);
  }

  @Test
  void aListInHoursIsToldHowToSaySo() throws IOException {
    Files.writeString(lenses, "ra,dec\n10,2\n");
    assertThat(Run.on("stack", sources, "--lenses", lenses).err()).contains("ra_hours");
    Files.writeString(lenses, "ra_hours,dec\n10,2\n");
    assertThat(listed("stack", "--to 5 --bins 2").err()).doesNotContain("read as degrees");
  }

  @Test
  void aCoaddedImageKnowsItsOwnPlaneAndItsManyLinesOfSight() throws IOException {
    Files.writeString(lenses, "ra,dec,z\n150,2,0.4\n150,2.001,0.4\n");
    Path image = folder.resolve("image.fits");
    listed("stack", "--zs 1 --radii arcmin --to 5 --size 32 --concentration 4 --image " + image);
    String circle = "--center 0,0 --radius 2 --outer 4 --zl 0.4 --zs ";
    Run right = Run.on("aperture", image, circle + 1).succeeded();
    assertThat(right.err()).doesNotContain("co-added for");
    assertThat(right.number(0, "cosmic_err")).isZero();
    assertThat(Run.on("aperture", image, circle + 1.5).err()).contains("co-added for --zl 0.4");
  }
}
