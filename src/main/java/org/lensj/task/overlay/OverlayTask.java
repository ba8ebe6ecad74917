package org.lensj.task.overlay;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.lensj.data.Planes;
import org.lensj.picture.overlay.SkyFiles;
import org.lensj.picture.overlay.SkyImage;
import org.lensj.report.UsageException;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.Usage;
import org.lensj.task.input.Inputs;

/** A map's contours over an image of the sky, as a figure or as DS9 regions. */
public final class OverlayTask implements Task {
  private static final Option<Path> IMAGE =
      Option.inputFile(
          "image",
          "Sky image",
          "A FITS image of the sky, or a cube of red, green and blue. Default: the map itself.");
  private static final Option<Path> GREEN =
      Option.inputFile(
          "green", "Green image", "With --blue, makes a colour picture in which --image is red.");
  private static final Option<Path> BLUE =
      Option.inputFile("blue", "Blue image", "The blue band, to go with --green.");
  private static final Option<String> HDU =
      Option.text(
              "hdu",
              "Image (HDU)",
              "Which image of the file to show, by name or number (the first extension is 1). Default: the first with world coordinates, and a mosaic's other chips.")
          .shownAs("HDU");

  @Override
  public Usage usage() {
    return Usage.of(
            "overlay",
            "Draws a map's contours over an image of the sky.",
            "kappa.fits --image sky.fits --zl 0.3 --png figure.png",
            INPUT,
            IMAGE)
        .with("Results", Task.join(OverlayFigures.OUTPUTS, List.of(Outputs.OUT)))
        .with(
            "Contours",
            List.of(
                ContourOptions.PLANE,
                ContourOptions.LEVELS,
                ContourOptions.COLOUR,
                ContourOptions.WIDTH))
        .with("The sky image", List.of(GREEN, BLUE, HDU))
        .with("The figure", OverlayFigures.OPTIONS);
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    if (Stream.concat(OverlayFigures.OUTPUTS.stream(), Stream.of(Outputs.OUT))
        .noneMatch(arguments::changed)) {
      throw new UsageException("Say where the result should go, with --png, --svg or --regions.");
    }
    arguments.refuseUnless(arguments.changed(IMAGE), List.of(GREEN, BLUE, HDU), "--image");
    if (arguments.changed(GREEN) != arguments.changed(BLUE)) {
      throw new UsageException("A colour picture needs both --green and --blue.");
    }
    Planes map = Inputs.map(arguments, host);
    OverlayFigures figures = new OverlayFigures(map, arguments, host.monitor());
    host.monitor().info("Contours at " + figures.levels() + ".");
    return figures.saving(
        Result.of(List.of(), List.of()), () -> figures.over(sky(map, arguments, host)));
  }

  private static SkyImage sky(Planes map, Arguments arguments, Host host) {
    List<Path> files =
        Stream.of(IMAGE, GREEN, BLUE).flatMap(option -> arguments.find(option).stream()).toList();
    return files.isEmpty()
        ? SkyImage.of(map)
        : SkyFiles.open(files, arguments.find(HDU).orElse(null), map.grid(), host.monitor());
  }
}
