package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.simulate.SimulateTask;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Simulates the shear of a known lens. */
@Plugin(type = Command.class, menuPath = "Plugins>LensJ>Simulate>Simulate Lens...", headless = true)
public final class SimulateLens extends LensJCommand {
  @Parameter(required = false, persist = false)
  String clumps,
      random,
      slope,
      field,
      size,
      center,
      plain,
      density,
      shapenoise,
      holes,
      holeradius,
      reduced,
      seed,
      output,
      out,
      png,
      title;

  public SimulateLens() {
    super(TaskAction.making("simulation", new SimulateTask(), Action.Reads.NOTHING));
  }
}
