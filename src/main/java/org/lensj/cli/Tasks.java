package org.lensj.cli;

import java.util.List;
import org.lensj.task.Task;
import org.lensj.task.input.BinTask;
import org.lensj.task.map.AnyMapTask;
import org.lensj.task.map.CompareTask;
import org.lensj.task.map.KernelTask;
import org.lensj.task.measure.ApertureTask;
import org.lensj.task.measure.FilterTask;
import org.lensj.task.measure.FitTask;
import org.lensj.task.measure.PeaksTask;
import org.lensj.task.measure.ProfileTask;
import org.lensj.task.overlay.OverlayTask;
import org.lensj.task.simulate.SimulateTask;
import org.lensj.task.stack.StackTask;
import org.lensj.task.weigh.WeighTask;

/** The tasks that the command line offers. */
public final class Tasks {
  public static final List<Task> ALL =
      List.of(
          new AnyMapTask(),
          new WeighTask(),
          new BinTask(),
          new ApertureTask(),
          new FilterTask(),
          new ProfileTask(),
          new FitTask(),
          new PeaksTask(),
          new OverlayTask(),
          new StackTask(),
          new SimulateTask(),
          new CompareTask(),
          new KernelTask());

  private Tasks() {}
}
