package org.lensj.task.input;

import org.lensj.catalog.binning.ShearStacks;
import org.lensj.data.Observation;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.Usage;

/** Bins a catalogue into a shear stack. */
public final class BinTask implements Task {
  @Override
  public Usage usage() {
    return Usage.of(
            "bin",
            "Cleans a shear catalogue and bins it into a stack of gamma1, gamma2, weight and footprint.",
            "galaxies.fits --pixel 0.2 --out shear.fits",
            Outputs.OUT,
            Outputs.PNG)
        .with(Inputs.GROUPS);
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
