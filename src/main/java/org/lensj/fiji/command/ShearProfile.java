package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.measure.ProfileTask;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** The tangential and cross shear against radius. */
@Plugin(type = Command.class, menuPath = "Plugins>LensJ>Measure>Shear Profile...", headless = true)
public final class ShearProfile extends LensJCommand {
  public ShearProfile() {
    super(TaskAction.listing(new ProfileTask(), Action.Reads.SHEAR));
  }
}
