package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.map.Methods;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** A mass map by a finite-field kernel. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>LensJ>Mass Map>Finite-Field Kernel Map...",
    headless = true)
public final class FiniteFieldKernelMap extends LensJCommand {
  public FiniteFieldKernelMap() {
    super(TaskAction.map(Methods.KERNEL));
  }
}
