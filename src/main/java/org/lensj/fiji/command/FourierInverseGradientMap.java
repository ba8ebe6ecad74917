package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.map.Methods;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** A mass map by the Fourier inverse gradient. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>LensJ>Mass Map>Fourier Inverse Gradient Map...",
    headless = true)
public final class FourierInverseGradientMap extends LensJCommand {
  public FourierInverseGradientMap() {
    super(TaskAction.map(Methods.FOURIER));
  }
}
