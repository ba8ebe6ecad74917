package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.stack.StackTask;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Stacks a survey's shear round many lenses. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>LensJ>Measure>Stacked Lensing...",
    headless = true)
public final class StackedLensing extends LensJCommand {
  public StackedLensing() {
    super(TaskAction.making("stacked", new StackTask(), Action.Reads.CATALOGUE));
  }
}
