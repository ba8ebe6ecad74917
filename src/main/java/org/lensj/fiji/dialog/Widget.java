package org.lensj.fiji.dialog;

import ij.gui.GenericDialog;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.Panel;
import java.awt.TextField;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.lensj.task.Option;

/**
 * The control for a field. Numbers are typed as text, so that they are checked as a macro's are.
 *
 * @param whole what goes into the layout
 * @param input the part that takes the focus; its name is the option's key
 * @param automatic shows what a blank value stands for
 */
record Widget(
    Component whole, Component input, Supplier<String> value, Consumer<String> automatic) {
  private static final Color UNUSED = new Color(0xDDDDDD);
  private static final String UNSET = "(not set)";
  private static final int LONGEST_CHOICE = 32;

  static Widget of(Field field, GenericDialog dialog) {
    Widget widget;
    if (!field.offered().isEmpty()) {
      widget = choice(field, dialog);
    } else if (field.option().kind() == Option.Kind.FLAG) {
      Checkbox box = new Checkbox(field.label(), Boolean.parseBoolean(field.initial()));
      box.addItemListener(dialog);
      widget = new Widget(box, box, () -> String.valueOf(box.getState()), value -> {});
    } else {
      TypedValue typed = new TypedValue(field, dialog);
      widget = new Widget(typed.whole(), typed.input(), typed::value, typed::showAutomatic);
    }
    widget.input().setName(field.option().key());
    widget.input().addKeyListener(dialog);
    return widget;
  }

  private static Widget choice(Field field, GenericDialog dialog) {
    Choice choice = new Choice();
    for (String value : field.offered()) {
      choice.add(
          value.isEmpty()
              ? UNSET
              : value.length() > LONGEST_CHOICE
                  ? value.substring(0, LONGEST_CHOICE) + "..."
                  : value);
    }
    choice.select(Math.max(0, field.offered().indexOf(field.initial())));
    choice.addItemListener(dialog);
    return new Widget(
        choice,
        choice,
        () -> field.offered().get(choice.getSelectedIndex()),
        value -> {
          String blank = value.isEmpty() ? UNSET : "auto: " + value;
          if (field.offered().get(0).isEmpty() && !choice.getItem(0).equals(blank)) {
            int selected = choice.getSelectedIndex();
            choice.insert(blank, 0);
            choice.remove(1);
            choice.select(selected);
          }
        });
  }

  void setEnabled(boolean enabled) {
    Component[] parts =
        whole instanceof Panel both ? both.getComponents() : new Component[] {whole};
    for (Component part : parts) {
      part.setEnabled(enabled);
    }
    if (input instanceof TextField) {
      input.setBackground(enabled ? Color.WHITE : UNUSED);
    }
  }
}
