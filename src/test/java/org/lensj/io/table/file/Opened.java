package org.lensj.io.table.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.catalog.survey.ShearVocabulary;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.Rows;
import org.lensj.io.table.TableScan;
import org.lensj.sky.Frame;
import org.lensj.testing.Messages;

/** A table's cells by the names of their columns, read in parts as a survey is. */
record Opened(InputTable table, Messages messages) {
  Opened(InputTable table) {
    this(table, new Messages());
  }

  static Opened file(Path file) {
    return file(file, null);
  }

  static Opened file(Path file, String hdu) {
    return new Opened(
        InputTables.open(file, hdu, new ShearVocabulary(ReadOptions.UNAIDED)).orElseThrow());
  }

  static Opened files(Path... files) {
    Messages messages = new Messages();
    ShearVocabulary vocabulary = new ShearVocabulary(ReadOptions.UNAIDED);
    return new Opened(
        InputTables.open(List.of(files), null, vocabulary, messages).orElseThrow(), messages);
  }

  static Opened text(Path folder, String text) throws IOException {
    return file(Files.writeString(Files.createTempFile(folder, "table", ".dat"), text));
  }

  List<String> names() {
    return table.columns().stream().map(Column::name).toList();
  }

  Column column(String name) {
    return table.columns().get(place(name));
  }

  /** As in "FK4 B1950", or empty. */
  String frame(String name) {
    return column(name).frame().map(Frame::toString).orElse("");
  }

  double[] numbers(String name) {
    return cells(new int[] {place(name)}, new int[0]).mapToDouble(cell -> (Double) cell).toArray();
  }

  List<String> texts(String name) {
    return cells(new int[0], new int[] {place(name)}).map(String.class::cast).toList();
  }

  private int place(String name) {
    assertThat(names()).contains(name);
    return names().indexOf(name);
  }

  private record Kept(List<Object> cells) implements Rows {
    @Override
    public void accept(double[] numbers, String[] texts) {
      cells.add(numbers.length > 0 ? (Object) numbers[0] : texts[0]);
    }
  }

  private Stream<Object> cells(int[] numbers, int[] texts) {
    return TableScan.inParts(table, numbers, texts, part -> new Kept(new ArrayList<>()), messages)
        .stream()
        .flatMap(kept -> kept.cells.stream());
  }
}
