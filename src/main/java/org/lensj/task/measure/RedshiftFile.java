package org.lensj.task.measure;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.ListTable;
import org.lensj.cosmos.SourceDistribution;
import org.lensj.io.table.Column;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/** Reads a table of z and n(z), a density at points or in bins of any spacing. */
final class RedshiftFile {
  private static final double HIGHEST_REDSHIFT = 20;

  /** Measured distributions dip a little below zero. More than this share is no distribution. */
  private static final double MOST_NEGATIVE = 0.1;

  private RedshiftFile() {}

  static SourceDistribution read(Path file, @Nullable String named, Monitor monitor) {
    ListTable table = ListTable.open(file, monitor);
    OptionalInt low = table.find("z_?(lo|low|min|left)");
    OptionalInt high = table.find("z_?(hi|high|max|right)");
    OptionalInt middle =
        table.table().headerless()
            ? OptionalInt.of(0)
            : table.find("z", "z_?(mid|cent(er|re)|mean|s|src|source|phot|b)|redshift");
    double[] z;
    double[] width;
    if (low.isPresent() && high.isPresent()) {
      double[] from = table.numbers(low.getAsInt());
      double[] to = table.numbers(high.getAsInt());
      z = IntStream.range(0, to.length).mapToDouble(i -> (from[i] + to[i]) / 2).toArray();
      width = IntStream.range(0, to.length).mapToDouble(i -> to[i] - from[i]).toArray();
    } else {
      z = table.numbers(middle.orElseThrow(() -> table.missing("z")));
      width = widths(z);
    }
    double[] density = table.numbers(densityColumn(table, named, List.of(low, high, middle)));
    double[] share = new double[z.length];
    for (int i = 0; i < z.length; i++) {
      boolean ordered = i < 2 || (z[i] - z[i - 1]) * (z[1] - z[0]) > 0;
      if (!(z[i] >= 0 && z[i] <= HIGHEST_REDSHIFT && width[i] > 0 && ordered)
          || !Double.isFinite(density[i])) {
        throw new BadInputException(
            "Row %d of %s has z = %s and n = %s. --nz needs numbers, with redshifts from 0 to 20 in order, each once."
                .formatted(i + 1, file, Text.number(z[i]), Text.number(density[i])));
      }
      share[i] = density[i] * width[i];
    }
    double negative = -Arrays.stream(share).filter(part -> part < 0).sum();
    if (!(negative < MOST_NEGATIVE * Arrays.stream(share).sum())) {
      throw new BadInputException(
          "The n(z) in " + file + " is empty or largely negative. Check --nz and --nzcolumn.");
    }
    SourceDistribution distribution = new SourceDistribution(z, share);
    monitor.info(
        "The n(z) in %s has the mean redshift %s."
            .formatted(file, Text.number(distribution.mean(redshift -> redshift))));
    return distribution;
  }

  /** Each point stands for the redshifts nearest to it, and an end for a whole step. */
  private static double[] widths(double[] z) {
    double[] width = new double[z.length];
    for (int i = 0; i < z.length; i++) {
      int before = Math.max(i - 1, 0);
      int after = Math.min(i + 1, z.length - 1);
      width[i] = after == before ? 1 : Math.abs(z[after] - z[before]) / (after - before);
    }
    return width;
  }

  private static int densityColumn(
      ListTable table, @Nullable String named, List<OptionalInt> redshifts) {
    List<Column> columns = table.table().columns();
    int[] others =
        IntStream.range(0, columns.size())
            .filter(c -> !redshifts.contains(OptionalInt.of(c)))
            .toArray();
    if (named != null) {
      String name = named.strip();
      return Arrays.stream(others)
          .filter(c -> name.equalsIgnoreCase(columns.get(c).name()) || name.equals("" + (c + 1)))
          .findFirst()
          .orElseThrow(() -> table.missing(Text.quoted(name) + ", for --nzcolumn"));
    }
    if (others.length == 1) {
      return others[0];
    }
    return table
        .find("[np](_?of)?_?z?|dn_?dz")
        .orElseThrow(() -> table.missing("nz, or another that --nzcolumn names or numbers"));
  }
}
