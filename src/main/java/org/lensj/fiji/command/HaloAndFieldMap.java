package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.map.Methods;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** A mass map of haloes and a Gaussian field. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>LensJ>Mass Map>Halo and Field Map...",
    headless = true)
public final class HaloAndFieldMap extends LensJCommand {
  public HaloAndFieldMap() {
    super(TaskAction.map(Methods.HALO));
  }
}
