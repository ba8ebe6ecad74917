package org.lensj.fiji.command;

import org.lensj.fiji.HelpPage;
import org.lensj.fiji.LensJCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Shows the version, the licence and what to cite. */
@Plugin(type = Command.class, menuPath = "Plugins>LensJ>Help>About LensJ", headless = true)
public final class AboutLensJ extends LensJCommand {
  public AboutLensJ() {
    super(HelpPage.ABOUT);
  }
}
