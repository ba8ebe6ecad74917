package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.map.Methods;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** A mass map by maximum probability. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>LensJ>Mass Map>Maximum Probability Map...",
    headless = true)
public final class MaximumProbabilityMap extends LensJCommand {
  public MaximumProbabilityMap() {
    super(TaskAction.map(Methods.MAXIMUM_PROBABILITY));
  }
}
