package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.OpenAction;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Opens a shear stack or a map. */
@Plugin(type = Command.class, menuPath = "Plugins>LensJ>Open Lensing FITS...", headless = true)
public final class OpenLensingFits extends LensJCommand {
  public OpenLensingFits() {
    super(new OpenAction());
  }
}
