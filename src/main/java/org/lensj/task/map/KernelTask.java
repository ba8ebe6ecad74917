package org.lensj.task.map;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.mapping.kernel.KernelImages;
import org.lensj.mapping.kernel.Reference;
import org.lensj.report.BadInputException;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.Usage;
import org.lensj.task.input.Inputs;

/** Pictures the kernels K1 and K2 of one target, as in the paper's figures. */
public final class KernelTask implements Task {
  private enum Geometry {
    SQUARE,
    CIRCLE,
    KS93,
    DATA
  }

  private static final int SIDE = 256;

  private static final Option<Geometry> GEOMETRY =
      Option.choice(
          "geometry",
          "Field",
          "A square or a round field from -1 to 1, KS93's endless one, or the grid of the shear data. A ROI as the reference implies data.",
          Geometry.SQUARE);
  private static final Option<Point> TARGET =
      Option.position(
          "target",
          "Target (x,y or RA,Dec)",
          "The point whose kappa the kernel measures: x,y from -1 to 1, or a position in the data. Default: the centre.");

  @Override
  public Usage usage() {
    return Usage.of(
            "kernel",
            "Shows K1 and K2: the weight that the shear at each place has in kappa at one target.",
            "--target 0.5,0.2 --png kernel.png",
            GEOMETRY,
            TARGET,
            Outputs.OUT,
            Outputs.PNG)
        .with(
            "The reference region",
            ReferenceOptions.onlyWhen(arguments -> arguments.get(GEOMETRY) != Geometry.KS93))
        .with(Inputs.GROUPS);
  }

  @Override
  public boolean needsOutput() {
    return true;
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    Geometry geometry = arguments.get(GEOMETRY);
    boolean onData =
        geometry == Geometry.DATA
            || ReferenceOptions.usesRoi(arguments)
            || arguments.changed(INPUT);
    arguments.refuseUnless(geometry != Geometry.KS93, Methods.KERNEL.options(), "a finite field");
    Grid grid =
        onData ? Inputs.shear(arguments, host).grid() : Grid.centred(SIDE, SIDE, 2.0 / SIDE, null);
    Point middle = grid.middle();
    Point target = arguments.find(TARGET).map(grid::locate).orElse(middle);
    if (grid.index(target.x(), target.y()) < 0) {
      throw new BadInputException("--target lies outside the field.");
    }
    Reference reference =
        geometry == Geometry.KS93 ? null : ReferenceOptions.reference(arguments, grid, host);
    if (geometry == Geometry.CIRCLE) {
      reference = round(reference, middle, Math.min(grid.nx(), grid.ny()) * grid.pixel() / 2);
    }
    Planes images =
        KernelImages.of(grid, reference, target)
            .with(
                Provenance.NONE.withAll(
                    arguments.texts(
                        Task.join(List.of(GEOMETRY, TARGET), Methods.KERNEL.options()))));
    return new Result(List.of(images), List.of(), List.of(), List.of(), null);
  }

  /** The disc in place of the rectangle, or the annulus in place of its strip. */
  private static @Nullable Reference round(
      @Nullable Reference reference, Point centre, double radius) {
    if (reference instanceof Reference.Drawn) {
      return reference;
    }
    List<List<Point>> rings = new ArrayList<>(Region.circle("disc", centre, radius).rings());
    if (reference instanceof Reference.Strip strip && strip.width() < radius) {
      rings.addAll(Region.circle("disc", centre, radius - strip.width()).rings());
    }
    return new Reference.Drawn(Region.of("disc", rings));
  }
}
