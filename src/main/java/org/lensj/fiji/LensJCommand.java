package org.lensj.fiji;

import ij.ImagePlus;
import ij.Macro;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.Products;
import org.lensj.fiji.dialog.Wording;
import org.lensj.fiji.show.Display;
import org.lensj.report.BadInputException;
import org.lensj.task.Option;
import org.scijava.Initializable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.event.EventHandler;
import org.scijava.module.Module;
import org.scijava.module.event.ModuleStartedEvent;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * A SciJava command that looks after its own inputs, as ImageJ's built-in commands do.
 *
 * <p>A script gives {@code CommandService} any of the macro keys, with numbers, text or files as
 * values, and an {@link ImagePlus} as {@code image}. An omitted key means the default, and a bad
 * value or an unknown key throws. The outputs are {@code resultImage}, the image that was made or
 * drawn on, and {@code resultTable}, this call's rows. They are also shown, once, unless the script
 * turns processing off.
 *
 * <p>{@code CommandService} takes inputs only by field, and returns no outputs of a {@code
 * DynamicCommand}. So the build gives each subclass a described field for each of its action's
 * options: see {@code src/build/java/ParameterFields.java}.
 */
public abstract class LensJCommand implements Command, Initializable {
  @Parameter(
      label = "Image",
      description = "The image to work on. Default: the current image.",
      required = false,
      persist = false,
      autoFill = false)
  @Nullable ImagePlus image;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  @Nullable ImagePlus resultImage;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  @Nullable ResultsTable resultTable;

  private final Action action;
  private final Caller caller = Caller.fromThisThread();

  /** What a script passed, before Fiji's preprocessors had their say. */
  private volatile @Nullable Map<String, Object> passed;

  private boolean processed;

  protected LensJCommand(Action action) {
    this.action = action;
  }

  /** Leaves SciJava nothing to fill in, ask for or show. */
  @EventHandler
  final void takeOver(ModuleStartedEvent event) {
    Module module = event.getModule();
    if (equals(module.getDelegateObject())) {
      passed = given(module);
      module.getInputs().keySet().forEach(module::resolveInput);
      module.getOutputs().keySet().forEach(module::resolveOutput);
    }
  }

  /** SciJava calls this unless a script has turned processing off. */
  @Override
  public final void initialize() {
    processed = true;
  }

  @Override
  public final void run() {
    Map<String, Object> inputs =
        Objects.requireNonNullElseGet(
            passed, () -> given(new CommandInfo(getClass()).createModule(this)));
    boolean macroLine =
        caller.macroOptions() != null
            && (inputs.isEmpty() || Thread.currentThread().equals(caller.thread()));
    if (macroLine
        || inputs.isEmpty() && processed && (caller.canAsk() || caller.options().isPresent())) {
      runFromImageJ();
    } else {
      runFromScript(inputs);
    }
  }

  private void runFromImageJ() {
    try {
      invocation().fromImageJ().ifPresent(this::publish);
    } catch (RuntimeException e) {
      // The macro has been stopped and told why; SciJava would add a stack trace.
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        throw e;
      }
    }
  }

  private void runFromScript(Map<String, Object> inputs) {
    // Fiji would record the label with none of the inputs.
    Recorder.disableCommandRecording();
    Map<String, String> texts = new LinkedHashMap<>();
    inputs.forEach(
        (key, value) -> texts.put(key, value instanceof ImagePlus ? "" : value.toString()));
    try {
      publish(invocation().run(texts, (ImagePlus) inputs.get(Action.IMAGE.key()), processed));
    } catch (BadInputException e) {
      throw new BadInputException(
          Wording.forMacro(String.valueOf(e.getMessage()), action.options()), e);
    }
  }

  /** The keys that a macro or a script may give. */
  public final List<Option<?>> options() {
    return action.options();
  }

  Invocation invocation() {
    String path = getClass().getAnnotation(Plugin.class).menuPath();
    return new Invocation(path.substring(path.lastIndexOf('>') + 1), action, caller);
  }

  private static Map<String, Object> given(Module module) {
    Map<String, Object> inputs = new TreeMap<>(module.getInputs());
    inputs.values().removeIf(Objects::isNull);
    return inputs;
  }

  private void publish(Products products) {
    resultImage = products.images().isEmpty() ? products.marked() : products.images().get(0);
    resultTable = products.tables().isEmpty() ? null : Display.table(products.tables().get(0));
  }
}
