package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.simulate.SimulateTask;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Simulates the shear of a known lens. */
@Plugin(type = Command.class, menuPath = "Plugins>LensJ>Simulate>Simulate Lens...", headless = true)
public final class SimulateLens extends LensJCommand {
  public SimulateLens() {
    super(TaskAction.making("simulation", new SimulateTask(), Action.Reads.NOTHING));
  }
}
