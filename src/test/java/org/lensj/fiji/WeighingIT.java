package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lensj.testing.Run;

/** What ImageJ adds to the measurements: drawn points, the overlay, and each table's caption. */
class WeighingIT {
  private static final String MAP = "run('Kaiser-Squires Map...', 'noise=0');";
  private static final String CIRCLE = "center=150.0308,29.9867 radius=1 outer=3 zl=0.3";

  @TempDir Path folder;

  private static Stream<Roi> drawn(String name) {
    return Arrays.stream(MacroHost.current().getOverlay().toArray())
        .filter(roi -> roi.getName().startsWith("LensJ " + name));
  }

  @Test
  void aMapWeighsWithItsCataloguesRedshiftsAndShowsTheOuterCurve() throws IOException {
    List<String> rows =
        Files.readAllLines(Truth.FILE).stream().filter(row -> !row.startsWith("#")).toList();
    Path file =
        Files.write(
            folder.resolve("deep.csv"),
            IntStream.range(0, rows.size())
                .mapToObj(n -> rows.get(n) + (n == 0 ? ",z" : n % 2 == 0 ? ",0.6" : ",2"))
                .toList());
    List<String> expected =
        Run.of(
                Stream.concat(
                        Stream.of("aperture", file, "--zs=z", "--flip=g2"),
                        Stream.of(CIRCLE.split(" ")).map(word -> "--" + word))
                    .toArray())
            .succeeded()
            .out()
            .lines()
            .toList();

    MacroHost.FIJI.run(
        "run('Bin Shear Catalog...', 'input=["
            + file
            + "] flip=g2');"
            + MAP
            + "run('Aperture Mass...', '"
            + CIRCLE
            + " zs=z');");

    ResultsTable results = ResultsTable.getResultsTable();
    List<String> columns = List.of(expected.get(0).split(","));
    double mass = Double.parseDouble(expected.get(1).split(",")[columns.indexOf("mass")]);
    assertThat(results.getValue("mass", 0) / mass).isCloseTo(1, within(1e-4));
    assertThat(results.getHeadings()).startsWith(columns.toArray(String[]::new));
    assertThat(results.getStringValue("image", 0)).isEqualTo("deep-kappa-ks93");
    assertThat(results.getStringValue("units", 0)).contains("mass in Msun", "in arcmin^2");
    double pixel = MacroHost.current().getCalibration().pixelWidth;
    assertThat(drawn("outline").map(roi -> roi.getFloatPolygon().getLength(true) * pixel))
        .singleElement()
        .satisfies(length -> assertThat(length).isCloseTo(6 * Math.PI, within(0.02)));
  }

  @Test
  void aPointOnTheMapSaysWhichHaloToWeigh() {
    // The clump in the south-west, which is not the heaviest.
    MacroHost.FIJI.run(
        "run('Open LensJ Sample');"
            + MAP
            + "makePoint(45, 54); run('Weigh Cluster...', 'zl=0.3 zs=1 haloes=1 concentration=4 to=2 samples=100');");

    ResultsTable results = ResultsTable.getResultsTable();
    assertThat(results.size()).isOne();
    assertThat(results.getValue("ra", 0)).isCloseTo(149.970, within(0.005));
    assertThat(results.getValue("dec", 0)).isCloseTo(29.947, within(0.005));
  }

  @Test
  void aMacrosOwnOverlayGainsNothing() {
    MacroHost.Run run =
        MacroHost.PLAIN.run(
            "run('Open LensJ Sample'); makeOval(20, 35, 12, 12); Overlay.addSelection; run('Aperture Mass...'); print(Overlay.size);");
    assertThat(run.lines()).containsExactly("1");
  }
}
