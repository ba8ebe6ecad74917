package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.measure.ResultsTable;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.script.ScriptEngineManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lensj.data.Planes;
import org.lensj.io.fits.LensingFits;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.scijava.module.ModuleService;
import org.scijava.script.AdaptedScriptLanguage;
import org.scijava.script.ScriptInfo;
import org.scijava.script.ScriptModule;
import org.scijava.script.ScriptService;

/** Runs everything in macros/, and checks it against the lenses behind the data. */
class ExampleMacrosIT {
  private static final Path MACROS = Path.of("macros");

  @TempDir Path folder;

  @Test
  void everyExampleHasATestHere() throws IOException {
    try (Stream<Path> files = Files.list(MACROS)) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .containsExactlyInAnyOrder(
              "quick-start.ijm",
              "several-rois.ijm",
              "folder-of-catalogs.ijm",
              "compare-methods.ijm",
              "map-and-mass.groovy",
              "fit-profile.py");
    }
  }

  @ParameterizedTest
  @EnumSource(MacroHost.class)
  void quickStartFindsAndWeighsTheMainClump(MacroHost host) {
    String argument = host == MacroHost.PLAIN ? Truth.FILE.toString() : null;
    List<String> lines =
        host.attempt(MACROS.resolve("quick-start.ijm"), argument).succeeded().lines();

    assertThat(Truth.fromMainClump(lines.get(0).replaceAll("Strongest peak: |, S/N.*", "")))
        .isLessThan(0.25);
    ResultsTable results = ResultsTable.getResultsTable();
    double truth =
        Truth.zeta(
            Truth.LENS,
            Region.circle("", Truth.MAIN_CLUMP, 1),
            Region.circle("", Truth.MAIN_CLUMP, 4));
    assertThat(results.size()).isEqualTo(1);
    assertThat(results.getValue("zeta_err", 0)).isLessThan(truth / 5);
    assertThat(results.getValue("zeta", 0))
        .isCloseTo(truth, within(3 * results.getValue("zeta_err", 0)));
    assertThat(Truth.numbers(lines.get(1))[1])
        .isCloseTo(results.getValue("mass", 0), withinPercentage(1));
    assertThat(MacroHost.current().getTitle()).isEqualTo("cluster-kappa-mp");
  }

  @ParameterizedTest
  @EnumSource(MacroHost.class)
  void severalRoisGetANamedRowEach(MacroHost host) throws IOException {
    Path table = folder.resolve("my masses.csv");
    host.attempt(MACROS.resolve("several-rois.ijm"), table.toString()).succeeded();

    List<Region> shapes =
        List.of(
            Region.circle("main", Truth.MAIN_CLUMP, 1),
            Region.rectangle("north-west", 1.6, 0.9, 3.2, 2.5),
            Region.of(
                "south-west",
                List.of(List.of(new Point(0.7, -3.8), new Point(2.5, -3.8), new Point(1.6, -2)))));
    ResultsTable results = ResultsTable.getResultsTable();
    assertThat(results.size()).isEqualTo(shapes.size());
    for (int row = 0; row < shapes.size(); row++) {
      Region shape = shapes.get(row);
      double truth = Truth.zeta(Truth.LENS, shape, shape.scaled(shape.centroid(), 2));
      assertThat(results.getStringValue("name", row)).isEqualTo(shape.name());
      assertThat(results.getValue("area", row)).isCloseTo(shape.area(), withinPercentage(1));
      assertThat(results.getValue("zeta_err", row)).isLessThan(truth / 2);
      assertThat(results.getValue("zeta", row))
          .isCloseTo(truth, within(3 * results.getValue("zeta_err", row)));
    }
    assertThat(Files.readAllLines(table))
        .hasSize(4)
        .first()
        .asString()
        .startsWith("name,delta_kappa");
  }

  @Test
  void aFolderGetsAMapForEachCatalogue() throws IOException {
    Files.copy(Truth.FILE, folder.resolve("a [1] b.csv"));
    Files.copy(Truth.FILE, folder.resolve("second.csv"));
    Files.writeString(folder.resolve("notes.txt"), "not a catalogue");

    assertThat(
            MacroHost.FIJI
                .attempt(MACROS.resolve("folder-of-catalogs.ijm"), folder.toString())
                .succeeded()
                .lines())
        .hasSize(2);

    for (String name : List.of("a [1] b.csv", "second.csv")) {
      Path maps = folder.resolve("maps");
      assertThat(
              LensingFits.read(maps.resolve(name + ".kappa.fits"), Monitor.SILENT).has(Planes.SNR))
          .isTrue();
      assertThat(maps.resolve(name + ".kappa.png")).isNotEmptyFile();
      double[] first = Truth.numbers(Files.readAllLines(maps.resolve(name + ".peaks.csv")).get(1));
      assertThat(Truth.fromMainClump(first[2] + "," + first[3])).isLessThan(0.25);
    }
  }

  @Test
  void theComparisonShowsTheBiasOfKaiserSquires() {
    List<String> lines =
        MacroHost.PLAIN.attempt(MACROS.resolve("compare-methods.ijm"), null).succeeded().lines();

    assertThat(lines).hasSize(6);
    assertThat(Truth.numbers(lines.get(0))[0]).isGreaterThan(0.1);
    assertThat(lines.subList(1, 6))
        .allSatisfy(line -> assertThat(Truth.numbers(line)[0]).isLessThan(0.02));
  }

  @Test
  void groovySavesAMapAndWeighsItsPeak() throws Exception {
    Path map = folder.resolve("kappa.fits");
    List<String> lines =
        script(
            "groovy",
            "map-and-mass.groovy",
            Map.of("catalogue", Truth.FILE.toFile(), "destination", map.toFile()));

    assertThat(Truth.fromMainClump(lines.get(0).replace("Strongest peak: ", ""))).isLessThan(0.25);
    double truth =
        Truth.zeta(
            Truth.LENS,
            Region.circle("", Truth.MAIN_CLUMP, 1),
            Region.circle("", Truth.MAIN_CLUMP, 4));
    double[] zeta = Truth.numbers(lines.get(1));
    assertThat(zeta[0]).isCloseTo(truth, within(Math.min(3 * zeta[1], truth / 2)));
    assertThat(LensingFits.read(map, Monitor.SILENT).provenance().number("smooth")).isEqualTo(0.4);
  }

  @Test
  void jythonFitsTheMainClump() throws Exception {
    System.setProperty("python.import.site", "false");
    System.setProperty("python.cachedir.skip", "true");
    List<String> lines =
        script(
            "jython",
            "fit-profile.py",
            Map.of("catalogue", Truth.FILE.toFile(), "centre", "150.0308,29.9867"));

    // A singular sphere fitted outside a core of 0.3 arcmin comes out about a third below b = 0.48.
    assertThat(lines.get(0)).startsWith("theta_e");
    assertThat(Truth.numbers(lines.get(0))[0]).isBetween(0.22, 0.48);
    assertThat(lines.get(1)).startsWith("sigma_v");
  }

  /**
   * Runs a script as Fiji does: SciJava reads its #@ lines and hands it to the language's engine.
   */
  private static List<String> script(String language, String name, Map<String, Object> inputs)
      throws Exception {
    MacroHost.reset();
    FijiStandIn.CONTEXT
        .service(ScriptService.class)
        .getIndex()
        .add(
            new AdaptedScriptLanguage(
                new ScriptEngineManager().getEngineByName(language).getFactory()),
            false);
    ScriptModule module =
        new ScriptInfo(FijiStandIn.CONTEXT, MACROS.resolve(name).toFile()).createModule();
    FijiStandIn.CONTEXT.inject(module);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    module.setOutputWriter(out);
    module.setErrorWriter(err);
    FijiStandIn.CONTEXT.service(ModuleService.class).run(module, true, inputs).get();
    assertThat(err.toString()).isEmpty();
    return out.toString().lines().toList();
  }
}
