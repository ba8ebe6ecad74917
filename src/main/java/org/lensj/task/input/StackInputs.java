package org.lensj.task.input;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.data.Flip;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.data.regrid.NorthUp;
import org.lensj.data.regrid.RawPlanes;
import org.lensj.io.FileKind;
import org.lensj.io.fits.LensingFits;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Task;

/** Applies the input options to shear that is already on a grid. */
final class StackInputs {

  private static final List<Option<?>> FOR_CATALOGUES =
      List.of(
          InputOptions.RA,
          InputOptions.DEC,
          InputOptions.X,
          InputOptions.Y,
          InputOptions.RA_UNIT,
          InputOptions.SHAPE,
          InputOptions.MAJOR,
          InputOptions.MINOR,
          InputOptions.ANGLE,
          InputOptions.PIXEL,
          InputOptions.SIZE,
          InputOptions.HDU);

  private StackInputs() {}

  /** The stack in a file, with the planes that the options choose or add. */
  static Observation read(Path file, Arguments arguments, Host host) {
    RawPlanes raw = raw(file, host);
    Planes planes = raw.planes();
    arguments.refuseUnless(false, FOR_CATALOGUES, "a catalogue, and " + file + " is an image");
    Optional<Path> second = arguments.find(InputOptions.G2_FILE);
    if (second.isPresent()) {
      if (planes.images().size() > 1) {
        throw new BadInputException(
            "With --g2file the input must hold gamma1 alone, but "
                + file
                + " has "
                + planes.images().size()
                + " planes.");
      }
      Provenance provenance = planes.provenance().with(InputOptions.G2_FILE.key(), second.get());
      planes =
          new Planes(
                  Planes.Kind.SHEAR,
                  planes.grid(),
                  Map.of(Planes.GAMMA1, planes.first()),
                  provenance)
              .with(Planes.GAMMA2, companion(second.get(), raw, host));
    }
    Map<String, String> chosen = new LinkedHashMap<>();
    arguments.find(InputOptions.G1).ifPresent(plane -> chosen.put(Planes.GAMMA1, plane));
    arguments.find(InputOptions.G2).ifPresent(plane -> chosen.put(Planes.GAMMA2, plane));
    arguments.find(InputOptions.WEIGHT).ifPresent(plane -> chosen.put(Planes.WEIGHT, plane));
    Optional<Path> weight = arguments.find(InputOptions.WEIGHT_FILE);
    if (weight.isPresent()) {
      String key = InputOptions.WEIGHT_FILE.key();
      planes =
          planes
              .with(key, companion(weight.get(), raw, host))
              .with(planes.provenance().with(key, weight.get()));
      chosen.put(Planes.WEIGHT, key);
    }
    ShearField field =
        ShearStacks.fromPlanes(planes, chosen, arguments.get(PlaneOptions.MASK), host.monitor());
    String key = field.provenance().find(Task.INPUT.key()).isPresent() ? "stack" : Task.INPUT.key();
    // A wrong sign is one along the file's own axes, so it is mended before the shear is turned.
    Observation mended =
        flipped(
            Observation.of(field.with(field.provenance().with(key, file))),
            arguments,
            host.monitor());
    boolean onSky = arguments.get(PlaneOptions.AXES) == PlaneOptions.ShearAxes.SKY;
    return Observation.of(
        raw.upright(onSky ? raw.alongImage(mended.field()) : mended.field(), host.monitor()));
  }

  /** The host's current shear. */
  static Observation current(Arguments arguments, Host host) {
    Observation data = host.currentShear();
    arguments.refuseUnless(
        false,
        Task.join(
            FOR_CATALOGUES,
            List.of(
                InputOptions.G1,
                InputOptions.G2,
                InputOptions.WEIGHT,
                InputOptions.G2_FILE,
                InputOptions.WEIGHT_FILE,
                PlaneOptions.MASK,
                PlaneOptions.AXES)),
        "an input file, and not with the current image");
    return flipped(data, arguments, host.monitor());
  }

  private static RawPlanes raw(Path file, Host host) {
    return FileKind.of(file) == FileKind.TIFF
        ? new RawPlanes(file.toString(), host.openImage(file), null)
        : LensingFits.raw(file, host.monitor());
  }

  private static double[] companion(Path file, RawPlanes first, Host host) {
    RawPlanes second = raw(file, host);
    Planes other = second.planes();
    Grid a = first.planes().grid();
    Grid b = other.grid();
    if (other.images().size() > 1 || a.nx() != b.nx() || a.ny() != b.ny()) {
      throw new BadInputException(
          file
              + " must hold one image of "
              + a.nx()
              + " x "
              + a.ny()
              + " pixels like the input's, not "
              + other.images().size()
              + " of "
              + b.nx()
              + " x "
              + b.ny()
              + ".");
    }
    boolean placed = second.wcs() != null || !b.unit().equals(Grid.PIXEL);
    if (placed
        && !first
            .coordinates()
            .agreesWith(second.coordinates(), a.nx(), a.ny(), NorthUp.TOLERANCE)) {
      throw new BadInputException("The world coordinates of " + file + " differ from the input's.");
    }
    if (!placed && first.wcs() != null) {
      host.monitor().info(file + " has no world coordinates, and was taken to have the input's.");
    }
    return other.first();
  }

  /** {@code --flip} counts from the original data, so that giving it again does not undo it. */
  private static Observation flipped(Observation data, Arguments arguments, Monitor monitor) {
    Flip wanted = arguments.get(InputOptions.FLIP);
    if (wanted == Flip.NONE) {
      return data;
    }
    Flip change = Flip.recorded(data.field().provenance()).then(wanted);
    if (change == Flip.NONE) {
      monitor.info(
          "--flip "
              + wanted.word()
              + " was applied when this stack was made, and is not applied again.");
      return data;
    }
    Observation flipped =
        data.changed(
            (shear, cell, weight) -> {
              shear[0] *= change.sign1();
              shear[1] *= change.sign2();
            });
    return new Observation(
        flipped.field().with(data.field().provenance().with(Flip.KEY, wanted.word())),
        flipped.galaxies());
  }
}
