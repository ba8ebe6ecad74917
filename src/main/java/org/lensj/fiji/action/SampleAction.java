package org.lensj.fiji.action;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.fiji.image.LensImage;
import org.lensj.fiji.image.Origin;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.task.Arguments;
import org.lensj.task.Option;
import org.lensj.task.Task;
import org.lensj.task.input.Inputs;

/** Bins the sample catalogue that the jar carries. */
public final class SampleAction implements Action {
  private static final String NAME = "cluster.csv";

  @Override
  public String summary() {
    return "Opens the shear of a simulated cluster with three clumps, ready for a map.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public Reads reads() {
    return Reads.NOTHING;
  }

  @Override
  public Products perform(Arguments arguments, ImageJHost host) {
    try {
      Path folder = Files.createTempDirectory("lensj");
      Path file = folder.resolve(NAME);
      try (InputStream in =
          SampleAction.class.getResourceAsStream("/org/lensj/sample-data/" + NAME)) {
        Files.copy(Objects.requireNonNull(in), file);
        Observation read =
            Inputs.shear(
                new Arguments(Inputs.OPTIONS, Map.of(Task.INPUT.key(), file.toString())),
                () -> Monitor.SILENT);
        ShearField field =
            read.field().with(read.field().provenance().with(Task.INPUT.key(), NAME));
        host.monitor()
            .info(
                "The sample is the shear of "
                    + field.provenance().find(Provenance.GALAXIES).orElse("its")
                    + " simulated galaxies, in which no lens can be seen by eye. Next: Plugins > LensJ > Mass Map > Maximum Probability Map.");
        return Products.of(
            new LensImage(
                "cluster-shear",
                Origin.named("cluster"),
                ShearStacks.toPlanes(field),
                new Observation(field, read.galaxies())));
      } finally {
        Files.deleteIfExists(file);
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new BadInputException(
          "The sample cannot be unpacked into the temporary folder: " + e.getMessage(), e);
    }
  }
}
