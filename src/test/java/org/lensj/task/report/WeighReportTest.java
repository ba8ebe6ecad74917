package org.lensj.task.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lensj.cosmos.MockCluster;
import org.lensj.cosmos.MockCluster.Member;
import org.lensj.cosmos.MockSurvey;
import org.lensj.cosmos.NfwHalo;
import org.lensj.cosmos.SourceDistribution;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.picture.ColourMap;
import org.lensj.report.Chart;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;
import org.lensj.task.Arguments;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.weigh.WeighTask;
import org.lensj.testing.Messages;

class WeighReportTest {
  private static final String NAME = "<img src=x>&amp; it's $HOME %s.csv";
  private static final String COLUMN = "<b>z</b>";
  private static final SkyProjection SKY = new SkyProjection(150, 30);
  private static final MockCluster MERGER =
      MockCluster.of(
          0.3, SourceDistribution.at(1), Member.round(-2, 0, 9e14, 4), Member.round(2, 2, 4e14, 4));

  @TempDir static Path folder;
  private static Result merger;

  @BeforeAll
  static void weighAMerger() throws IOException {
    merger = weigh(catalogue(NAME, MERGER), "merger", Map.of("zs", COLUMN));
  }

  private static Path catalogue(String name, MockCluster cluster) throws IOException {
    Grid grid = Grid.centred(48, 48, 0.25, SKY);
    Galaxies seen = cluster.galaxies(new MockSurvey(grid, 25, 0.06, List.of(), true), 1);
    StringBuilder text = new StringBuilder("ra,dec,g1,g2," + COLUMN + "\n");
    for (int g = 0; g < seen.count(); g++) {
      Point at = SKY.toSky(seen.x()[g], seen.y()[g]);
      text.append("%s,%s,%s,%s,1\n".formatted(at.x(), at.y(), seen.e1()[g], seen.e2()[g]));
    }
    return Files.writeString(folder.resolve(name), text);
  }

  private static Result weigh(Path input, String name, Map<String, String> more) {
    Map<String, String> texts = new LinkedHashMap<>(more);
    texts.putAll(Map.of("input", input.toString(), "zl", "0.3", "samples", "200"));
    texts.put("report", folder.resolve(name + ".html").toString());
    texts.put("png", folder.resolve(name + ".png").toString());
    Task task = new WeighTask();
    return Outputs.run(task, new Arguments(task.options(), texts), new Messages());
  }

  private static String page(String name) throws IOException {
    return Files.readString(folder.resolve(name + ".html"));
  }

  private static List<String> found(String pattern, String page) {
    return Pattern.compile(pattern).matcher(page).results().map(match -> match.group(1)).toList();
  }

  private static List<String> captions(String page) {
    return found("<figcaption><b>(.*?)\\.</b>", page);
  }

  @Test
  void thePageHoldsTheTablesMassesAndEveryFigure() throws IOException {
    String page = page("merger");
    List<String> masses = found("<tr><td>\\d</td>(?:<td>[^<]*</td>){3}<td>([\\d.]+)", page);
    assertThat(masses).hasSize(2);
    double unit = Double.parseDouble("1e" + found("200</sub><small>10<sup>(\\d+)", page).get(0));
    for (int h = 0; h < 2; h++) {
      assertThat(unit * Double.parseDouble(masses.get(h)))
          .isCloseTo(merger.tables().get(0).number(h, "m200"), withinPercentage(2));
    }
    assertThat(captions(page))
        .containsExactly(
            "Mass map",
            "Shear profile of halo 1",
            "Shear profile of halo 2",
            "Residuals",
            "B mode",
            "Posterior");
    assertThat(page)
        .contains("<h2>Checks", "<h2>Priors", "Cross shear")
        .doesNotContain("NaN ", "<script");
    assertThat(found("(?:href|src)=\"([^\"]{0,22})", page))
        .allMatch(link -> link.startsWith("#") || link.equals("data:image/png;base64,"));
  }

  @Test
  void eachProfileIsThatOfItsOwnHalo() {
    for (int h = 0; h < 2; h++) {
      NfwHalo truth = MERGER.plane().halo(MERGER.haloes().get(h).m200(), 4);
      Chart.Series data = merger.charts().get(h).series().get(0);
      Chart.Series line = merger.charts().get(h).series().get(2);
      for (Chart.Series series : List.of(data, line)) {
        for (int k = 0; k < series.x().length; k++) {
          double r = series.x()[k];
          double g = (truth.meanKappa(r) - truth.kappa(r)) / (1 - truth.kappa(r));
          double[] error = series.error();
          assertThat(series.y()[k]).isCloseTo(g, within(error == null ? 0.15 * g : 4 * error[k]));
        }
      }
    }
  }

  @Test
  void aShellReadsTheCommandAsItWasGiven() throws IOException {
    String command =
        found("<pre id=\"command\">(.*)</pre>", page("merger"))
            .get(0)
            .replace("&lt;", "<")
            .replace("&gt;", ">")
            .replace("&amp;", "&");
    Process shell =
        new ProcessBuilder("sh", "-c", "lensj() { printf '%s\\n' \"$@\"; }; " + command).start();
    assertThat(new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines())
        .startsWith("weigh", folder.resolve(NAME).toString())
        .containsSequence("--zl", "0.3")
        .containsSequence("--zs", COLUMN);
  }

  @Test
  void chromiumShowsNamesAsTextAndTheMapAndPrintsAFewPages() throws Exception {
    Chromium shown = Chromium.open(folder.resolve("merger.html"));
    assertThat(shown.dom())
        .contains("<h1>&lt;img src=x&gt;&amp;amp; it's $HOME %s.csv</h1>", "&lt;b&gt;z&lt;/b&gt;")
        .doesNotContain("<img", COLUMN);
    BufferedImage screen = ImageIO.read(shown.screenshot().toFile());
    Set<Integer> colours =
        IntStream.range(0, ColourMap.SIZE)
            .mapToObj(k -> ColourMap.rgb(k / 255.0))
            .collect(Collectors.toSet());
    int[] pixels =
        screen.getRGB(0, 0, screen.getWidth(), screen.getHeight(), null, 0, screen.getWidth());
    assertThat(Arrays.stream(pixels).filter(rgb -> colours.contains(rgb & 0xFFFFFF)).count())
        .isGreaterThan(10_000);
    String printed = Files.readString(shown.pdf(), StandardCharsets.ISO_8859_1);
    assertThat(found("(/Type /Page)\\b", printed)).hasSizeBetween(2, 4);
  }

  @Test
  void aBlankFieldHasNoMassOrOnlyALimit() throws IOException {
    Path blank = catalogue("blank.csv", MockCluster.of(0.3, SourceDistribution.at(1)));
    weigh(blank, "none", Map.of("zs", "1"));
    assertThat(page("none")).contains("No significant halo").doesNotContain("<table");
    assertThat(captions(page("none"))).containsExactly("Mass map", "B mode");

    weigh(blank, "limit", Map.of("zs", "1", "center", "150,30"));
    assertThat(page("limit"))
        .contains("</sub> &lt; ", "95% upper limit")
        .doesNotContain("200</sub> = ");
    assertThat(ImageIO.read(folder.resolve("limit.png").toFile()).getWidth()).isGreaterThan(1000);
  }

  @Test
  void aWarningAboutTheInputStandsAboveTheFigures() throws IOException {
    weigh(folder.resolve(NAME), "flipped", Map.of("zs", "1", "flip", "both"));
    String page = page("flipped");
    assertThat(page.substring(0, page.indexOf("<figure"))).contains("--flip", "verdict failed");
  }
}
