package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.map.Methods;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** A mass map by regularised maximum likelihood. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>LensJ>Mass Map>Maximum Likelihood Map...",
    headless = true)
public final class MaximumLikelihoodMap extends LensJCommand {
  public MaximumLikelihoodMap() {
    super(TaskAction.map(Methods.MAXIMUM_LIKELIHOOD));
  }
}
