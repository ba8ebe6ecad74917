package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.map.CompareTask;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Compares the bias and the noise of the methods. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>LensJ>Simulate>Compare Estimators...",
    headless = true)
public final class CompareEstimators extends LensJCommand {
  public CompareEstimators() {
    super(TaskAction.making("comparison", new CompareTask(), Action.Reads.NOTHING));
  }
}
