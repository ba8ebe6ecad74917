package org.lensj.fiji.command;

import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.input.BinTask;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Bins a catalogue into a shear stack. */
@Plugin(type = Command.class, menuPath = "Plugins>LensJ>Bin Shear Catalog...", headless = true)
public final class BinShearCatalog extends ShearCommand {
  @Parameter(required = false, persist = false)
  String out, png, catalog, title;

  public BinShearCatalog() {
    super(TaskAction.making("shear", new BinTask(), Action.Reads.CATALOGUE));
  }
}
