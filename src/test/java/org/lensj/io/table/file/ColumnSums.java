package org.lensj.io.table.file;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.catalog.survey.ShearVocabulary;
import org.lensj.io.table.InputTable;
import org.lensj.report.Monitor;

/** Prints a line for each table with the sums of its numbers, so that a jar can be tried alone. */
public final class ColumnSums {
  private ColumnSums() {}

  public static void main(String[] files) {
    Arrays.stream(files).map(Path::of).map(ColumnSums::of).forEach(System.out::println);
  }

  public static String of(Path file) {
    InputTable table =
        InputTables.open(file, null, new ShearVocabulary(ReadOptions.UNAIDED)).orElseThrow();
    int[] numeric =
        IntStream.range(0, table.columns().size())
            .filter(c -> !table.columns().get(c).name().matches("step|name"))
            .toArray();
    double[] sums = new double[numeric.length];
    table.scan(
        numeric,
        row -> Arrays.setAll(sums, c -> sums[c] + (Double.isNaN(row[c]) ? 0 : row[c])),
        Monitor.SILENT);
    return file.getFileName() + " " + Arrays.toString(sums);
  }
}
