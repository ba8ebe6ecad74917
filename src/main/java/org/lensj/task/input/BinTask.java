package org.lensj.task.input;

import java.util.List;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.data.Observation;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;

/** Bins a catalogue into a shear stack. */
public final class BinTask implements Task {
  @Override
  public String name() {
    return "bin";
  }

  @Override
  public String summary() {
    return "Cleans a shear catalogue and bins it into a stack of gamma1, gamma2, weight and footprint.";
  }

  @Override
  public List<Option<?>> options() {
    return Task.join(Inputs.OPTIONS, List.of(Outputs.OUT, Outputs.PNG));
  }

  @Override
  public boolean needsOutput() {
    return true;
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    Observation data = Inputs.streamed(arguments, host);
    return Result.of(ShearStacks.toPlanes(data.field()), data);
  }
}
