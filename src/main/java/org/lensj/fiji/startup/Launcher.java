package org.lensj.fiji.startup;

import ij.IJ;
import ij.Macro;
import ij.plugin.PlugIn;
import org.lensj.fiji.MenuBridge;

/**
 * What plugins.config points at: runs a command, or says that Java is too old and stops a macro.
 */
public final class Launcher implements PlugIn {
  @Override
  public void run(String commandName) {
    if (JavaVersion.isTooOld()) {
      // While a macro's line has options, ImageJ skips its own error box.
      Macro.setOptions(null);
      IJ.error("LensJ", JavaVersion.advice());
    } else {
      new MenuBridge().run(commandName);
    }
  }
}
