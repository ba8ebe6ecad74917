package org.lensj.fiji.dialog;

import ij.ImagePlus;
import ij.gui.GenericDialog;
import ij.io.OpenDialog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.Workbench;
import org.lensj.fiji.image.Origin;
import org.lensj.report.BadInputException;
import org.lensj.task.Option;
import org.lensj.task.Task;
import org.lensj.task.data.Inputs;

/** Asks what a command needs: first for data, if none are open, and then for its options. */
public record Questions(String label, Action action, @Nullable ImagePlus image) {
  /**
   * The last answers, for each command and set of data. Another field's smoothing is no default.
   */
  private static final Map<List<String>, Map<String, String>> LAST = new ConcurrentHashMap<>();

  private static final Set<String> FOR_MACROS = Set.of("input", "image", "catalog", "title");

  /** The values for the call and for its recorded line, or nothing if the user cancels. */
  public Optional<Map<String, String>> ask() {
    if (action.options().isEmpty()) {
      return Optional.of(Map.of());
    }
    Optional<Map<String, String>> data = chooseData();
    if (data.isEmpty() || action.reads() == Action.Reads.FILE) {
      return data;
    }
    Map<String, String> settled = data.get();
    boolean onImage = settled.isEmpty() && action.reads() != Action.Reads.NOTHING && image != null;
    String name =
        onImage ? Objects.requireNonNull(image).getTitle() : String.join("", settled.values());
    List<String> memory =
        List.of(label, onImage ? Origin.of(Objects.requireNonNull(image)).subject() : name);
    List<Field> fields = fields(settled, LAST.getOrDefault(memory, Map.of()));
    Optional<Map<String, String>> answers =
        new OptionDialog(label, action, image, settled)
            .show(name.isEmpty() ? "" : "Working on " + name.replaceAll(".*[/\\\\]", ""), fields);
    answers.ifPresent(values -> LAST.put(memory, values));
    return answers;
  }

  /** Empty values stand for the current image. */
  private Optional<Map<String, String>> chooseData() {
    switch (action.reads()) {
      case FILE, CATALOGUE -> {
        return chooseFile();
      }
      case SHEAR, MAP -> {
        Optional<String> obstacle = Workbench.obstacle(action.reads(), image);
        return obstacle.isEmpty() ? Optional.of(Map.of()) : offerFile(obstacle.get());
      }
      default -> {
        if (action.reads() == Action.Reads.IMAGE && image == null) {
          throw new BadInputException("No image is open.");
        }
        return Optional.of(Map.of());
      }
    }
  }

  private Optional<Map<String, String>> offerFile(String obstacle) {
    GenericDialog dialog = new GenericDialog(label.replace("...", ""));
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
    return Optional.ofNullable(new OpenDialog(label.replace("...", "")).getPath())
        .map(path -> Map.of(Task.INPUT.key(), path));
  }

  private List<Field> fields(Map<String, String> settled, Map<String, String> last) {
    List<Field> fields = new ArrayList<>();
    for (Option<?> option : action.options()) {
      boolean hidden =
          FOR_MACROS.contains(option.key()) || Inputs.OPTIONS.contains(option) && settled.isEmpty();
      if (!hidden) {
        List<String> offered =
            option.kind() == Option.Kind.CHOICE
                ? option.choices()
                : action.suggestions(option, image);
        String initial =
            last.getOrDefault(option.key(), Objects.requireNonNullElse(option.defaultText(), ""));
        fields.add(new Field(option, option.label(), initial, offered));
      }
    }
    return fields;
  }
}
