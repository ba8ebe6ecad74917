package org.lensj.catalog.selection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.columns.Cells;
import org.lensj.catalog.columns.ColumnChoice;
import org.lensj.catalog.columns.Placeholders;
import org.lensj.catalog.columns.Role;
import org.lensj.catalog.expression.Expression;
import org.lensj.catalog.expression.Formula;
import org.lensj.catalog.survey.Shearing;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.Rows;
import org.lensj.io.table.TableScan;
import org.lensj.report.Monitor;

/** Gives the rows that pass the cuts, each with one value for every role in use. */
public final class Selection {
  /** A larger shape in a sheared step is a failed fit or a placeholder. */
  private static final double LARGEST_SHAPE = 3;

  /** An expression that gives less has dealt with any placeholder itself. */
  private static final double USUAL_CORRECTION = 3;

  private final InputTable table;
  private final List<Expression> conditions;
  private final @Nullable Circle circle;
  private final List<Formula> cuts;
  private final Formula[] values;

  /** For each role, its cell if it is a plain column, which spares a call; or −1. */
  private final int[] plain;

  private final Step[] steps;
  private final double stepSize;
  private final int[] numbers;
  private final int[] texts;

  /** The cuts, the weight and the sheared component of one step. */
  private record Step(List<Formula> cuts, Formula weight, Formula shape) {}

  public Selection(
      InputTable table,
      ColumnChoice columns,
      List<Expression> conditions,
      @Nullable Circle circle,
      @Nullable Shearing shearing) {
    this.table = table;
    this.conditions = conditions;
    this.circle = circle;
    Cells cells = new Cells(table);
    values = compile(columns.roles().stream().map(columns::expression).toList(), cells);
    plain =
        columns.roles().stream()
            .mapToInt(r -> columns.isComputed(r) ? -1 : cells.number(columns.readFor(r).get(0)))
            .toArray();
    for (Role role : columns.roles()) {
      if (role.isCalibration() && columns.isComputed(role)) {
        int slot = columns.slot(role);
        values[slot] = keepingPlaceholders(values[slot], cells.numbersOf(columns.expression(role)));
      }
    }
    cuts = List.of(compile(conditions, cells));
    steps = shearing == null ? new Step[0] : steps(shearing, columns, cells);
    stepSize = shearing == null ? Double.NaN : shearing.step();
    numbers = cells.numbers();
    texts = cells.texts();
  }

  private static Formula[] compile(List<Expression> expressions, Cells cells) {
    return expressions.stream().map(each -> each.compile(cells)).toArray(Formula[]::new);
  }

  /** Arithmetic would hide a −99 in (R11 + R22)/2, and a few such rows spoil the mean. */
  private static Formula keepingPlaceholders(Formula correction, int[] read) {
    return (cells, words) -> {
      double value = correction.of(cells, words);
      for (int k = 0; k < read.length && Math.abs(value) > USUAL_CORRECTION; k++) {
        if (Placeholders.matches(cells[read[k]])) {
          return cells[read[k]];
        }
      }
      return value;
    };
  }

  /** Those of the components that the table has sheared columns or rows for. */
  private Step[] steps(Shearing shearing, ColumnChoice columns, Cells cells) {
    Expression weight =
        columns.has(Role.WEIGHT) ? columns.expression(Role.WEIGHT) : Expression.parse("", "1");
    List<Step> steps = new ArrayList<>();
    for (String name : Shearing.STEPS) {
      Expression shape = columns.expression(steps.size() < 2 ? Role.G1 : Role.G2);
      List<Expression> sheared = conditions.stream().map(e -> shearing.at(name, e, cells)).toList();
      Expression itsWeight = shearing.at(name, weight, cells);
      // Beside a response of its own, a galaxy keeps its shape, and only the selection responds.
      Expression itsShape = columns.has(Role.RESPONSE) ? shape : shearing.at(name, shape, cells);
      if (itsWeight.isSame(weight)
          && itsShape.isSame(shape)
          && sheared.stream().allMatch(e -> conditions.stream().anyMatch(e::isSame))) {
        break;
      }
      steps.add(
          new Step(
              List.of(compile(sheared, cells)), itsWeight.compile(cells), itsShape.compile(cells)));
    }
    return steps.subList(0, steps.size() / 2 * 2).toArray(Step[]::new);
  }

  /** The number of values in a row. */
  public int width() {
    return values.length;
  }

  public boolean hasSteps() {
    return steps.length > 0;
  }

  /** Whether any row can be left out. */
  public boolean hasCuts() {
    return circle != null || !cuts.isEmpty();
  }

  public CutCounts.StepResponse response(CutCounts counts) {
    return hasSteps() ? counts.response(stepSize) : CutCounts.StepResponse.NONE;
  }

  /** One pass in the order of the rows, on this thread. */
  public CutCounts inOrder(Consumer<double[]> rows, Monitor monitor) {
    Part whole = new Part(rows);
    TableScan.inOrder(table.parts(), numbers, texts, whole, monitor);
    return whole.counts;
  }

  /** One pass on every core, with a receiver for each part of the table. */
  public CutCounts inParts(IntFunction<Consumer<double[]>> receivers, Monitor monitor) {
    CutCounts all = new CutCounts(conditions);
    TableScan.inParts(table, numbers, texts, p -> new Part(receivers.apply(p)), monitor)
        .forEach(part -> all.add(part.counts));
    return all;
  }

  private final class Part implements Rows {
    private final CutCounts counts = new CutCounts(conditions);
    private final double[] row = new double[values.length];
    private final Consumer<double[]> receiver;

    Part(Consumer<double[]> receiver) {
      this.receiver = receiver;
    }

    @Override
    public void accept(double[] cells, String[] words) {
      counts.rows++;
      row[0] = value(0, cells, words);
      row[1] = value(1, cells, words);
      if (row[0] > counts.highestRa) {
        counts.highestRa = row[0];
      }
      boolean inside = circle == null || circle.contains(row[0], row[1]);
      if (steps.length > 0) {
        addToSteps(inside, cells, words);
      }
      if (!inside) {
        counts.outside++;
        return;
      }
      int failed = firstFailed(cuts, cells, words);
      if (failed >= 0) {
        counts.taken[failed]++;
        return;
      }
      for (int slot = 2; slot < row.length; slot++) {
        row[slot] = value(slot, cells, words);
      }
      receiver.accept(row);
    }

    private double value(int slot, double[] cells, String[] words) {
      return plain[slot] >= 0 ? cells[plain[slot]] : values[slot].of(cells, words);
    }

    private void addToSteps(boolean inside, double[] cells, String[] words) {
      int set = StepSums.set(row[0], row[1]);
      for (int k = 0; k < steps.length; k++) {
        if (firstFailed(steps[k].cuts(), cells, words) >= 0) {
          continue;
        }
        double weight = steps[k].weight().of(cells, words);
        double shape = steps[k].shape().of(cells, words);
        if (weight > 0 && Double.isFinite(weight) && Math.abs(shape) < LARGEST_SHAPE) {
          counts.everywhere.add(k, set, weight, shape);
          if (inside) {
            counts.inside.add(k, set, weight, shape);
          }
        }
      }
    }
  }

  private static int firstFailed(List<Formula> cuts, double[] cells, String[] words) {
    for (int k = 0; k < cuts.size(); k++) {
      if (!cuts.get(k).holds(cells, words)) {
        return k;
      }
    }
    return -1;
  }
}
