package org.lensj;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.Numerals;
import org.lensj.io.table.Rows;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/** A caller's arrays as a table. They are copied, so that what was made of them never changes. */
record ArrayTable(String source, List<Column> columns, List<Object> arrays, int rows)
    implements InputTable {
  static ArrayTable of(String source, Map<String, ?> columns) {
    if (columns.isEmpty()) {
      throw new BadInputException(source + " has no columns.");
    }
    List<String> names = List.copyOf(columns.keySet());
    List<Object> arrays = names.stream().map(name -> copy(name, columns.get(name))).toList();
    int rows = Array.getLength(arrays.get(0));
    for (int c = 0; c < names.size(); c++) {
      int length = Array.getLength(arrays.get(c));
      if (length != rows) {
        throw new BadInputException(
            "The columns must be of one length, but %s has %s values and %s has %s."
                .formatted(Text.quoted(names.get(0)), rows, Text.quoted(names.get(c)), length));
      }
    }
    return new ArrayTable(source, names.stream().map(Column::named).toList(), arrays, rows);
  }

  private static Object copy(String name, @Nullable Object column) {
    if (column instanceof List<?> list) {
      return list.toArray();
    }
    Class<?> type = column == null ? null : column.getClass().getComponentType();
    if (type == null || type.isArray()) {
      throw new BadInputException(
          "The column " + Text.quoted(name) + " must be a one-dimensional array or a list.");
    }
    Object copy = Array.newInstance(type, Array.getLength(column));
    System.arraycopy(column, 0, copy, 0, Array.getLength(column));
    return copy;
  }

  @Override
  public OptionalLong rowCount() {
    return OptionalLong.of(rows);
  }

  @Override
  public void scan(int[] numbers, int[] texts, Rows reader, Monitor monitor) {
    Object[] wanted = Arrays.stream(numbers).mapToObj(arrays::get).toArray();
    double[] values = new double[numbers.length];
    String[] words = new String[texts.length];
    for (int row = 0; row < rows; row++) {
      for (int k = 0; k < values.length; k++) {
        values[k] =
            wanted[k] instanceof double[] plain
                ? plain[row]
                : Numerals.POINT.value(Array.get(wanted[k], row));
      }
      for (int k = 0; k < words.length; k++) {
        words[k] = Numerals.text(Array.get(arrays.get(texts[k]), row));
      }
      reader.accept(values, words);
    }
  }
}
