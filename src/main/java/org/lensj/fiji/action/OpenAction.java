package org.lensj.fiji.action;

import java.nio.file.Path;
import java.util.List;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.data.Planes;
import org.lensj.fiji.image.LensImage;
import org.lensj.fiji.image.Origin;
import org.lensj.io.FileKind;
import org.lensj.task.Arguments;
import org.lensj.task.Option;
import org.lensj.task.Task;

/** Opens a shear stack or a map with all its planes, which File > Open cannot. */
public final class OpenAction implements Action {
  @Override
  public String summary() {
    return "Opens a shear stack or a map from FITS or TIFF, with all its planes, its world coordinates and its provenance.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Task.INPUT);
  }

  @Override
  public Reads reads() {
    return Reads.FILE;
  }

  @Override
  public Products perform(Arguments arguments, ImageJHost host) {
    Path file = arguments.get(Task.INPUT);
    Planes planes =
        FileKind.of(file) == FileKind.TIFF
            ? host.openImage(file)
            : ShearStacks.open(file, host.monitor());
    return Products.of(
        new LensImage(String.valueOf(file.getFileName()), Origin.of(file), planes, null));
  }
}
