package org.lensj.fiji;

import static org.assertj.core.api.Assertions.catchThrowable;

import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import net.imagej.patcher.LegacyHooks;
import org.lensj.fiji.startup.Launcher;
import org.scijava.Context;
import org.scijava.command.Command;
import org.scijava.command.CommandService;
import org.scijava.log.LogLevel;
import org.scijava.log.LogService;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.ModuleService;
import org.scijava.module.process.AbstractPostprocessorPlugin;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.PluginService;
import org.scijava.script.ScriptService;
import org.scijava.thread.ThreadService;

/**
 * Treats a command as Fiji's legacy layer does, which Maven Central lacks: it runs it through
 * SciJava on a pool thread, fills its inputs laxly, and notes what Fiji would ask for or show a
 * second time.
 */
final class FijiStandIn extends LegacyHooks {
  static final Context CONTEXT =
      new Context(CommandService.class, ScriptService.class, ThreadService.class);

  /** Each input that Fiji would open a dialog for, and each output that it would show or drop. */
  final List<String> leftToFiji = Collections.synchronizedList(new ArrayList<>());

  /** The message with which a script's call fails. SciJava is kept from logging it too. */
  static String failureOf(Class<? extends Command> command, Object... inputs) {
    LogService log = CONTEXT.service(LogService.class);
    int level = log.getLevel();
    log.setLevel(LogLevel.NONE);
    try {
      Throwable failure =
          catchThrowable(
              () -> CONTEXT.service(CommandService.class).run(command, true, inputs).get());
      return (failure instanceof ExecutionException ? failure.getCause().getCause() : failure)
          .getMessage();
    } finally {
      log.setLevel(level);
    }
  }

  @Override
  public Object interceptRunPlugIn(String className, String argument) {
    if (!className.equals(Launcher.class.getName())) {
      return null;
    }
    List<PreprocessorPlugin> before = new ArrayList<>(List.of(new LaxInputs()));
    before.addAll(
        CONTEXT.service(PluginService.class).createInstancesOfType(PreprocessorPlugin.class));
    before.add(new Harvester());
    ModuleService modules = CONTEXT.service(ModuleService.class);
    return modules.waitFor(
        modules.run(
            CONTEXT.service(CommandService.class).getCommand("org.lensj.fiji.command." + argument),
            before,
            List.of(new Shower()),
            Map.of()));
  }

  @Override
  public Iterable<Thread> getThreadAncestors() {
    return Stream.ofNullable(CONTEXT.service(ThreadService.class).getParent(Thread.currentThread()))
        .toList();
  }

  /**
   * Finds keys inside other keys, makes an empty image of an unknown title, and fills a lone image.
   */
  private static final class LaxInputs extends AbstractPreprocessorPlugin {
    @Override
    public void process(Module module) {
      for (ModuleItem<?> input : module.getInfo().inputs()) {
        String text =
            Macro.getValue(
                Objects.requireNonNullElse(Macro.getOptions(), ""), input.getName(), null);
        if (input.getType() == ImagePlus.class && text == null && input.isAutoFill()) {
          module.setInput(input.getName(), WindowManager.getCurrentImage());
        } else if (text != null) {
          module.setInput(
              input.getName(), input.getType() == ImagePlus.class ? new ImagePlus() : text);
          module.resolveInput(input.getName());
        }
      }
    }
  }

  private final class Harvester extends AbstractPreprocessorPlugin {
    @Override
    public void process(Module module) {
      for (ModuleItem<?> input : module.getInfo().inputs()) {
        if (!module.isInputResolved(input.getName())
            || input.isPersisted() && input.getType() == String.class) {
          leftToFiji.add(input.getName());
        }
      }
    }
  }

  private final class Shower extends AbstractPostprocessorPlugin {
    @Override
    public void process(Module module) {
      module.getOutputs().keySet().stream()
          .filter(name -> !module.isOutputResolved(name))
          .forEach(leftToFiji::add);
    }
  }
}
