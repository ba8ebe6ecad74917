package org.lensj.fiji.dialog;

import ij.ImagePlus;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.data.Provenance;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.ImageJHost;
import org.lensj.fiji.action.TaskAction;
import org.lensj.fiji.image.ImagePlanes;
import org.lensj.fiji.image.Origin;
import org.lensj.fiji.image.Placement;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.task.Arguments;
import org.lensj.task.Option;
import org.lensj.task.Task;
import org.lensj.task.input.BinTask;
import org.lensj.task.input.Inputs;
import org.lensj.task.map.MapTask;
import org.lensj.task.measure.RedshiftOptions;
import org.lensj.task.stack.ManyClusters;

/** Decides which options a dialog shows for the data at hand, and what each offers. */
final class Form {
  /** The first page for a catalogue. */
  private static final List<String> USUAL =
      List.of(
          "survey", "where", "around", "ra", "dec", "g1", "g2", "weight", "flip", "pixel", "size",
          "hdu");

  /** Asked for before the dialog, or done in ImageJ by the windows' own commands. */
  private static final Set<String> ELSEWHERE =
      Set.of("input", "image", "catalog", "title", "out", "table");

  private static final Set<String> FOR_IMAGE_FILES =
      Set.of("g1", "g2", "weight", "flip", "g2file", "weightfile", "mask");
  private static final Set<String> TAKE_COLUMNS =
      Set.of("zs", "where", "response", "mbias", "c1", "c2");
  private static final Set<String> NOT_FOR_CATALOGUES = Set.of("g2file", "weightfile", "mask");

  private static final Inputs.Columns NO_COLUMNS = new Inputs.Columns(List.of(), Map.of());

  /** Blank at first, since even their defaults, once given, would overrule a survey's recipe. */
  private static final Set<String> LEFT_TO_SURVEY = Set.of("flip", "survey", "shape");

  private final Map<Map<String, String>, Map<String, String>> guessed = new HashMap<>();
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
    columns = columns(new Arguments(action.options(), settled));
    boolean measured = settled.isEmpty() && action.reads() == Action.Reads.SHEAR;
    grid = measured && image != null ? new Placement(image).grid() : null;
  }

  /** Those of the call's catalogue, or else of the one that the image was binned from. */
  private Inputs.Columns columns(Arguments arguments) {
    Map<String, String> reading = image == null ? Map.of() : Origin.of(image).reading();
    boolean reads =
        action.reads() == Action.Reads.CATALOGUE || action.reads() == Action.Reads.SHEAR;
    if (!reads || settled.isEmpty() && reading.isEmpty()) {
      return NO_COLUMNS;
    }
    if (!settled.isEmpty()) {
      return Inputs.columns(arguments, new ImageJHost(null, arguments, Monitor.SILENT));
    }
    try {
      return Inputs.columns(new Arguments(Inputs.OPTIONS, reading), () -> Monitor.SILENT);
    } catch (BadInputException gone) {
      return NO_COLUMNS;
    }
  }

  /** Read again only for another survey or table of the file, since that may be slow. */
  private Map<String, String> guesses(Arguments arguments) {
    Map<String, String> deciding = new HashMap<>(arguments.texts());
    deciding.keySet().retainAll(Set.of("input", "catalog", "survey", "hdu"));
    return guessed.computeIfAbsent(
        deciding,
        texts -> {
          try {
            return columns(new Arguments(action.options(), texts)).guesses();
          } catch (BadInputException halfTyped) {
            return Map.of();
          }
        });
  }

  /** Each has its last value or else its default. The smoothing comes first. */
  List<Field> list(Map<String, String> last) {
    List<Option<?>> shown =
        action.options().stream()
            .filter(this::isShown)
            .sorted(Comparator.comparing(option -> !option.equals(MapTask.SMOOTH)))
            .sorted(Comparator.comparingInt(this::rank))
            .toList();
    return shown.stream()
        .map(
            option ->
                new Field(
                    option,
                    label(option),
                    initial(option, last),
                    offered(option),
                    suggested(option),
                    page(option)))
        .toList();
  }

  /** A command's own options come before those for reading, unless reading is all that it does. */
  private int rank(Option<?> option) {
    if (!Inputs.OPTIONS.contains(option)) {
      return onlyReads() ? Integer.MAX_VALUE : -1;
    }
    return USUAL.contains(option.key()) ? USUAL.indexOf(option.key()) : USUAL.size();
  }

  private boolean onlyReads() {
    return action instanceof TaskAction run && run.task() instanceof BinTask;
  }

  private String page(Option<?> option) {
    if (action.preview().isPresent() && RedshiftOptions.OPTIONS_WITH_GAP.contains(option)) {
      return "Redshifts";
    }
    if (rank(option) < 0 || settled.isEmpty()) {
      return "Options";
    }
    if (columns.names().isEmpty()) {
      return "Shear stack";
    }
    return USUAL.contains(option.key()) ? "Catalogue" : "Calibration and other columns";
  }

  /**
   * By key, what the blank fields stand for.
   *
   * @param chosen what the last preview was made with
   */
  Map<String, String> automatic(Arguments arguments, Provenance chosen) {
    Map<String, String> values = new HashMap<>(settled.isEmpty() ? Map.of() : guesses(arguments));
    if (values.containsKey("major")) {
      values.put("shape", "axes");
    }
    for (Option<?> option : action.options()) {
      double number = chosen.number(option.key());
      if (option.defaultText() != null) {
        values.putIfAbsent(
            option.key(), option.key().equals("survey") ? "none" : option.defaultText());
      } else if (!arguments.given(option) && !Double.isNaN(number)) {
        values.put(option.key(), Text.number(number));
      }
    }
    return values;
  }

  private boolean isShown(Option<?> option) {
    String key = option.key();
    if (ELSEWHERE.contains(key) && action.reads() != Action.Reads.IMAGE
        || option.equals(Action.IMAGE)) {
      // A long list of clusters is resumed from its file.
      return key.equals("out") && action.options().containsAll(ManyClusters.OPTIONS);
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
              .matches("(?is).*\\.(fits?|fts|vot|xml|ldac|cat|h5|hdf5?|xlsx)(\\.\\w{2,3})?");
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
    // The halo method takes fewer draws unless it is given a number.
    boolean fewer =
        option.equals(MapTask.NOISE)
            && action instanceof TaskAction run
            && run.task() instanceof MapTask map
            && map.method().key().equals("halo");
    return fewer || LEFT_TO_SURVEY.contains(option.key())
        ? ""
        : Objects.requireNonNullElse(option.defaultText(), "");
  }

  private List<String> suggested(Option<?> option) {
    if (option.key().equals("survey")) {
      return Inputs.SURVEYS;
    }
    if (columns.names().isEmpty()
        || option.kind() != Option.Kind.COLUMN && !TAKE_COLUMNS.contains(option.key())) {
      return List.of();
    }
    return option.key().equals("weight")
        ? Stream.concat(Stream.of("none"), columns.names().stream()).toList()
        : columns.names();
  }

  private List<String> offered(Option<?> option) {
    if (option.kind() == Option.Kind.CHOICE) {
      return Stream.concat(
              option.defaultText() == null || LEFT_TO_SURVEY.contains(option.key())
                  ? Stream.of("")
                  : Stream.empty(),
              option.choices().stream())
          .toList();
    }
    return action.suggestions(option, image);
  }
}
