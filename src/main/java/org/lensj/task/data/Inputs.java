package org.lensj.task.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.Observation;
import org.lensj.field.Planes;
import org.lensj.io.FileKind;
import org.lensj.io.LensingFits;
import org.lensj.io.ShearStacks;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Task;

/** The one way from a user's file, or the current image, to clean data. */
public final class Inputs {
  /** {@link Task#INPUT} and the options for reading it. The data's provenance records them. */
  public static final List<Option<?>> OPTIONS = InputOptions.ALL;

  private Inputs() {}

  /** The shear of a catalogue, a FITS or TIFF stack, or the host's current image. */
  public static Observation shear(Arguments arguments, Host host) {
    return shear(arguments, host, null);
  }

  /** The same, with each galaxy's redshift from a column that is named or numbered. */
  public static Observation shear(Arguments arguments, Host host, @Nullable String redshiftColumn) {
    Optional<Path> file = arguments.find(Task.INPUT);
    return file.isEmpty()
        ? host.currentShear()
        : Observation.of(ShearStacks.fromPlanes(image(file.get(), host), host.monitor()));
  }

  /** The map in a FITS or TIFF file, or the host's current one. */
  public static Planes map(Arguments arguments, Host host) {
    return arguments.find(Task.INPUT).map(file -> image(file, host)).orElseGet(host::currentMap);
  }

  static Planes image(Path file, Host host) {
    return FileKind.of(file) == FileKind.TIFF
        ? host.openImage(file)
        : LensingFits.read(file, host.monitor());
  }
}
