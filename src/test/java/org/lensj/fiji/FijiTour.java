package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.Prefs;
import ij.measure.ResultsTable;
import ij.plugin.DragAndDrop;
import ij.plugin.frame.Recorder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.scijava.Context;
import org.scijava.console.ConsoleService;
import org.scijava.module.ModuleService;

/** What {@link RealFijiIT} runs on its display. It prints the script that Fiji recorded. */
final class FijiTour {
  private FijiTour() {}

  /** Takes the folder for screenshots, a FITS catalogue, and a file for the script. */
  public static void main(String[] files) {
    try {
      Class.forName("net.imagej.Main")
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[0]);
      new Steps(new User(Path.of(files[0]))).take(Path.of(files[1]), Path.of(files[2]));
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
      Runtime.getRuntime().halt(1);
    }
    System.out.flush();
    Runtime.getRuntime().halt(0);
  }

  /** A class of its own, since none of ImageJ's may be loaded before Fiji has patched them. */
  private record Steps(User user) {
    void take(Path catalogue, Path script) throws Exception {
      Context context = (Context) IJ.runPlugIn(Context.class.getName(), "");
      List<String> labels = MenuEntry.all().stream().map(MenuEntry::label).toList();
      assertThat(
              context.service(ModuleService.class).getModules().stream()
                  .filter(module -> String.valueOf(module.getMenuPath()).contains("LensJ"))
                  .map(module -> module.getMenuPath().getLeaf().getName()))
          .containsExactlyInAnyOrderElementsOf(labels);
      assertThat(User.labelsUnder(List.of("Plugins", "LensJ")))
          .startsWith(labels.get(0), labels.get(1))
          .endsWith("Help");

      // Whatever goes to standard error opens Fiji's red Console.
      StringBuffer errors = new StringBuffer();
      context
          .service(ConsoleService.class)
          .addOutputListener(event -> errors.append(event.isStderr() ? event.getOutput() : ""));
      recordAndReplay(script);
      new Thread(() -> new DragAndDrop().openFile(catalogue.toFile())).start();
      user.press(User.dialog("Bin Shear Catalog"), "OK");
      User.image("galaxies-shear");
      assertThat(errors.toString()).isEmpty();
    }

    private void recordAndReplay(Path script) throws Exception {
      Prefs.set("recorder.mode", "JavaScript");
      Recorder recorder = new Recorder();
      User.choose("Open LensJ Sample");
      User.image("cluster-shear");
      User.until("the sample to end", () -> !User.isRunning("Open LensJ Sample"));
      User.choose("Maximum Probability Map...");
      user.accept("Maximum Probability Map...");
      user.drawRoundMainClump(User.image("cluster-kappa-mp"));
      User.choose("Aperture Mass...");
      user.accept("Aperture Mass...");
      double zeta = ResultsTable.getResultsTable().getValue("zeta", 0);
      System.out.println(recorder.getText());
      Files.writeString(script, recorder.getText());
      recorder.close();

      IJ.run("Close All");
      ResultsTable.getResultsTable().reset();
      IJ.runMacroFile(script.toString());
      User.until("the script's row", () -> ResultsTable.getResultsTable().size() == 1);
      assertThat(ResultsTable.getResultsTable().getValue("zeta", 0)).isEqualTo(zeta);
    }
  }
}
