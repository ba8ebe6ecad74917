package org.lensj.task.measure;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lensj.measure.aperture.Window;
import org.lensj.report.BadInputException;
import org.lensj.report.UsageException;
import org.lensj.task.Option;

/** A user's window: two columns, the radius and W, or Q if the heading says so. */
final class WindowFile {
  private static final Option<Double> NUMBER = Option.number("window", "", "");
  private static final long LARGEST_BYTES = 1 << 24;

  private WindowFile() {}

  static Window read(Path file) {
    List<String> lines = lines(file);
    List<double[]> rows = new ArrayList<>();
    boolean shear = false;
    for (int line = 0; line < lines.size(); line++) {
      String text = lines.get(line).replace("\uFEFF", "").strip();
      String[] cells = text.replaceFirst("^#\\s*", "").split("\\s*[,;\\s]\\s*", -1);
      if (rows.isEmpty() && cells.length == 2 && cells[1].matches("(?i)\"?[wq]\"?")) {
        shear = cells[1].matches("(?i).*q.*");
      } else if (!text.isEmpty() && !text.startsWith("#")) {
        double before = rows.isEmpty() ? -Double.MIN_VALUE : rows.get(rows.size() - 1)[0];
        rows.add(row(cells, before, file + ", line " + (line + 1)));
      }
    }
    if (rows.size() < 2 || rows.stream().allMatch(row -> row[1] == 0)) {
      throw new BadInputException(
          file + " needs at least two rows, and a weight that is not zero.");
    }
    double[] radii = rows.stream().mapToDouble(row -> row[0]).toArray();
    double[] weights = rows.stream().mapToDouble(row -> row[1]).toArray();
    return shear ? Window.ofShearWeights(radii, weights) : Window.ofKappaWeights(radii, weights);
  }

  private static List<String> lines(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException("--window: there is no file " + file + ".");
    }
    try {
      if (Files.size(file) > LARGEST_BYTES) {
        throw new BadInputException(
            "--window: " + file + " is too large for a table of radius and weight.");
      }
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8).lines().toList();
    } catch (IOException e) {
      throw new BadInputException("--window: " + file + " cannot be read.", e);
    }
  }

  private static double[] row(String[] cells, double before, String where) {
    String form =
        where
            + ": expected two numbers, the radius and the weight, or the heading radius,W or radius,Q.";
    double[] row;
    try {
      row = Arrays.stream(cells).mapToDouble(NUMBER::parse).toArray();
    } catch (UsageException e) {
      throw new BadInputException(form, e);
    }
    if (row.length != 2) {
      throw new BadInputException(form);
    }
    if (row[0] <= before) {
      throw new BadInputException(where + ": the radii must rise, from 0 or more.");
    }
    return row;
  }
}
