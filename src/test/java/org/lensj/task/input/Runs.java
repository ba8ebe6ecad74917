package org.lensj.task.input;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.io.SafeFiles;
import org.lensj.io.fits.LensingFits;
import org.lensj.sky.Point;
import org.lensj.task.Arguments;
import org.lensj.task.Option;
import org.lensj.task.Task;
import org.lensj.task.map.AnyMapTask;
import org.lensj.testing.Messages;

/** Calls the tasks with options spelt as on the command line. */
final class Runs {
  private Runs() {}

  static Arguments arguments(List<Option<?>> options, Path file, String words) {
    Map<String, String> texts = new LinkedHashMap<>(Map.of("input", file.toString()));
    for (String option : words.split(" ?--")) {
      if (!option.isEmpty()) {
        texts.put(option.split(" ", 2)[0], option.split(" ", 2)[1]);
      }
    }
    return new Arguments(options, texts);
  }

  static Observation read(Path file, String words, Messages messages) {
    return Inputs.shear(arguments(Inputs.OPTIONS, file, words), messages);
  }

  static Observation read(Path file, String words) {
    return read(file, words, new Messages());
  }

  /** A map with no error planes, unless the words ask for them. */
  static Planes map(Path file, String words, Messages messages) {
    Task task = new AnyMapTask();
    return task.run(arguments(task.options(), file, "--noise 0 " + words), messages)
        .images()
        .get(0);
  }

  static Path save(Planes planes, Path file) {
    SafeFiles.write(Map.of(file, out -> LensingFits.write(planes, out)), List.of());
    return file;
  }

  /** The RA and Dec of a plane's highest pixel. */
  static Point peak(Planes planes, String name) {
    double[] image = planes.image(name);
    int best =
        IntStream.range(0, image.length)
            .filter(p -> !Double.isNaN(image[p]))
            .boxed()
            .max(Comparator.comparingDouble(p -> image[p]))
            .orElseThrow();
    return onSky(planes.grid(), best);
  }

  static Point onSky(Grid grid, int cell) {
    return grid.sky().toSky(grid.centre(cell).x(), grid.centre(cell).y());
  }

  /** In arcminutes, by the haversine formula. */
  static double separation(Point a, Point b) {
    double along = Math.sin(Math.toRadians(a.y() - b.y()) / 2);
    double across = Math.sin(Math.toRadians(a.x() - b.x()) / 2);
    double cosines = Math.cos(Math.toRadians(a.y())) * Math.cos(Math.toRadians(b.y()));
    return 120 * Math.toDegrees(Math.asin(Math.sqrt(along * along + cosines * across * across)));
  }
}
