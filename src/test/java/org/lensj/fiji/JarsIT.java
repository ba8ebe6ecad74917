package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import net.imagej.patcher.LegacyInjector;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lensj.io.table.file.ColumnSums;
import org.lensj.io.table.file.PythonTables;
import org.scijava.Context;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StarTableFactory;
import uk.ac.starlink.table.StarTableOutput;

/** The two jars as users get them. */
class JarsIT {
  @TempDir Path temporary;
  private Path folder;
  private Path jar;

  @BeforeEach
  void copyTheJarAwayFromTheCheckout() throws IOException {
    folder = Files.createDirectory(temporary.resolve("a folder"));
    jar =
        Files.copy(
            Processes.STAND_ALONE,
            Files.createDirectory(temporary.resolve("my tools")).resolve("lensj.jar"));
  }

  private MacroHost.Run lensj(String... words) throws Exception {
    return Processes.run(
        Processes.java(Stream.concat(Stream.of("-jar", jar), Arrays.stream(words)).toArray())
            .directory(folder.toFile()));
  }

  private String lensjWorks(String line) throws Exception {
    return lensj(line.split(" ")).succeeded().out();
  }

  @Test
  void thePluginHoldsNothingOutsideItsOwnPackage() throws IOException {
    try (ZipFile plugin = new ZipFile(Processes.PLUGIN.toFile())) {
      assertThat(
              plugin.stream()
                  .filter(entry -> !entry.isDirectory())
                  .map(ZipEntry::getName)
                  .filter(
                      name -> !name.matches("org/lensj/.*|META-INF/(services/org.lensj|LensJ/).*")))
          .containsExactlyInAnyOrder(
              "plugins.config", "META-INF/MANIFEST.MF", "META-INF/json/org.scijava.plugin.Plugin");
    }
    assertThat(Files.size(Processes.PLUGIN)).isLessThan(20_000_000);
  }

  @Test
  void theClassesThatGreetAnOldFijiAreForJava8() throws IOException {
    try (ZipFile plugin = new ZipFile(Processes.PLUGIN.toFile())) {
      assertThat(
              plugin.stream()
                  .filter(e -> e.getName().matches("org/lensj/fiji/startup/[A-Z].*class")))
          .isNotEmpty()
          .allSatisfy(
              entry ->
                  assertThat(plugin.getInputStream(entry).readAllBytes()[7]).isEqualTo((byte) 52));
    }
  }

  @Test
  void bothJarsCarryTheLicenceOfEveryLibraryInThem() throws IOException {
    for (Path file : List.of(Processes.PLUGIN, Processes.STAND_ALONE)) {
      try (ZipFile zip = new ZipFile(file.toFile())) {
        assertThat(zip.stream().map(ZipEntry::getName))
            .noneMatch(name -> name.matches("(?i)(META-INF/)?(LICEN[SC]E|NOTICE|COPYING)[^/]*"));
        assertThat(text(zip, "LICENSE")).isEqualTo(Files.readString(Path.of("LICENSE")));
        assertThat(librariesIn(zip))
            .contains("stil", "jhdf")
            .allSatisfy(library -> assertLicensed(zip, library));
      }
    }
  }

  /** The names of the jars on our class path from which a jar's foreign classes come. */
  private static Set<String> librariesIn(ZipFile zip) {
    return zip.stream()
        .map(entry -> entry.getName().replace("org/lensj/bundled/", ""))
        .filter(name -> name.endsWith(".class") && !name.startsWith("org/lensj/"))
        .map(name -> String.valueOf(JarsIT.class.getResource("/" + name)))
        .map(url -> url.replaceFirst(".*/([^/]+?)-\\d[^/]*\\.jar!.*", "$1"))
        .collect(Collectors.toSet());
  }

  private static void assertLicensed(ZipFile zip, String library) throws IOException {
    String entry =
        text(zip, "NOTICE")
            .lines()
            .filter(line -> line.startsWith("  " + library + " "))
            .findFirst()
            .orElse("");
    assertThat(entry).as(library).matches(".*(\\.txt|public domain)");
    for (String word : entry.split(" +")) {
      if (word.endsWith(".txt")) {
        assertThat(text(zip, "licenses/" + word)).hasSizeGreaterThan(500);
      }
    }
  }

  private static String text(ZipFile zip, String name) throws IOException {
    ZipEntry entry = zip.getEntry("META-INF/LensJ/" + name);
    assertThat(entry).as(name).isNotNull();
    return new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
  }

  @Test
  void thePluginsOwnLibrariesReadEveryFormatInSilence() throws Exception {
    List<Path> files = PythonTables.write(folder);
    String classPath =
        Processes.classPath(
            List.of(Processes.PLUGIN),
            ColumnSums.class,
            Class.forName("org.scijava.parsington.ExpressionParser"),
            Class.forName("org.apache.commons.math3.util.FastMath"));
    // Java 24 and later warn of the way in which snappy and zstd reach memory, unless told not to.
    Stream<String> words =
        Stream.of(
            "-Dsun.misc.unsafe.memory.access=allow", "-cp", classPath, ColumnSums.class.getName());

    MacroHost.Run run =
        Processes.run(Processes.java(Stream.concat(words, files.stream()).toArray())).succeeded();

    assertThat(run.err()).isEmpty();
    assertThat(run.lines()).isEqualTo(files.stream().map(ColumnSums::of).toList());
  }

  @Test
  void anOrdinaryRunLoadsNoneOfThem() throws Exception {
    String loaded =
        Processes.run(
                Processes.java(
                    "-verbose:class",
                    "-jar",
                    jar,
                    "bin",
                    Truth.FILE.toAbsolutePath(),
                    "--out",
                    folder.resolve("s.fits")))
            .succeeded()
            .out();

    assertThat(loaded)
        .contains("org.lensj.io.table.text.TextTable")
        .doesNotContain(
            "jhdf",
            "apache.parquet",
            "slf4j",
            "dhatim",
            "tukaani",
            "airlift",
            "snakeyaml",
            "starlink");
  }

  @Test
  void installReplacesAnOlderLensJAloneAndThePluginRunsOnFijisLibraries() throws Exception {
    Path fiji = folder.resolve("Fiji");
    List<String> others =
        List.of(
            "plugins/LensJ_extras.jar",
            "plugins/Other_.jar",
            "plugins/lensj-notes.txt",
            "jars/lensjs-1.0.jar");
    for (String name :
        Stream.concat(
                others.stream(),
                Stream.of(
                    "plugins/LensJ_-0.9.0.jar", "jars/old/lensj-0.1.jar", "plugins/LensJ_.jar"))
            .toList()) {
      Files.createDirectories(fiji.resolve(name).getParent());
      Files.writeString(fiji.resolve(name), name);
    }
    Files.copy(Processes.PLUGIN, fiji.resolve("plugins/LensJ_ (1).jar"));

    lensjWorks("install Fiji");

    Path plugin = fiji.resolve("plugins/LensJ_.jar");
    assertThat(plugin).hasSameBinaryContentAs(Processes.PLUGIN);
    try (Stream<Path> files = Files.walk(fiji)) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .filter(file -> !file.equals(plugin))
                  .map(file -> fiji.relativize(file).toString()))
          .containsExactlyInAnyOrderElementsOf(others);
    }
    for (String name : others) {
      assertThat(fiji.resolve(name)).hasContent(name);
      Files.delete(fiji.resolve(name));
    }
    assertRunsOnFijisLibraries(fiji, plugin);
  }

  /** Each format takes another of the relocated libraries. */
  private void assertRunsOnFijisLibraries(Path fiji, Path plugin) throws Exception {
    StarTable sample = new StarTableFactory(true).makeStarTable(Truth.FILE.toString(), "csv");
    StringBuilder macro = new StringBuilder();
    for (String format : List.of("csv", "fits-basic", "votable", "ecsv")) {
      Path file = folder.resolve("sample." + format);
      new StarTableOutput().writeStarTable(sample, file.toString(), format);
      macro.append(
          "run('Maximum Probability Map...', 'input=["
              + file
              + "] noise=0 out=["
              + file
              + ".kappa.fits]'); print(getValue('Max'));");
    }
    String classPath =
        Processes.classPath(
            List.of(plugin),
            FijiLibrariesOnly.class,
            IJ.class,
            Context.class,
            Class.forName("org.scijava.parsington.ExpressionParser"),
            Class.forName("net.imglib2.Interval"),
            Class.forName("org.apache.commons.math3.util.FastMath"),
            LegacyInjector.class,
            Class.forName("javassist.ClassPool"));

    List<String> lines =
        Processes.run(
                Processes.java(
                    "-Djava.awt.headless=true",
                    "--add-opens=java.base/java.lang=ALL-UNNAMED",
                    "-Duser.home=" + temporary,
                    "-Dplugins.dir=" + fiji,
                    "-cp",
                    classPath,
                    FijiLibrariesOnly.class.getName(),
                    macro))
            .succeeded()
            .lines();

    assertThat(lines.subList(0, lines.size() - 4))
        .containsExactlyInAnyOrderElementsOf(
            MenuEntry.all().stream().map(MenuEntry::label).toList());
    List<String> peaks = lines.subList(lines.size() - 4, lines.size());
    assertThat(peaks).containsOnly(peaks.get(0));
    assertThat(Double.parseDouble(peaks.get(0))).isBetween(0.2, 0.8);
  }

  @Test
  void theStandAloneJarRunsEveryCommandFromAnyFolder() throws Exception {
    lensjWorks("simulate --out c.csv");
    lensjWorks("bin c.csv --size 32 --out shear.fits");
    lensjWorks("map shear.fits --noise 20 --out kappa.fits --png kappa.png");
    lensjWorks("filter shear.fits --out filtered.fits");
    lensjWorks("kernel --out kernel.fits");
    assertThat(lensjWorks("compare --help")).contains("--noise");
    double[] peak = Truth.numbers(lensjWorks("peaks kappa.fits").lines().toList().get(1));
    assertThat(Truth.fromMainClump(peak[2] + "," + peak[3])).isLessThan(0.4);
    assertThat(lensjWorks("profile shear.fits")).startsWith("radius,gt,gx,err");
    assertThat(lensjWorks("fit shear.fits")).contains("theta_e");

    Files.writeString(
        folder.resolve("roi.ijm"),
        "open(getArgument()); saveAs('Tiff', 'shear.tif'); makeOval(9, 15, 6, 6); saveAs('Selection', 'main.roi'); print(nSlices);");
    assertThat(lensjWorks("macro roi.ijm shear.fits")).isEqualToIgnoringNewLines("4");
    assertThat(lensjWorks("aperture shear.tif --roi main.roi --scale 2")).contains("\nmain,0.");
    assertThat(List.of("kappa.png", "filtered.fits", "kernel.fits"))
        .allSatisfy(name -> assertThat(folder.resolve(name)).isNotEmptyFile());
  }

  @Test
  void aWrongFolderOrAMissingDisplayIsExplained() throws Exception {
    MacroHost.Run install = lensj("install", ".");
    ProcessBuilder gui = Processes.java("-Djava.awt.headless=true", "-jar", jar, "gui");

    assertThat(install.status()).isEqualTo(1);
    assertThat(install.err()).contains("is not a Fiji folder");
    assertThat(folder).isEmptyDirectory();
    assertThat(Processes.run(gui).err()).contains("needs a display").doesNotContain("\tat ");
  }
}
