package org.lensj;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.lensj.data.Observation;
import org.lensj.report.Table;
import org.lensj.report.UsageException;
import org.lensj.task.Result;

/** The mean shear round many lenses. It never changes. */
public final class LensStack {
  private final Result result;
  private final List<Path> sources;

  LensStack(Result result, List<Path> sources) {
    this.result = result;
    this.sources = sources;
  }

  /** A row for each ring. */
  public List<Map<String, Object>> profile() {
    return JavaHost.rows(result.tables());
  }

  /** The row of the NFW fit, if one could be made. */
  public List<Map<String, Object>> fit() {
    return JavaHost.rows(result.tables().subList(1, result.tables().size() - 1));
  }

  /** The covariance of the tangential profile, between the rows of {@link #profile}. */
  public double[][] covariance() {
    Table table = result.tables().get(result.tables().size() - 1);
    return table.rows().stream()
        .map(row -> row.stream().mapToDouble(cell -> ((Number) cell).doubleValue()).toArray())
        .toArray(double[][]::new);
  }

  /** The co-added shear, to map or to measure. */
  public ShearData image() {
    Observation image = result.source();
    if (image == null) {
      throw new UsageException(
          "This stack has no image. Make it with the option coadd set to true.");
    }
    return new ShearData(image, sources, null);
  }
}
