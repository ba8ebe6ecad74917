package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.SaveAction;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Saves a shear stack or a map. */
@Plugin(type = Command.class, menuPath = "Plugins>LensJ>Save Lensing FITS...", headless = true)
public final class SaveLensingFits extends LensJCommand {
  public SaveLensingFits() {
    super(new SaveAction());
  }
}
