package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lensj.testing.Run;

/**
 * Runs the plugin's jar in the Fiji that FIJI_HOME names. That Fiji is only read: its jars are
 * started in a folder of the test's, with none of its settings, scripts or LensJ.
 */
class RealFijiIT {
  private static final String MAIN = "net.imagej.Main";
  private static final String HEADLESS = "-Djava.awt.headless=true";

  @TempDir Path home;
  private final List<Path> jars = new ArrayList<>();

  @BeforeEach
  void install() throws IOException {
    String fiji = System.getenv("FIJI_HOME");
    Assumptions.assumeTrue(
        fiji != null && !fiji.isBlank(),
        "Skipped: set FIJI_HOME to a Fiji's folder, the one that holds jars and plugins");

    Path plugins = Files.createDirectory(home.resolve("plugins"));
    jars.add(Files.copy(Processes.PLUGIN, plugins.resolve("LensJ_.jar")));
    for (String folder : List.of("jars", "plugins")) {
      try (Stream<Path> files = Files.walk(Path.of(fiji, folder), FileVisitOption.FOLLOW_LINKS)) {
        files
            .filter(file -> file.getFileName().toString().matches("(?i)(?!lensj).*\\.jar"))
            .sorted()
            .forEach(jars::add);
      }
    }
    // Fiji looks for these in its folder, to tell how ImageJ was patched.
    Path own = Files.createDirectory(home.resolve("jars"));
    for (Path jar : jars) {
      if (jar.getFileName().toString().matches("(ij1-patcher|imagej-legacy)-.*")) {
        Files.copy(jar, own.resolve(jar.getFileName()));
      }
    }
  }

  private ProcessBuilder fiji(Object... call) {
    List<Object> words = new ArrayList<>();
    for (String opened :
        List.of("java.base/java.lang", "java.base/java.util", "java.desktop/sun.awt.X11")) {
      words.add("--add-opens=" + opened + "=ALL-UNNAMED");
    }
    // With a temporary folder of its own, it does not hand its arguments to a Fiji that is running.
    for (String folder :
        List.of("user.home", "java.io.tmpdir", "plugins.dir", "imagej.dir", "ij.dir", "fiji.dir")) {
      words.add("-D" + folder + "=" + home);
    }
    words.add("-Djava.util.prefs.userRoot=" + home);
    words.add("-Dimagej.updater.disableAutocheck=true");
    words.addAll(List.of("-cp", Processes.classPath(jars, FijiTour.class, Assertions.class)));
    words.addAll(List.of(call));
    return Processes.java(words.toArray());
  }

  private static double lastNumber(MacroHost.Run run) {
    List<String> numbers = run.lines().stream().filter(line -> line.matches("[-\\d.E]+")).toList();
    assertThat(numbers).as(run.out() + run.err()).isNotEmpty();
    return Double.parseDouble(numbers.get(numbers.size() - 1));
  }

  @Test
  void theReadmesMacroGivesTheMassThatItGivesInPlainImageJ() throws Exception {
    Matcher macro =
        Pattern.compile("(?s)```js\\R(.*?)```").matcher(Files.readString(Path.of("README.md")));
    assertThat(macro.find()).isTrue();
    Path file = Files.writeString(home.resolve("readme.ijm"), macro.group(1));

    MacroHost.Run run =
        Processes.run(fiji(HEADLESS, MAIN, "--headless", "-macro", file, "-batch")).succeeded();

    assertThat(lastNumber(run))
        .isBetween(1e13, 2e15)
        .isCloseTo(lastNumber(MacroHost.PLAIN.run(macro.group(1))), withinPercentage(0.1));
    assertThat(run.out() + run.err()).doesNotContain("org.lensj.fiji.command");
  }

  @Test
  void theGroovyExampleRuns() throws Exception {
    Path map = home.resolve("kappa.fits");
    MacroHost.Run run =
        Processes.run(
                fiji(
                    HEADLESS,
                    MAIN,
                    "--headless",
                    "--run",
                    Path.of("macros", "map-and-mass.groovy"),
                    "catalogue='%s',destination='%s'".formatted(Truth.FILE, map)))
            .succeeded();

    assertThat(run.out())
        .containsPattern("Strongest peak: 150\\.0[23]\\d*,29\\.98")
        .contains("zeta = 0.2");
    assertThat(map).isNotEmptyFile();
  }

  @Test
  void clicksAreRecordedAsAScriptThatReplays() throws Exception {
    Path catalogue = home.resolve("galaxies.fits");
    Run.of("simulate", "--output", "catalog", "--out", catalogue).succeeded();
    Path screenshots = Files.createDirectories(Path.of("target", "screenshots", "fiji"));

    MacroHost.Run run =
        VirtualDisplay.run(
                fiji(FijiTour.class.getName(), screenshots, catalogue, home.resolve("recorded.js")))
            .succeeded();

    assertThat(run.out())
        .contains("imp.setRoi(", "IJ.run(\"Aperture Mass...\"")
        .containsOnlyOnce("Maximum Probability Map")
        .doesNotContain("org.lensj.fiji.command");
  }
}
