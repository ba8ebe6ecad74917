package org.lensj.catalog.selection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.columns.Cells;
import org.lensj.catalog.columns.ColumnChoice;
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

  private final InputTable table;
  private final List<Expression> conditions;
  private final @Nullable Circle circle;
  private final Formula[] cuts;
  private final Formula[] values;

  /** For each role, its cell if it is a plain column, which spares a call; or −1. */
  private final int[] plain;

  private final Step[] steps;
  private final double stepSize;
  private final int[] numbers;
  private final int[] texts;

  /** The cuts and the weight of one sheared step. */
  private static final class Step {
    final Formula[] cuts;
    final Formula weight;

    Step(List<Expression> cutsThenWeight, Cells cells) {
      cuts = compile(cutsThenWeight.subList(0, cutsThenWeight.size() - 1), cells);
      weight = cutsThenWeight.get(cuts.length).compile(cells);
    }
  }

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
    cuts = compile(conditions, cells);
    Expression weight =
        columns.has(Role.WEIGHT) ? columns.expression(Role.WEIGHT) : Expression.parse("", "1");
    steps =
        shearing == null
            ? new Step[0]
            : steps(
                shearing, Stream.concat(conditions.stream(), Stream.of(weight)).toList(), cells);
    stepSize = shearing == null ? Double.NaN : shearing.step();
    numbers = cells.numbers();
    texts = cells.texts();
  }

  private static Formula[] compile(List<Expression> expressions, Cells cells) {
    return expressions.stream().map(each -> each.compile(cells)).toArray(Formula[]::new);
  }

  /** Those of the components that the table has sheared columns or rows for. */
  private static Step[] steps(Shearing shearing, List<Expression> unsheared, Cells cells) {
    List<Step> steps = new ArrayList<>();
    for (String name : Shearing.STEPS) {
      List<Expression> sheared = unsheared.stream().map(e -> shearing.at(name, e, cells)).toList();
      if (sheared.stream().allMatch(e -> unsheared.stream().anyMatch(e::isSame))) {
        break;
      }
      steps.add(new Step(sheared, cells));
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
    return circle != null || cuts.length > 0;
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
      double e1 = value(2, cells, words);
      double e2 = value(3, cells, words);
      if (!(e1 * e1 + e2 * e2 < LARGEST_SHAPE * LARGEST_SHAPE)) {
        return;
      }
      int set = StepSums.set(row[0], row[1]);
      for (int k = 0; k < steps.length; k++) {
        double weight =
            firstFailed(steps[k].cuts, cells, words) < 0 ? steps[k].weight.of(cells, words) : 0;
        if (weight > 0 && Double.isFinite(weight)) {
          counts.everywhere.add(k, set, weight, k < 2 ? e1 : e2);
          if (inside) {
            counts.inside.add(k, set, weight, k < 2 ? e1 : e2);
          }
        }
      }
    }
  }

  private static int firstFailed(Formula[] cuts, double[] cells, String[] words) {
    for (int k = 0; k < cuts.length; k++) {
      if (!cuts[k].holds(cells, words)) {
        return k;
      }
    }
    return -1;
  }
}
