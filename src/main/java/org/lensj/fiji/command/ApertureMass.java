package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.measure.ApertureTask;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Weighs what lies inside a ROI or a circle. */
@Plugin(type = Command.class, menuPath = "Plugins>LensJ>Measure>Aperture Mass...", headless = true)
public final class ApertureMass extends LensJCommand {
  public ApertureMass() {
    super(TaskAction.measuring(new ApertureTask()));
  }
}
