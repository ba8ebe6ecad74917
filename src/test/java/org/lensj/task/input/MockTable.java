package org.lensj.task.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lensj.data.Galaxies;
import org.lensj.data.Observation;
import org.lensj.report.Table;
import org.lensj.task.Arguments;
import org.lensj.testing.Messages;

/** A catalogue in memory, built column by column. */
final class MockTable {
  private final int count;
  private final Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();

  MockTable(int count) {
    this.count = count;
  }

  /** The catalogue as LensJ's own names have it. */
  static MockTable of(SkyCatalog catalog) {
    MockTable table = new MockTable(catalog.rows().size());
    List<String> names = List.of("ra", "dec", "g1", "g2", "weight");
    names.forEach(name -> table.with(name, n -> catalog.rows().get(n)[names.indexOf(name)]));
    return table;
  }

  MockTable with(String name, IntFunction<Object> cell) {
    columns.put(name, cell);
    return this;
  }

  MockTable without(String... names) {
    columns.keySet().removeAll(List.of(names));
    return this;
  }

  Table table() {
    List<List<Object>> rows =
        IntStream.range(0, count)
            .mapToObj(n -> columns.values().stream().map(cell -> cell.apply(n)).toList())
            .toList();
    return new Table("mock", new ArrayList<>(columns.keySet()), rows);
  }

  /** With options as keys and values in turn. */
  static Arguments arguments(String... options) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (int k = 0; k < options.length; k += 2) {
      texts.put(options[k], options[k + 1]);
    }
    return new Arguments(Inputs.OPTIONS, texts);
  }

  Observation read(Messages messages, String... options) {
    return Inputs.shear(table(), arguments(options), messages);
  }

  Galaxies galaxies(String... options) {
    return read(new Messages(), options).galaxies();
  }
}
