package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.SampleAction;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Opens the sample shear stack. */
@Plugin(type = Command.class, menuPath = "Plugins>LensJ>Open LensJ Sample", headless = true)
public final class OpenSample extends LensJCommand {
  public OpenSample() {
    super(new SampleAction());
  }
}
