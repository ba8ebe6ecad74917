package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.OvalRoi;
import ij.gui.PlotWindow;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.plugin.frame.RoiManager;
import java.awt.Canvas;
import java.awt.Choice;
import java.awt.EventQueue;
import java.awt.TextField;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import org.lensj.cli.host.HostCommands;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.OpenImages;

/** What {@link WindowsIT} runs on its display. It prints the macro that ImageJ recorded. */
final class WindowsTour {
  private static final String MAP = "Maximum Probability Map...";
  private static final String WEIGH = "Aperture Mass...";

  private final User user;

  private WindowsTour(User user) {
    this.user = user;
  }

  public static void main(String[] arguments) {
    try {
      HostCommands.gui();
      Prefs.useJFileChooser = true;
      new WindowsTour(new User(Path.of(arguments[0]))).take();
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
      Runtime.getRuntime().halt(1);
    }
    System.out.flush();
    // Not exit, which would save this run's settings as the user's.
    Runtime.getRuntime().halt(0);
  }

  private void take() throws Exception {
    Recorder recorder = new Recorder();
    User.choose("Open LensJ Sample");
    user.photograph(User.image("cluster-shear").getWindow(), "shear");
    User.until("the sample to end", () -> !User.isRunning("Open LensJ Sample"));
    ImagePlus map = mapWithPreview();
    drawAndWeigh(map);
    System.out.println(recorder.getText());
    System.out.println(
        "print(getResult('zeta', 0) - "
            + ResultsTable.getResultsTable().getValue("zeta", 0)
            + ");");
    recorder.close();
    weighTheManagersEntries(map);
    plotAndCarryOn(map);
    lookAtEveryDialog(map);
    stopWithEscape();
    binACatalogue();
  }

  private static void awaitPreview(String caption) {
    Canvas preview = User.field(Canvas.class, "preview picture");
    User.until(
        "a preview with " + caption,
        () ->
            String.valueOf(preview.getAccessibleContext().getAccessibleDescription())
                .contains(caption));
  }

  private ImagePlus mapWithPreview() throws IOException {
    User.choose(MAP);
    GenericDialog dialog = User.dialog(MAP);
    awaitPreview("Peak");
    TextField smooth = User.field(TextField.class, "smooth");
    smooth.setText("wide");
    User.until("OK to be disabled", () -> !dialog.getButtons()[0].isEnabled());
    user.photograph(dialog, "a bad value");
    smooth.setText("0.4");
    awaitPreview("smoothing 0.4 arcmin");
    assertThat(WindowManager.getImageCount()).isEqualTo(1);
    user.accept(MAP);
    ImagePlus map = User.image("cluster-kappa-mp");
    assertThat(map.getStack().getSliceLabels()).startsWith("KAPPA", "BMODE", "ERROR", "SNR");
    return map;
  }

  private void drawAndWeigh(ImagePlus map) throws IOException {
    user.drawRoundMainClump(map);
    User.choose(WEIGH);
    user.accept(WEIGH);
    user.photograph(WindowManager.getWindow("Results"), "Results");
    ResultsTable results = ResultsTable.getResultsTable();
    assertThat(results.getValue("zeta", 0)).isGreaterThan(5 * results.getValue("zeta_err", 0));
    assertThat(results.getValue("area", 0)).isCloseTo(Math.PI, withinPercentage(20));
  }

  private void weighTheManagersEntries(ImagePlus map) {
    RoiManager manager = RoiManager.getRoiManager();
    for (Roi roi : List.of(new OvalRoi(44, 20, 12, 12), new Roi(40, 50, 10, 10))) {
      roi.setName(roi.getTypeAsString());
      manager.addRoi(roi);
    }
    WindowManager.setCurrentWindow(map.getWindow());
    User.choose(WEIGH);
    User.field(Choice.class, "rois").select("manager");
    user.accept(WEIGH);
    ResultsTable results = ResultsTable.getResultsTable();
    assertThat(List.of(results.getStringValue("name", 1), results.getStringValue("name", 2)))
        .containsExactly("Oval", "Rectangle");

    IJ.run(map, "Find Mass Peaks...", "tomanager=circles");
    assertThat(manager.getCount()).isEqualTo(2 + results.size());
    manager.setSelectedIndexes(new int[] {1, 2});
    map.deleteRoi();
    WindowManager.setCurrentWindow(map.getWindow());
    User.choose(WEIGH);
    User.field(Choice.class, "rois").select("auto");
    User.field(TextField.class, "zl").setText("0.3");
    User.field(TextField.class, "zs").setText("1");
    user.accept(WEIGH);
    assertThat(results.getHeadings()).startsWith("name", "mass", "mass_err");
    assertThat(List.of(results.getStringValue("name", 0), results.getStringValue("name", 1)))
        .hasSize(results.size())
        .containsExactly("Rectangle", "peak 1");
    assertThat(ResultsTable.getResultsTable("Mass peaks").getHeadings()).contains("snr");
    assertThat(
            WindowManager.getWindow("Log")
                .getBounds()
                .intersects(WindowManager.getWindow("Results").getBounds()))
        .isFalse();
  }

  private void plotAndCarryOn(ImagePlus map) {
    IJ.run(map, "Shear Profile...", "center=150.03,29.99");
    ImagePlus plot = WindowManager.getCurrentImage();
    assertThat(plot.getWindow()).isInstanceOf(PlotWindow.class);
    assertThat(OpenImages.behindPlot(plot)).isSameAs(map);
    plot.close();
  }

  private void lookAtEveryDialog(ImagePlus map) throws IOException {
    for (MenuEntry entry : MenuEntry.all()) {
      if (entry.menus().size() > 2 && entry.label().endsWith("...") && !asksForAFile(entry)) {
        WindowManager.setCurrentWindow(map.getWindow());
        User.choose(entry.label());
        GenericDialog dialog = User.dialog(entry.label());
        if (entry.label().equals(MAP)) {
          awaitPreview("Peak");
        }
        user.photograph(dialog, entry.label());
        assertFitsALaptop(dialog);
        user.press(dialog, "Cancel");
        User.until(entry.label() + " to end", () -> !User.isRunning(entry.label()));
      }
    }
    assertThat(WindowManager.getImageCount()).isEqualTo(2);
  }

  private static boolean asksForAFile(MenuEntry entry) {
    return MenuBridge.create(entry.commandName()).invocation().action().reads()
        == Action.Reads.CATALOGUE;
  }

  private static void assertFitsALaptop(GenericDialog dialog) {
    assertThat(dialog.getWidth()).as(dialog.getTitle()).isLessThan(1280);
    assertThat(dialog.getHeight()).as(dialog.getTitle()).isLessThan(720);
  }

  private void stopWithEscape() {
    String label = "Kaiser-Squires Map...";
    User.choose(label);
    User.field(TextField.class, "noise").setText("100000");
    user.press(User.dialog(label), "OK");
    User.image("cluster-kappa-ks93");
    User.find(JLabel.class, status -> String.valueOf(status.getText()).contains("Esc stops it"));
    // On the event thread, which the work must have left free.
    EventQueue.invokeLater(
        () ->
            IJ.getInstance()
                .keyPressed(
                    new KeyEvent(
                        IJ.getInstance(),
                        KeyEvent.KEY_PRESSED,
                        0,
                        0,
                        KeyEvent.VK_ESCAPE,
                        KeyEvent.CHAR_UNDEFINED)));
    User.until("the work to stop", () -> !User.isRunning(label));
    // The map stays, without its errors.
    assertThat(User.image("cluster-kappa-ks93").getStackSize()).isEqualTo(2);
    User.find(JLabel.class, status -> String.valueOf(status.getText()).contains("stopped"));
  }

  private void binACatalogue() throws IOException {
    String label = "Bin Shear Catalog...";
    User.choose(label);
    JFileChooser chooser = User.find(JFileChooser.class, any -> true);
    EventQueue.invokeLater(
        () -> {
          chooser.setSelectedFile(Truth.FILE.toFile());
          chooser.approveSelection();
        });
    assertThat(User.field(TextField.class, "g2").getText()).isEqualTo("auto: g2");
    user.photograph(User.dialog(label), label);
    assertFitsALaptop(User.dialog(label));
    user.accept(label);
    assertThat(Truth.firstSlice(User.image("cluster-shear-1")))
        .isEqualTo(Truth.firstSlice(User.image("cluster-shear")));
  }
}
