package org.lensj.catalog.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lensj.catalog.expression.Expression;
import org.lensj.catalog.expression.Scope;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;
import org.lensj.report.BadInputException;

/** The columns of a table that one pass must read, gathered as expressions ask for them. */
public final class Cells implements Scope {
  private final List<String> names;
  private final List<String> words;
  private final List<Integer> numbers = new ArrayList<>();
  private final List<Integer> texts = new ArrayList<>();

  public Cells(InputTable table) {
    names = table.columns().stream().map(Column::name).toList();
    words = names.stream().map(ColumnNames::word).toList();
  }

  private Cells(Cells other) {
    names = other.names;
    words = other.words;
  }

  @Override
  public List<String> names() {
    return names;
  }

  /** By its exact name, its number as in $3, or its name in another case or with a unit. */
  @Override
  public int find(String name) {
    int exact = names.indexOf(name);
    if (exact >= 0) {
      return exact == names.lastIndexOf(name) ? exact : -1;
    }
    if (name.matches("\\$\\d{1,9}")) {
      int number = Integer.parseInt(name.substring(1));
      return number <= names.size() ? number - 1 : -1;
    }
    int[] found = all(c -> names.get(c).equalsIgnoreCase(name));
    if (found.length == 0 && !name.isEmpty()) {
      found = all(c -> words.get(c).equalsIgnoreCase(name));
    }
    return found.length == 1 ? found[0] : -1;
  }

  private int[] all(IntPredicate test) {
    return IntStream.range(0, names.size()).filter(test).toArray();
  }

  @Override
  public int number(int column) {
    return place(numbers, column);
  }

  @Override
  public int text(int column) {
    return place(texts, column);
  }

  private static int place(List<Integer> asked, int column) {
    if (!asked.contains(column)) {
      asked.add(column);
    }
    return asked.indexOf(column);
  }

  public int[] numbers() {
    return numbers.stream().mapToInt(Integer::intValue).toArray();
  }

  public int[] texts() {
    return texts.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The columns that an expression reads. They are not asked for. */
  public List<Integer> readBy(Expression expression) {
    Cells trial = new Cells(this);
    expression.compile(trial);
    return Stream.concat(trial.numbers.stream(), trial.texts.stream()).toList();
  }

  /** The places among {@link #numbers} of the numbers that an expression reads. */
  public int[] numbersOf(Expression expression) {
    Cells trial = new Cells(this);
    expression.compile(trial);
    return trial.numbers.stream().mapToInt(this::number).toArray();
  }

  /** Whether the table has all that an expression needs. */
  public boolean allow(Expression expression) {
    try {
      readBy(expression);
      return true;
    } catch (BadInputException e) {
      return false;
    }
  }
}
