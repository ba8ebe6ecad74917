package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.measure.FilterTask;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** The aperture mass about every pixel. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>LensJ>Measure>Aperture Mass Map...",
    headless = true)
public final class ApertureMassMap extends LensJCommand {
  public ApertureMassMap() {
    super(TaskAction.making("filtered", new FilterTask(), Action.Reads.SHEAR));
  }
}
