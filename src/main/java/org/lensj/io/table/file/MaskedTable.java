package org.lensj.io.table.file;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.Rows;
import org.lensj.io.table.TableView;
import org.lensj.report.Monitor;

/**
 * A table in which Astropy has stored a column's mask beside it, as in "g1" and "g1.mask". A masked
 * cell has no value, whatever number lies under the mask.
 *
 * @param masks for each column, that of its mask, or −1
 */
record MaskedTable(InputTable table, int[] masks) implements TableView {
  static InputTable orPlain(InputTable table) {
    List<String> names = table.columns().stream().map(Column::name).toList();
    if (names.stream().noneMatch(name -> name.contains(".mask"))) {
      return table;
    }
    return new MaskedTable(
        table,
        names.stream()
            .mapToInt(name -> names.indexOf(name.replaceFirst("(\\.data)?(\\[\\d+])?$", ".mask$2")))
            .toArray());
  }

  @Override
  public List<Column> columns() {
    return table.columns();
  }

  @Override
  public InputTable over(InputTable part) {
    return new MaskedTable(part, masks);
  }

  @Override
  public void scan(int[] numbers, int[] texts, Rows rows, Monitor monitor) {
    int[] wanted = IntStream.concat(Arrays.stream(numbers), Arrays.stream(texts)).toArray();
    int[] masked = IntStream.range(0, wanted.length).filter(k -> masks[wanted[k]] >= 0).toArray();
    int[] read =
        IntStream.concat(Arrays.stream(numbers), Arrays.stream(masked).map(k -> masks[wanted[k]]))
            .toArray();
    double[] values = new double[numbers.length];
    table.scan(
        read,
        texts,
        (cells, words) -> {
          System.arraycopy(cells, 0, values, 0, values.length);
          for (int m = 0; m < masked.length; m++) {
            if (cells[values.length + m] == 1 && masked[m] < values.length) {
              values[masked[m]] = Double.NaN;
            } else if (cells[values.length + m] == 1) {
              words[masked[m] - values.length] = "";
            }
          }
          rows.accept(values, words);
        },
        monitor);
  }
}
