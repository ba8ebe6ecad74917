package org.lensj.fiji.command;

import java.util.Set;
import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.Narrowed;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.stack.ManyClusters;
import org.lensj.task.weigh.WeighTask;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Weighs each cluster of a list in one survey. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>LensJ>Measure>Weigh Many Clusters...",
    headless = true)
public final class WeighManyClusters extends LensJCommand {
  public WeighManyClusters() {
    super(
        TaskAction.listing(
            new Narrowed(
                new WeighTask(),
                "Weighs each cluster of a list in one catalogue of galaxies, a row for each.",
                ManyClusters.OPTIONS,
                Set.of("center", "sigmacrit", "unitarcsec", "table", "png", "report")),
            Action.Reads.CATALOGUE));
  }
}
