package org.lensj.fiji;

import ij.ImagePlus;
import ij.Macro;
import ij.measure.ResultsTable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.Products;
import org.lensj.fiji.dialog.Wording;
import org.lensj.fiji.show.Display;
import org.lensj.report.BadInputException;
import org.lensj.task.Option;
import org.scijava.ItemIO;
import org.scijava.command.DynamicCommand;
import org.scijava.command.DynamicCommandInfo;
import org.scijava.module.DefaultMutableModuleItem;
import org.scijava.plugin.Plugin;

/**
 * A SciJava command that looks after its own inputs, as ImageJ's built-in commands do.
 *
 * <p>A script gives {@code CommandService} any of the macro keys, with numbers, text or files as
 * values, and an {@link ImagePlus} as {@code image}. An omitted key means the default, and a bad
 * value or an unknown key throws. The outputs are {@value #OUTPUT}, the image that was made or
 * drawn on, and {@value #RESULTS}, a {@link ResultsTable} of this call's rows. They are also shown,
 * once, unless the script turns processing off.
 */
public abstract class LensJCommand extends DynamicCommand {
  public static final String OUTPUT = "output";
  public static final String RESULTS = "results";

  private final Action action;
  private final Call call = Call.fromThisThread();

  /** What a script passed. SciJava's preprocessors set inputs too, but on the pool's thread. */
  private final Map<String, Object> passed = new LinkedHashMap<>();

  private boolean described;
  private boolean processed;

  protected LensJCommand(Action action) {
    this.action = action;
  }

  @Override
  public final DynamicCommandInfo getInfo() {
    DynamicCommandInfo info = super.getInfo();
    if (!described) {
      described = true;
      info.set("no-record", "true");
      for (Option<?> option : action.options()) {
        Class<?> type = option.equals(Action.IMAGE) ? ImagePlus.class : String.class;
        info.addInput(item(info, option.key(), type, ItemIO.INPUT, option.label(), option.help()));
      }
      info.addOutput(
          item(
              info,
              OUTPUT,
              ImagePlus.class,
              ItemIO.OUTPUT,
              "Image",
              "The image that was made or drawn on."));
      info.addOutput(
          item(
              info,
              RESULTS,
              ResultsTable.class,
              ItemIO.OUTPUT,
              "Results",
              "The rows of this call."));
    }
    return info;
  }

  private static <T> DefaultMutableModuleItem<T> item(
      DynamicCommandInfo info,
      String name,
      Class<T> type,
      ItemIO direction,
      String label,
      String help) {
    DefaultMutableModuleItem<T> item = new DefaultMutableModuleItem<>(info, name, type);
    item.setIOType(direction);
    item.setLabel(label);
    item.setDescription(help);
    item.setRequired(false);
    item.setPersisted(false);
    item.setAutoFill(false);
    return item;
  }

  @Override
  public final void setInput(String name, @Nullable Object value) {
    super.setInput(name, value);
    if (value != null && onCallersThread() && !name.startsWith(".")) {
      passed.put(name, value);
    }
  }

  /** Leaves SciJava nothing to fill in, ask for or show. */
  @Override
  public final void initialize() {
    processed = true;
    action.options().forEach(option -> resolveInput(option.key()));
    resolveOutput(OUTPUT);
    resolveOutput(RESULTS);
  }

  @Override
  public final void run() {
    Invocation invocation = invocation();
    boolean fromScript =
        !passed.isEmpty() || !processed || !call.canAsk() && call.options().isEmpty();
    if (fromScript && !(onCallersThread() && call.macroOptions() != null)) {
      Map<String, String> texts = new LinkedHashMap<>();
      passed.forEach(
          (key, value) -> texts.put(key, value instanceof ImagePlus ? "" : value.toString()));
      ImagePlus image = passed.get(Action.IMAGE.key()) instanceof ImagePlus given ? given : null;
      try {
        publish(invocation.run(texts, image, processed));
      } catch (BadInputException e) {
        throw new BadInputException(
            Wording.forMacro(String.valueOf(e.getMessage()), action.options()), e);
      }
      return;
    }
    try {
      invocation.fromImageJ().ifPresent(this::publish);
    } catch (RuntimeException e) {
      // The macro has been stopped and told why; SciJava would add a stack trace.
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        throw e;
      }
    }
  }

  Invocation invocation() {
    String path = getClass().getAnnotation(Plugin.class).menuPath();
    return new Invocation(path.substring(path.lastIndexOf('>') + 1), action, call);
  }

  private boolean onCallersThread() {
    return Thread.currentThread().equals(call.thread());
  }

  private void publish(Products products) {
    setOutput(OUTPUT, products.images().isEmpty() ? products.marked() : products.images().get(0));
    setOutput(
        RESULTS, products.tables().isEmpty() ? null : Display.table(products.tables().get(0)));
  }
}
