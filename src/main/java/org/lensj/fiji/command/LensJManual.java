package org.lensj.fiji.command;

import org.lensj.fiji.HelpPage;
import org.lensj.fiji.LensJCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Shows the first steps, and what each command does. */
@Plugin(type = Command.class, menuPath = "Plugins>LensJ>Help>LensJ Manual", headless = true)
public final class LensJManual extends LensJCommand {
  public LensJManual() {
    super(HelpPage.MANUAL);
  }
}
