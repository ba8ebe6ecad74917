package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.measure.PeaksTask;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Lists and marks a map's peaks. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>LensJ>Measure>Find Mass Peaks...",
    headless = true)
public final class FindMassPeaks extends LensJCommand {
  public FindMassPeaks() {
    super(TaskAction.listing(new PeaksTask(), Action.Reads.MAP));
  }
}
