package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.map.Methods;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** A mass map by a sum over unbinned galaxies. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>LensJ>Mass Map>Galaxy Sum Map...",
    headless = true)
public final class GalaxySumMap extends LensJCommand {
  public GalaxySumMap() {
    super(TaskAction.map(Methods.GALAXY_SUM));
  }
}
