package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.map.Methods;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** A mass map by the method of Seitz and Schneider. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>LensJ>Mass Map>Seitz-Schneider Map...",
    headless = true)
public final class SeitzSchneiderMap extends LensJCommand {
  public SeitzSchneiderMap() {
    super(TaskAction.map(Methods.SEITZ_SCHNEIDER));
  }
}
