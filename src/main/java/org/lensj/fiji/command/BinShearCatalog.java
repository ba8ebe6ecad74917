package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.input.BinTask;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Bins a catalogue into a shear stack. */
@Plugin(type = Command.class, menuPath = "Plugins>LensJ>Bin Shear Catalog...", headless = true)
public final class BinShearCatalog extends LensJCommand {
  public BinShearCatalog() {
    super(TaskAction.making("shear", new BinTask(), Action.Reads.CATALOGUE));
  }
}
