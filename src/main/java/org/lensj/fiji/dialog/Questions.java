package org.lensj.fiji.dialog;

import ij.ImagePlus;
import ij.gui.GenericDialog;
import ij.io.OpenDialog;
import ij.io.SaveDialog;
import ij.measure.ResultsTable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Planes;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.DrawnAreas;
import org.lensj.fiji.action.ImageJHost;
import org.lensj.fiji.action.OpenImages;
import org.lensj.fiji.action.TableCatalogue;
import org.lensj.fiji.image.ImagePlanes;
import org.lensj.fiji.image.Origin;
import org.lensj.task.Outputs;
import org.lensj.task.Task;

/** Asks what a command needs: first for data, if none are open, and then for its options. */
public record Questions(String label, Action action, @Nullable ImagePlus image) {
  /**
   * The last answers, for each command and set of data. Another field's smoothing is no default.
   */
  private static final Map<List<String>, Map<String, String>> LAST = new ConcurrentHashMap<>();

  private static final int FEWEST_GALAXIES = 50;

  /** The values for the call and for its recorded line, or nothing if the user cancels. */
  public Optional<Map<String, String>> ask() {
    return switch (action.reads()) {
      case NOTHING ->
          action.options().isEmpty() ? Optional.of(Map.of()) : options(Map.of(), "", "");
      case FILE -> chooseFile();
      case CATALOGUE -> chooseCatalogue().flatMap(this::optionsFor);
      case SHEAR, MAP -> {
        Optional<String> obstacle = ImageJHost.obstacle(action.reads(), image);
        yield obstacle.isEmpty()
            ? optionsOnImage()
            : offerFile(obstacle.get()).flatMap(this::optionsFor);
      }
      case IMAGE -> optionsOnImage();
      case IMAGE_TO_SAVE -> chooseDestination();
    };
  }

  private Optional<Map<String, String>> optionsOnImage() {
    ImagePlus current = OpenImages.required(image);
    boolean behind =
        action.reads() == Action.Reads.SHEAR && !ImagePlanes.is(Planes.Kind.SHEAR, current);
    String subject = "Working on " + (behind ? "the shear behind " : "") + current.getTitle() + ".";
    return options(
        Map.of(), subject + DrawnAreas.describe(action, current), Origin.of(current).subject());
  }

  /** The same for a file or a table that is chosen already. */
  public Optional<Map<String, String>> optionsFor(Map<String, String> data) {
    String name = String.join("", data.values());
    return options(data, "Working on " + name.replaceAll(".*[/\\\\]", "") + ".", name);
  }

  private Optional<Map<String, String>> options(
      Map<String, String> settled, String subject, String data) {
    Map<String, String> last = LAST.getOrDefault(List.of(label, data), Map.of());
    Optional<Map<String, String>> answers =
        new OptionDialog(title(), action, image, settled, last).show(subject);
    answers.ifPresent(values -> LAST.put(List.of(label, data), values));
    return answers;
  }

  private Optional<Map<String, String>> chooseCatalogue() {
    int rows = ResultsTable.getResultsTable().size();
    if (rows < FEWEST_GALAXIES) {
      return chooseFile();
    }
    GenericDialog dialog = new GenericDialog(title());
    dialog.addMessage(
        "Read the galaxies from a file, or from the " + rows + " rows of the Results table?");
    dialog.enableYesNoCancel("Choose File...", "Results Table");
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      return Optional.empty();
    }
    return dialog.wasOKed()
        ? chooseFile()
        : Optional.of(Map.of(TableCatalogue.CATALOG.key(), TableCatalogue.RESULTS));
  }

  private Optional<Map<String, String>> offerFile(String obstacle) {
    GenericDialog dialog = new GenericDialog(title());
    String wanted =
        action.reads() == Action.Reads.MAP ? "a map's file" : "a catalogue or a shear stack";
    dialog.addMessage(
        Wording.wrapped(obstacle)
            + "\n \nChoose "
            + wanted
            + ", or cancel and try\nPlugins > LensJ > Open LensJ Sample.");
    dialog.setOKLabel("Choose File...");
    dialog.showDialog();
    return dialog.wasOKed() ? chooseFile() : Optional.empty();
  }

  private Optional<Map<String, String>> chooseFile() {
    return Optional.ofNullable(new OpenDialog(title()).getPath())
        .map(path -> Map.of(Task.INPUT.key(), path));
  }

  private Optional<Map<String, String>> chooseDestination() {
    SaveDialog dialog =
        new SaveDialog(
            "Save as FITS, or as a .png figure", OpenImages.required(image).getTitle(), ".fits");
    return Optional.ofNullable(dialog.getFileName())
        .map(
            name ->
                Map.of(
                    (name.matches("(?is).*\\.png") ? Outputs.PNG : Outputs.OUT).key(),
                    dialog.getDirectory() + name));
  }

  private String title() {
    return label.replace("...", "");
  }
}
