package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.map.Methods;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** A mass map by the method of Kaiser and Squires (1993). */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>LensJ>Mass Map>Kaiser-Squires Map...",
    headless = true)
public final class KaiserSquiresMap extends LensJCommand {
  public KaiserSquiresMap() {
    super(TaskAction.map(Methods.KAISER_SQUIRES));
  }
}
