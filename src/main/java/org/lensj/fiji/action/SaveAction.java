package org.lensj.fiji.action;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.List;
import org.lensj.data.Planes;
import org.lensj.fiji.image.ImagePlanes;
import org.lensj.fiji.image.Origin;
import org.lensj.io.SafeFiles;
import org.lensj.report.UsageException;
import org.lensj.task.Arguments;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;

/** Saves every slice of a shear stack or a map, which File > Save As > FITS cannot. */
public final class SaveAction implements Action {
  private static final Option<Path> OUT =
      Option.outputFile("out", "FITS file", "The FITS file to write.");
  private static final Option<Path> PNG =
      Option.outputFile(
          "png",
          "Figure (PNG)",
          "A PNG file for a figure of the first slice, with axes and a colour bar.");

  @Override
  public String summary() {
    return "Saves the current shear stack or map as FITS, with all its planes, its world coordinates and its provenance.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(OUT, PNG, IMAGE);
  }

  @Override
  public Reads reads() {
    return Reads.IMAGE_TO_SAVE;
  }

  @Override
  public Products perform(Arguments arguments, ImageJHost host) {
    ImagePlus image = host.requireImage();
    List<Path> files = Outputs.files(arguments, Option.Kind.OUTPUT_FILE);
    if (files.isEmpty()) {
      throw new UsageException("Name the file to write, with --out or --png.");
    }
    SafeFiles.check(files, Origin.of(image).files());
    Planes planes = ImagePlanes.toWholeMap(image, host.monitor());
    Outputs.run(
        new Finished(new Result(List.of(planes), List.of(), List.of(), List.of(), null)),
        arguments,
        host);
    files.forEach(file -> host.monitor().info("Saved " + file + "."));
    return Products.NONE;
  }
}
