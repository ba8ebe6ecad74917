package org.lensj.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.lensj.io.FileKind;
import org.lensj.task.Arguments;
import org.lensj.task.measure.FitTask;
import org.lensj.testing.Python;
import org.lensj.testing.Run;

/** What the command line does with the shell's streams, and with the endings of files. */
class StreamsAndFormatsTest {
  private static final Path SAMPLE = Path.of("sample-data", "cluster.csv").toAbsolutePath();
  private static final String FIT = "--center 150.03,29.99";
  private static final String QUICK = "--method ks93 --noise 0 --size 32 -o";

  @TempDir Path folder;

  /** Runs a shell's line in the folder, with lensj as a function and the sample as $S. */
  private Run shell(String line) throws IOException {
    ProcessBuilder shell =
        new ProcessBuilder(
                "bash",
                "-c",
                "lensj() { \"$JAVA\" -XX:TieredStopAtLevel=1 "
                    + Main.class.getName()
                    + " \"$@\"; }; "
                    + line)
            .directory(folder.toFile())
            .redirectError(folder.resolve("errors").toFile());
    shell
        .environment()
        .putAll(
            Map.of(
                "JAVA",
                System.getProperty("java.home") + "/bin/java",
                "CLASSPATH",
                System.getProperty("java.class.path"),
                "S",
                SAMPLE.toString()));
    Process process = shell.start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(
        process.onExit().join().exitValue(), out, Files.readString(folder.resolve("errors")));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void standardInputIsReadAndALogIsAppendedTo() throws IOException {
    Run run =
        shell(
                "echo earlier > log; gzip < \"$S\" | lensj fit - "
                    + FIT
                    + " --out /dev/stdout >> log")
            .succeeded();

    assertThat(run.err()).contains("Reading standard input");
    assertThat(Files.readString(folder.resolve("log")))
        .isEqualTo("earlier\n" + Run.on("fit", SAMPLE, FIT).out());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aReportNamesStandardInputAndNotItsCopy() throws IOException {
    shell("lensj weigh - --zl 0.3 --zs 1 --haloes 1 --report page.html < \"$S\"").succeeded();

    assertThat(Files.readString(folder.resolve("page.html")))
        .contains("<title>standard input", "Reading standard input");
  }

  @Test
  void aFaultInAListOfLensesIsToldOnce() throws IOException {
    Path list =
        Files.writeString(
            folder.resolve("lenses.csv"), "name,ra,dec\n#1,150.03,29.99\nb,150.01,30.01\n");

    Run run = Run.of("stack", SAMPLE, "--lenses", list, "--to", 4).succeeded();

    assertThat(run.err()).containsOnlyOnce("left out as comments");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullStandardOutputIsAnError() throws IOException {
    Run run = shell("lensj fit <(cat \"$S\") " + FIT + " > /dev/full");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("Fit: theta_e", "Standard output cannot be written");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aNameThatTheLocaleCannotSpellGetsATrueMessage() throws IOException {
    Run run =
        shell(
            "f=$(printf 'caf\\303\\251.csv'); cp \"$S\" $f; LC_ALL=C lensj fit $f; s=$?; rm $f; exit $s");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("LC_ALL=C.UTF-8").doesNotContain("does not exist");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aRepeatedCommandKeepsUsersTextAsText() throws IOException {
    String column = "a'b\"; $(touch made) `c`";
    String line =
        new Arguments(
                new FitTask().options(),
                Map.of("input", "-x y.csv", "g1", column, "reduced", "true", "bins", "10"))
            .commandLine("fit");

    assertThat(shell("lensj() { printf '%s\\n' \"$@\"; }; " + line).out().lines())
        .containsExactly("fit", "./-x y.csv", "--reduced", "--g1", column);
  }

  @Test
  void anImageTakesTheFormatThatItsNameSays() throws IOException {
    for (String name : new String[] {"k.fits", "k.fits.gz", "k.png", "k.JPG", "k.tif"}) {
      Run.on("map", SAMPLE, QUICK, folder.resolve(name)).succeeded();
    }

    try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve("k.fits.gz")))) {
      assertThat(in).hasBinaryContent(Files.readAllBytes(folder.resolve("k.fits")));
    }
    assertThat(Files.readAllBytes(folder.resolve("k.png"))).startsWith(0x89, 'P', 'N', 'G');
    assertThat(Files.readAllBytes(folder.resolve("k.JPG"))).startsWith(0xFF, 0xD8);
    assertThat(ImageIO.read(folder.resolve("k.png").toFile()).getWidth()).isGreaterThan(500);
    assertThat(FileKind.of(folder.resolve("k.tif"))).isEqualTo(FileKind.TIFF);
    assertThat(Run.of("peaks", folder.resolve("k.tif")).succeeded().out())
        .isEqualTo(Run.of("peaks", folder.resolve("k.fits")).out());
  }

  @Test
  void aTableNamedFitsIsAFitsTable() {
    Path file = folder.resolve("fit.fits");
    Run.on("fit", SAMPLE, FIT + " --out", file).succeeded();

    String read =
        Python.with("astropy")
            .run(
                "import sys; from astropy.table import Table; t = Table.read(sys.argv[1]); print(t['model'][0], '%.6f' % t['theta_e'][0])",
                file);
    assertThat(read.strip())
        .isEqualTo("sis " + Math.rint(1e6 * Run.on("fit", SAMPLE, FIT).number(0, "theta_e")) / 1e6);
  }

  @Test
  void aNameThatWouldMisleadIsRefused() {
    assertThat(Run.on("map", SAMPLE, QUICK, folder.resolve("k.pdf")).err())
        .contains("does not write")
        .doesNotContain("Reading");
    assertThat(Run.on("map", SAMPLE, QUICK, folder.resolve("k.csv")).err()).contains("an image");
    assertThat(Run.on("fit", SAMPLE, FIT + " --out", folder.resolve("k.tif")).err())
        .contains("a table");
    assertThat(folder).isEmptyDirectory();
  }
}
