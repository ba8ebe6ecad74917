package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.map.KernelTask;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Pictures the kernels of one target. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>LensJ>Show>Show Lensing Kernel...",
    headless = true)
public final class ShowLensingKernel extends LensJCommand {
  public ShowLensingKernel() {
    super(TaskAction.making("kernel", new KernelTask(), Action.Reads.NOTHING));
  }
}
