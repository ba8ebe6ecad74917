package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.measure.FitTask;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Fits an isothermal or NFW lens to the shear profile. */
@Plugin(type = Command.class, menuPath = "Plugins>LensJ>Measure>Fit Lens Model...", headless = true)
public final class FitLensModel extends LensJCommand {
  public FitLensModel() {
    super(TaskAction.measuring(new FitTask()));
  }
}
