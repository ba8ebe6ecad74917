package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import net.imagej.patcher.LegacyInjector;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lensj.data.Provenance;
import org.lensj.fiji.image.ImagePlanes;
import org.lensj.fiji.image.LensImage;
import org.lensj.fiji.image.Origin;

/** What Fiji does to a command that does not look after itself, each tried in both hosts. */
class MacroTrapsIT {
  private static final String MAP = "run('Kaiser-Squires Map...', \"%s\");\n";

  @TempDir Path folder;
  private String open;

  @BeforeEach
  void saveAStack() throws IOException {
    open = "open('" + Truth.saved(Truth.stack(), folder.resolve("shear.fits")) + "');\n";
  }

  private static Provenance made() {
    return ImagePlanes.toPlanes(MacroHost.current()).provenance();
  }

  @ParameterizedTest
  @EnumSource(MacroHost.class)
  void anOmittedKeyMeansTheDefaultAndNotTheLastValue(MacroHost host) {
    host.run(open + MAP.formatted("padding=3 baseline=0.2 noise=0") + MAP.formatted("noise=0"));
    assertThat(made().number("baseline")).isZero();
    assertThat(made().number("padding")).isNotEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource(MacroHost.class)
  void aLineWithNoOptionsTakesEveryDefault(MacroHost host) {
    host.run(open + "run('Kaiser-Squires Map...');");
    assertThat(MacroHost.current().getStack().getSliceLabels())
        .startsWith("KAPPA", "BMODE", "ERROR", "SNR");
  }

  @ParameterizedTest
  @EnumSource(MacroHost.class)
  void aSwitchMayBeBareOrSpeltOut(MacroHost host) {
    List<float[]> maps = new ArrayList<>();
    for (String given : List.of("", "reduced=false", "reduced", "reduced=true", "reduced=yes")) {
      host.run(open + MAP.formatted("noise=0 " + given + " smooth=0.5"));
      maps.add(Truth.firstSlice(MacroHost.current()));
    }
    assertThat(maps.get(1)).isEqualTo(maps.get(0)).isNotEqualTo(maps.get(2));
    assertThat(maps.get(2)).isEqualTo(maps.get(3)).isEqualTo(maps.get(4));
  }

  @ParameterizedTest
  @EnumSource(MacroHost.class)
  void aBadValueOrKeyStopsTheMacroWithAMessage(MacroHost host) {
    Map.of(
            "smooth=abc", "'smooth' must be a number, not 'abc'",
            "smooth=-1", "'smooth' must be at least 0",
            "noise=2.5", "'noise' must be a whole number",
            "flip=sideways", "'flip' must be one of none, g1, g2, both",
            "smoth=1", "Unknown option 'smoth'",
            "col_smooth=1", "Unknown option 'col_smooth'",
            "smooth", "'smooth' needs a value",
            "image=absent", "no such image is open. These are: shear.fits",
            "input=[no such.csv]", "no such.csv")
        .forEach(
            (options, message) -> {
              MacroHost.Run run = host.attempt(open + MAP.formatted(options) + "print('went on');");
              assertThat(run.status()).as(options).isEqualTo(1);
              assertThat(run.err())
                  .contains("Kaiser-Squires Map: ", message)
                  .doesNotContain("\tat ");
              assertThat(run.out()).isEmpty();
            });
  }

  @ParameterizedTest
  @EnumSource(MacroHost.class)
  void aCommandThatLacksItsFileOrImageIsNotSkipped(MacroHost host) {
    Map.of(
            "Open Lensing FITS...",
            "'input' is needed",
            "Bin Shear Catalog...",
            "Name either a file",
            "Aperture Mass...",
            "No shear stack is open")
        .forEach(
            (label, message) -> {
              MacroHost.Run run = host.attempt("run('" + label + "'); print('went on');");
              assertThat(run.status()).isEqualTo(1);
              assertThat(run.err()).contains(message);
              assertThat(run.out()).isEmpty();
            });
  }

  @ParameterizedTest
  @EnumSource(MacroHost.class)
  void theNewImageIsCurrentUntilAnotherIsSelected(MacroHost host) {
    MacroHost.Run run =
        host.run(
            "setBatchMode(true);"
                + open
                + MAP.formatted("noise=0")
                + "print(getTitle());"
                + "run('Open LensJ Sample'); print(getTitle());"
                + "selectImage('shear.fits'); print(getTitle());"
                + MAP.formatted("noise=0")
                + "print(getTitle());"
                + MAP.formatted("noise=0 image=cluster-shear title=[my map]")
                + "print(getTitle(), getWidth(), nImages);");
    assertThat(run.lines())
        .containsExactly(
            "shear-kappa-ks93", "cluster-shear", "shear.fits", "shear-kappa-ks93-1", "my map 72 5");
  }

  @ParameterizedTest
  @EnumSource(MacroHost.class)
  void theImageOfAScriptsRunIsNotLost(MacroHost host) {
    host.run("run('Open LensJ Sample');");
    ImagePlus hidden = new LensImage("hidden", Origin.named("hidden"), Truth.stack(), null);
    LegacyInjector.installHooks(
        IJ.class.getClassLoader(), host == MacroHost.FIJI ? new FijiStandIn() : null);
    try {
      IJ.run(hidden, "Kaiser-Squires Map...", "noise=0");
    } finally {
      LegacyInjector.installHooks(IJ.class.getClassLoader(), null);
    }
    assertThat(WindowManager.getImage("hidden-kappa-ks93").getWidth()).isEqualTo(Truth.GRID.nx());
  }

  @ParameterizedTest
  @EnumSource(MacroHost.class)
  void tablesReachGetResultAndPlotsDoNotHideTheData(MacroHost host) {
    MacroHost.Run run =
        host.run(
            open
                + "makeOval(26.5, 23.5, 8, 8);"
                + "run('Aperture Mass...', 'scale=2'); run('Aperture Mass...', 'scale=2 zl=0.3 zs=1');"
                + "print(nResults, getResult('mass', 0), (getResult('mass', 1) > 1e13));"
                + "run('Shear Profile...', 'from=1 to=3 bins=4'); print(nResults, (getResult('gt', 0) > 0));"
                + "run('Fit Lens Model...', 'from=1 to=3 bins=4'); print(nResults, (getResult('theta_e', 0) > 0));");
    assertThat(run.lines()).containsExactly("2 NaN 1", "4 1", "1 1");
  }

  @Test
  void escapeStopsTheWorkAndTheMacroAndSavesNothing() {
    Path out = folder.resolve("kappa.fits");
    ScheduledExecutorService keyboard = Executors.newSingleThreadScheduledExecutor();
    keyboard.scheduleWithFixedDelay(
        () -> IJ.setKeyDown(KeyEvent.VK_ESCAPE), 300, 50, TimeUnit.MILLISECONDS);
    MacroHost.Run run;
    try {
      run =
          MacroHost.FIJI.attempt(
              MAP.formatted("input=[" + Truth.FILE + "] noise=100000 out=[" + out + "]")
                  + "print('went on');");
    } finally {
      keyboard.shutdownNow();
    }
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("Stopped by Esc");
    assertThat(run.out()).isEmpty();
    assertThat(out).doesNotExist();
  }

  @Test
  void anOldEscapeDoesNotStopAScript() {
    MacroHost.PLAIN.run(open);
    IJ.setKeyDown(KeyEvent.VK_ESCAPE);
    IJ.run("Kaiser-Squires Map...", "noise=4");
    assertThat(MacroHost.current().getTitle()).isEqualTo("shear-kappa-ks93");
  }

  @Test
  void theExitStatusTellsAFailedMacroFromAFinishedOne() {
    Map.of(
            "print(1);",
            0,
            "exit();",
            0,
            "showMessage('note'); exit();",
            0,
            "exit('wrong');",
            1,
            "x = ;",
            1,
            "open('absent.tif'); print(1);",
            1,
            "run('No Such Command');",
            1,
            "roiManager('count'); waitForUser();",
            1)
        .forEach(
            (code, status) -> {
              MacroHost.Run run = MacroHost.PLAIN.attempt(code);
              assertThat(run.status()).as(code + run).isEqualTo(status);
              assertThat(run.out() + run.err()).doesNotContain("\tat ");
            });
  }

  @Test
  void aRecordedLineReplaysWhateverItsFileIsCalled() throws IOException {
    for (String name :
        List.of("it's ] \"odd\" \\n.fits", "a\"); print(\"escaped.fits", "[x] smooth=9.fits")) {
      Path file = Truth.saved(Truth.stack(), folder.resolve(name));
      String line =
          Invocation.recorded(
              "Kaiser-Squires Map...",
              Map.of("input", file.toString(), "smooth", "0.5", "noise", "0"),
              false);
      assertThat(MacroHost.FIJI.run(line).out()).isEmpty();
      assertThat(made().number("smooth")).isEqualTo(0.5);
    }
  }

  @Test
  void theResultsTableIsACatalogue(@TempDir Path saved) {
    MacroHost.PLAIN.run(
        "run('Simulate Lens...', 'output=catalog out=[%1$s]'); run('Bin Shear Catalog...', 'input=[%1$s]');"
            .formatted(saved.resolve("drawn.csv")));
    float[] fromFile = Truth.firstSlice(MacroHost.current());
    MacroHost.FIJI.run(
        "run('Simulate Lens...', 'output=catalog'); run('Bin Shear Catalog...', 'catalog=Results');");
    assertThat(MacroHost.current().getTitle()).isEqualTo("Results-shear");
    assertThat(Truth.firstSlice(MacroHost.current()))
        .usingComparatorWithPrecision(1e-3f)
        .containsExactly(fromFile);
  }
}
