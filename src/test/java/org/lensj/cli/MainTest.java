package org.lensj.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.data.Planes;
import org.lensj.io.fits.LensingFits;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;
import org.lensj.task.Option;
import org.lensj.task.Task;
import org.lensj.testing.Run;

class MainTest {
  private static final Path SAMPLE = Path.of("sample-data", "cluster.csv");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --smoth 1                            | 2 | Unknown option
      --smooth -1                          | 2 | --smooth must be at least 0
      --smooth NaN                         | 2 | --smooth must be a number
      --smooth 1 --smooth 2                | 2 | only once
      --smooth=                            | 2 | --smooth was given an empty value
      --smooth 500                         | 1 | would blur away
      --method best                        | 2 | one of mp, ml
      --noise 2.5                          | 2 | --noise must be a whole number
      --alpha 0.1                          | 2 | --alpha applies only with --method ml
      --power 9                            | 2 | --power applies only with --prior manual
      --method kernel --strip 1            | 2 | --strip applies only with --reference strip
      --method kernel --reference roi      | 1 | needs one area
      --method ss --unbinned               | 2 | --unbinned applies only with
      --reduced --baseline 1               | 2 | --baseline must be below 1
      --g1 shear_one                       | 1 | shear_one
      --png no/such/folder/kappa.png       | 1 | does not exist
      --method kernel --reference strip --strip 7 | 1 | fills a field
      """)
  void aBadCallNamesItsCauseAndLeavesEarlierOutputAlone(String options, int status, String cause)
      throws IOException {
    Path earlier = Files.writeString(folder.resolve("kappa.fits"), "earlier");
    Run run = Run.on("map", SAMPLE, options, "--out", earlier);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err()).contains(cause).doesNotContain("Exception", "\tat ");
    assertThat(run.out()).isEmpty();
    assertThat(earlier).hasContent("earlier");
  }

  @Test
  void aMissingFileIsNamed() {
    Run run = Run.of("map", "@no such.csv", "--out", folder.resolve("kappa.fits"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("@no such.csv");
  }

  @Test
  void aCallWithNoCommandOrNoDestinationIsWrong() {
    assertThat(Run.of().status()).isEqualTo(2);
    assertThat(Run.of("mapp").err()).contains("Did you mean", "map");
    assertThat(Run.of("map", SAMPLE).err()).contains("--out");
  }

  @Test
  void theHelpShowsEveryDeclaredOption() {
    for (Task task : Tasks.ALL) {
      List<String> keys = task.options().stream().map(Option::key).toList();
      assertThat(keys).doesNotHaveDuplicates().allMatch(key -> key.matches("[a-z][a-z0-9]*"));
      assertThat(Run.of(task.usage().name(), "--help").succeeded().out())
          .contains(keys.stream().map(key -> key.equals("input") ? "INPUT" : "--" + key).toList());
    }
  }

  @Test
  void theSmoothingThatIsPrintedRemakesTheMapFromTheSavedStack() {
    Run first = Run.on("map", SAMPLE, "--noise 0", "--out", folder.resolve("a.fits")).succeeded();
    Run.on("bin", SAMPLE, "", "--out", folder.resolve("shear.fits")).succeeded();
    String sigma = first.err().replaceAll("(?s).*Smoothing: sigma = (\\S+) arcmin.*", "$1");
    Run.on(
            "map",
            folder.resolve("shear.fits"),
            "--noise 0 --smooth " + sigma,
            "--out",
            folder.resolve("b.fits"))
        .succeeded();
    Planes a = LensingFits.read(folder.resolve("a.fits"), Monitor.SILENT);
    assertThat(a.images().keySet()).containsExactly("KAPPA", "BMODE");
    assertThat(a.provenance().entries())
        .containsEntry("smooth", sigma)
        .containsEntry("method", "mp")
        .containsEntry("prior", "plateau");
    assertThat(LensingFits.read(folder.resolve("b.fits"), Monitor.SILENT).first())
        .containsExactly(a.first(), within(1e-4));
  }

  @Test
  void progressIsDrawnOnATerminalAlone() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] words = {
      "map", SAMPLE.toString(), "--method", "ks93", "--out", folder.resolve("kappa.fits").toString()
    };
    new Main(System.out, new PrintStream(err, true, StandardCharsets.UTF_8), true).run(words);
    assertThat(err.toString(StandardCharsets.UTF_8)).contains("\rNoise draws [###");
    assertThat(Run.of((Object[]) words).err()).doesNotContain("\r");
  }

  @Test
  void aJobTooLargeForTheHeapIsRefusedBeforehand() throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx150m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "map",
                SAMPLE.toString(),
                "--size",
                "800",
                "--out",
                folder.resolve("kappa.fits").toString())
            .redirectError(log.toFile())
            .start();
    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(log)
        .content()
        .containsPattern(
            "needs about \\d+ MB of memory, but Java has 1\\d\\d MB. Give it more with JAVA_OPTS=-Xmx\\d+m");
  }

  @Test
  void theKernelPicturesHaveThePapersValues() {
    Run.of("kernel", "--target", "0.25,-0.5", "--out", folder.resolve("k.fits")).succeeded();
    Planes kernel = LensingFits.read(folder.resolve("k.fits"), Monitor.SILENT);
    int p = kernel.grid().index(0.4, 0.5);
    Point at = kernel.grid().centre(p);
    double north = Math.pow(1.5 / (at.y() + 0.5), 2) / 4;
    assertThat(kernel.image("K1")[p]).isCloseTo(north, withinPercentage(0.01));
    assertThat(kernel.image("K2")[p])
        .isCloseTo(-north * (at.x() - 0.25) / (at.y() + 0.5), withinPercentage(0.01));
  }

  @Test
  void eachHelpIsGroupedAndEndsInAnExampleOfItsOwnFlags() {
    for (Task task : Tasks.ALL) {
      String name = task.usage().name();
      String help = Run.of(name, "--help").succeeded().out();
      String example = help.substring(help.indexOf("Example:"));
      assertThat(example).contains("lensj " + name + " ");
      assertThat(task.options())
          .extracting(option -> "--" + option.key())
          .containsAll(
              Stream.of(example.split("\\s+")).filter(word -> word.startsWith("--")).toList());
    }
    assertThat(Run.of("map", "--help").out())
        .containsSubsequence(
            "Main options:", "--smooth", "With --method halo:", "--minsnr", "The grid:");
  }
}
