package org.lensj.task.measure;

import java.util.List;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.Usage;
import org.lensj.task.input.Inputs;

/** Fit Lens Model: an isothermal sphere or an NFW halo, fitted to the shear profile. */
public final class FitTask implements Task {
  private static final Option<ModelFit.Model> MODEL =
      ModelFit.option(ModelFit.Model.SIS, ModelFit.Model.NFW);

  @Override
  public Usage usage() {
    return Usage.of(
            "fit",
            "Fits an isothermal sphere or an NFW halo to the shear profile.",
            "galaxies.fits --center 150.0308,29.9867 --model nfw --reduced --zl 0.3 --zs 1",
            MODEL,
            ModelFit.REDUCED,
            ModelFit.CONCENTRATION)
        .with("The rings", MeasuredProfile.OPTIONS)
        .with("Redshifts", RedshiftOptions.OPTIONS)
        .with("Saving", Outputs.ALL)
        .with(Inputs.GROUPS);
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    MeasuredProfile rings = MeasuredProfile.read(arguments, host);
    ModelFit fit = ModelFit.of(arguments.get(MODEL), rings, arguments, host.monitor());
    return new Result(
        List.of(),
        List.of(fit.table(), rings.table()),
        List.of(rings.chart(List.of(fit.line()))),
        rings.markers(),
        null);
  }
}
