package org.lensj.fiji.dialog;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.TableCatalogue;
import org.lensj.fiji.image.ImagePlanes;
import org.lensj.fiji.image.Placement;
import org.lensj.task.Option;
import org.lensj.task.Task;
import org.lensj.task.input.Inputs;
import org.lensj.task.map.MapTask;

/** Decides which options a dialog shows for the data at hand, and what each offers. */
final class Form {
  /** Asked for before the dialog, or done in ImageJ by the windows' own commands. */
  private static final Set<String> ELSEWHERE =
      Set.of("input", "image", "catalog", "title", "out", "table");

  private static final Set<String> FOR_IMAGE_FILES =
      Set.of("g1", "g2", "weight", "flip", "g2file", "weightfile");
  private static final Set<String> NOT_FOR_CATALOGUES = Set.of("g2file", "weightfile");

  private final Action action;
  private final @Nullable ImagePlus image;
  private final Map<String, String> settled;
  private final Inputs.Columns columns;
  private final @Nullable Grid grid;

  /**
   * The fields for a command on the current image, a file or a table.
   *
   * @param settled names the file or the table; it is empty for the image
   */
  Form(Action action, @Nullable ImagePlus image, Map<String, String> settled) {
    this.action = action;
    this.image = image;
    this.settled = settled;
    columns = columns(action, settled);
    boolean measured = settled.isEmpty() && action.reads() == Action.Reads.SHEAR;
    grid = measured && image != null ? new Placement(image).grid() : null;
  }

  private static Inputs.Columns columns(Action action, Map<String, String> settled) {
    String file = settled.get(Task.INPUT.key());
    if (file != null && action.reads() != Action.Reads.MAP) {
      return Inputs.columns(Path.of(file));
    }
    return Optional.ofNullable(settled.get(TableCatalogue.CATALOG.key()))
        .flatMap(TableCatalogue::find)
        .map(Inputs::columns)
        .orElse(new Inputs.Columns(List.of(), Map.of()));
  }

  /**
   * Each has its last value or else its default. A file's columns come first, then the smoothing.
   */
  List<Field> list(Map<String, String> last) {
    return action.options().stream()
        .filter(this::isShown)
        .sorted(Comparator.comparing(option -> !option.equals(MapTask.SMOOTH)))
        .sorted(
            Comparator.comparing(option -> settled.isEmpty() == Inputs.OPTIONS.contains(option)))
        .map(option -> new Field(option, label(option), initial(option, last), offered(option)))
        .toList();
  }

  private boolean isShown(Option<?> option) {
    String key = option.key();
    if (ELSEWHERE.contains(key)) {
      return false;
    }
    if (key.equals("unitarcsec")) {
      return grid == null || grid.sky() == null;
    }
    if (!Inputs.OPTIONS.contains(option)) {
      return true;
    }
    if (settled.isEmpty()) {
      return key.equals("flip") && grid != null && image != null && !ImagePlanes.isOwn(image);
    }
    if (key.equals("hdu")) {
      return !columns.names().isEmpty()
          && settled
              .getOrDefault(Task.INPUT.key(), "")
              .matches("(?is).*\\.(fits?|fts|vot|xml|ldac|cat)(\\.gz)?");
    }
    return columns.names().isEmpty()
        ? FOR_IMAGE_FILES.contains(key)
        : !NOT_FOR_CATALOGUES.contains(key);
  }

  private String label(Option<?> option) {
    return grid == null || grid.sky() != null
        ? option.label()
        : option.label().replace("(arcmin)", "(" + grid.unit() + ")").replace("(RA,DEC)", "(x,y)");
  }

  private String initial(Option<?> option, Map<String, String> last) {
    // A file that is remembered would be overwritten unasked.
    boolean remembered = !last.isEmpty() && option.kind() != Option.Kind.OUTPUT_FILE;
    if (remembered) {
      return last.getOrDefault(option.key(), "");
    }
    if (option.key().equals("shape") && columns.guesses().containsKey("major")) {
      return "axes";
    }
    return option.kind() == Option.Kind.COLUMN
        ? columns.guesses().getOrDefault(option.key(), "")
        : Objects.requireNonNullElse(option.defaultText(), "");
  }

  private List<String> offered(Option<?> option) {
    if (option.kind() == Option.Kind.COLUMN && !columns.names().isEmpty()) {
      Set<String> offered =
          new LinkedHashSet<>(option.key().equals("weight") ? List.of("", "none") : List.of(""));
      offered.addAll(columns.names());
      offered.add(columns.guesses().getOrDefault(option.key(), ""));
      return List.copyOf(offered);
    }
    if (option.kind() == Option.Kind.CHOICE) {
      return Stream.concat(
              option.defaultText() == null ? Stream.of("") : Stream.empty(),
              option.choices().stream())
          .toList();
    }
    return action.suggestions(option, image);
  }
}
