package org.lensj.fiji.dialog;

import ij.gui.GenericDialog;
import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.awt.Checkbox;
import java.awt.CheckboxGroup;
import java.awt.Color;
import java.awt.Component;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.lensj.task.Arguments;
import org.lensj.task.Option;

/** A dialog's fields, laid out in columns and, where a laptop's screen needs it, on pages. */
final class Sheet {
  private static final int LONGEST_COLUMN = 12;

  private record Line(Option<?> option, Label label, Widget widget) {}

  private final List<Line> lines = new ArrayList<>();
  private final Panel panel = new Panel(new BorderLayout(0, 6));
  private final GenericDialog dialog;
  private boolean wide;

  Sheet(List<Field> fields, GenericDialog dialog) {
    this.dialog = dialog;
    Map<String, List<Field>> pages =
        fields.stream()
            .collect(Collectors.groupingBy(Field::page, LinkedHashMap::new, Collectors.toList()));
    CardLayout cards = new CardLayout();
    Panel pile = new Panel(cards);
    Panel tabs = new Panel(new FlowLayout(FlowLayout.LEFT, 8, 0));
    CheckboxGroup group = new CheckboxGroup();
    pages.forEach(
        (name, page) -> {
          pile.add(columns(page), name);
          Checkbox tab = new Checkbox(name, group, group.getSelectedCheckbox() == null);
          tab.addItemListener(event -> cards.show(pile, name));
          tab.setFocusable(false);
          tabs.add(tab);
        });
    if (pages.size() > 1) {
      panel.add(tabs, BorderLayout.NORTH);
    }
    panel.add(pile, BorderLayout.CENTER);
  }

  Panel panel() {
    return panel;
  }

  void focusFirst() {
    lines.stream().findFirst().ifPresent(line -> line.widget().input().requestFocus());
  }

  /** Whether a page has two columns. */
  boolean isWide() {
    return wide;
  }

  private Panel columns(List<Field> fields) {
    Panel form = new Panel(new GridBagLayout());
    int rows = firstColumn(fields);
    wide |= rows < fields.size();
    for (int n = 0; n < fields.size(); n++) {
      Field field = fields.get(n);
      boolean flag = field.option().kind() == Option.Kind.FLAG;
      Line line =
          new Line(
              field.option(),
              new Label(flag ? "" : field.label(), Label.RIGHT),
              Widget.of(field, dialog));
      lines.add(line);
      GridBagConstraints place = new GridBagConstraints();
      place.gridx = n < rows ? 0 : 2;
      place.gridy = n < rows ? n : n - rows;
      place.insets = new Insets(2, n < rows ? 0 : 16, 2, 0);
      place.anchor = GridBagConstraints.EAST;
      form.add(line.label(), place);
      place.gridx++;
      place.weightx = 1;
      place.insets = new Insets(2, 4, 2, 0);
      place.anchor = GridBagConstraints.WEST;
      place.fill = flag ? GridBagConstraints.NONE : GridBagConstraints.HORIZONTAL;
      form.add(line.widget().whole(), place);
    }
    Panel top = new Panel(new BorderLayout());
    top.add(form, BorderLayout.NORTH);
    return top;
  }

  /** How many fields it has. The two redshifts stay together. */
  private static int firstColumn(List<Field> fields) {
    if (fields.size() <= LONGEST_COLUMN) {
      return fields.size();
    }
    int half = (fields.size() + 1) / 2;
    return fields.get(half).option().key().equals("zs") ? half - 1 : half;
  }

  /** Visits each label and each control, with its option. */
  void forEachPart(BiConsumer<Component, Option<?>> visitor) {
    for (Line line : lines) {
      visitor.accept(line.label(), line.option());
      visitor.accept(line.widget().input(), line.option());
    }
  }

  /** The values that are neither blank nor greyed out. */
  Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    lines.stream()
        .filter(line -> line.widget().input().isEnabled())
        .forEach(line -> values.put(line.option().key(), line.widget().value().get()));
    values.values().removeIf(String::isEmpty);
    return values;
  }

  /** Greys out the fields that do not apply beside these values. Says whether that changed any. */
  boolean greyOut(Arguments arguments) {
    boolean changed = false;
    for (Line line : lines) {
      boolean applies = line.option().applies().test(arguments);
      if (applies != line.widget().input().isEnabled()) {
        line.widget().setEnabled(applies);
        line.label().setForeground(applies ? Color.BLACK : Color.GRAY);
        changed = true;
      }
    }
    return changed;
  }

  /** Shows in the blank fields the values, by key, that would be chosen for them. */
  void showAutomatic(Map<String, String> values) {
    lines.forEach(
        line -> line.widget().automatic().accept(values.getOrDefault(line.option().key(), "")));
  }
}
