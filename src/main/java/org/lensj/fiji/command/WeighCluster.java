package org.lensj.fiji.command;

import java.util.List;
import java.util.stream.Collectors;
import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.Narrowed;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.Option;
import org.lensj.task.stack.ManyClusters;
import org.lensj.task.weigh.WeighTask;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Finds a cluster's haloes, and fits their masses. */
@Plugin(type = Command.class, menuPath = "Plugins>LensJ>Measure>Weigh Cluster...", headless = true)
public final class WeighCluster extends LensJCommand {
  public WeighCluster() {
    super(
        TaskAction.listing(
            new Narrowed(
                new WeighTask(),
                new WeighTask().usage().summary(),
                List.of(),
                ManyClusters.OPTIONS.stream().map(Option::key).collect(Collectors.toSet())),
            Action.Reads.SHEAR));
  }
}
