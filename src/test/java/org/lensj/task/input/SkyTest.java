package org.lensj.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.cosmos.Lens;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.ShearField;
import org.lensj.sky.Point;
import org.lensj.testing.Fields;
import org.lensj.testing.Messages;

/** Lenses come out right wherever they are on the sky, and whatever the unit of RA. */
class SkyTest {
  @TempDir Path folder;

  private Path save(String text) throws IOException {
    return Files.writeString(folder.resolve("sky.csv"), text);
  }

  @ParameterizedTest
  @CsvSource({"0.01, 12, 20", "77, 88.5, 90", "200, -89.9, 60"})
  void theMapIsTheLens(double ra, double dec, double side) throws IOException {
    SkyCatalog catalog = SkyCatalog.around(ra, dec, side, 8000, 0, 2);
    Path file = save(catalog.csv());
    Messages messages = new Messages();
    Planes map = Runs.map(file, "--size 40 --smooth 0", messages);
    assertThat(messages.warnings).isEmpty();
    assertThat(Runs.separation(Runs.peak(map, Planes.KAPPA), catalog.lens()))
        .isLessThan(map.grid().pixel());
    assertThat(
            Fields.error(
                map.first(), catalog.kappa(map.grid()), Runs.read(file, "--size 40").field()))
        .isLessThan(0.08);
  }

  @Test
  void shapesBesideThePoleAreTangentialInTheMap() throws IOException {
    SkyCatalog catalog = SkyCatalog.around(77, 88.5, 150, 300, 0, 3);
    Observation data = Runs.read(save(catalog.csv()), "");
    Point lens = data.grid().locate(catalog.lens());
    Galaxies galaxies = data.galaxies();
    for (int g = 0; g < galaxies.count(); g++) {
      Lens.Sample truth =
          catalog.profile().at(galaxies.x()[g] - lens.x(), galaxies.y()[g] - lens.y());
      assertThat(Math.hypot(galaxies.e1()[g] - truth.g1(), galaxies.e2()[g] - truth.g2()))
          .isLessThan(1e-4);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 5", "14, 60", "104, -56", "300, 0", "359.99, 80"})
  void hoursAreRecognisedAndSaid(double ra, double dec) throws IOException {
    SkyCatalog catalog = SkyCatalog.around(ra, dec, 12, 400, 0.1, 4);
    Messages degrees = new Messages();
    Grid expected = Runs.read(save(catalog.csv()), "", degrees).grid();
    Messages hours = new Messages();
    Grid found = Runs.read(save(catalog.changed(r -> r[0] /= 15).csv()), "", hours).grid();
    assertThat(Runs.separation(Runs.onSky(found, 0), Runs.onSky(expected, 0))).isLessThan(1e-6);
    assertThat(hours.infos).anyMatch(line -> line.contains("read as hours"));
    assertThat(degrees.infos).noneMatch(line -> line.contains("hours"));
  }

  @Test
  void radiansAreRecognisedByTheirDensity() throws IOException {
    SkyCatalog catalog = SkyCatalog.ordinary(400);
    Messages messages = new Messages();
    assertThat(Runs.read(save(Spellings.radians(catalog).csv()), "", messages).grid().sky().ra())
        .isCloseTo(201.3, within(0.02));
    assertThat(messages.infos).anyMatch(line -> line.contains("read as radians"));
  }

  @Test
  void aStripThatCouldBeEitherIsRefused() throws IOException {
    Path file =
        save(
            SkyCatalog.around(12, 10, 20, 400, 0.1, 5)
                .changed(r -> r[0] = 12 + (r[0] - 12) / 4)
                .csv());
    assertThatThrownBy(() -> Runs.read(file, ""))
        .hasMessageContainingAll("--raunit deg", "--raunit hour");
    assertThat(Runs.read(file, "--raunit deg").grid().sky().ra()).isCloseTo(12, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x,y,g1,g2\n", ""})
  void shearSampledOnALatticeKeepsItsGrid(String header) throws IOException {
    ShearField truth = Fields.shear(Fields.TWO_CLUMPS, Grid.centred(34, 26, 0.06, null));
    Path file =
        save(
            IntStream.range(0, truth.grid().size())
                .mapToObj(
                    p ->
                        String.format(
                            Locale.ROOT,
                            "%.6f,%.6f,%s,%s",
                            truth.grid().centre(p).x(),
                            truth.grid().centre(p).y(),
                            truth.g1()[p],
                            truth.g2()[p]))
                .collect(Collectors.joining("\n", header, "\n")));
    for (String options : List.of("", "--size 34", "--pixel 0.06")) {
      ShearField field = Runs.read(file, options).field();
      assertThat(field.grid().x0()).isCloseTo(truth.grid().x0(), within(1e-6));
      assertThat(field.g2()).containsExactly(truth.g2(), within(1e-12));
    }
  }
}
