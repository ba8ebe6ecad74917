package org.lensj.fiji.dialog;

import ij.gui.GenericDialog;
import ij.io.OpenDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.FileDialog;
import java.awt.Panel;
import java.awt.TextField;
import java.util.function.Supplier;
import org.lensj.task.Option;

/**
 * The control for a field. Numbers are typed as text, so that they are checked as a macro's are.
 *
 * @param whole what goes into the layout
 * @param input the part that takes the focus; its name is the option's key
 */
record Widget(Component whole, Component input, Supplier<String> value) {
  private static final String UNSET = "(not set)";
  private static final int LONGEST_CHOICE = 32;

  static Widget of(Field field, GenericDialog dialog) {
    Widget widget;
    if (!field.offered().isEmpty()) {
      widget = choice(field, dialog);
    } else if (field.option().kind() == Option.Kind.FLAG) {
      Checkbox box = new Checkbox(field.label(), Boolean.parseBoolean(field.initial()));
      box.addItemListener(dialog);
      widget = new Widget(box, box, () -> String.valueOf(box.getState()));
    } else {
      widget = typed(field, dialog);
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
    return new Widget(choice, choice, () -> field.offered().get(choice.getSelectedIndex()));
  }

  private static Widget typed(Field field, GenericDialog dialog) {
    Option.Kind kind = field.option().kind();
    boolean file = kind == Option.Kind.INPUT_FILE || kind == Option.Kind.OUTPUT_FILE;
    int letters = file ? 14 : Math.min(Math.max(field.initial().length(), 10), 24);
    TextField text = new TextField(field.initial(), kind == Option.Kind.POSITION ? 18 : letters);
    text.setBackground(Color.WHITE);
    text.addTextListener(dialog);
    text.addFocusListener(dialog);
    Supplier<String> value = () -> text.getText().strip();
    if (!file) {
      return new Widget(text, text, value);
    }
    Button browse = new Button("Browse");
    browse.addActionListener(
        event -> {
          FileDialog chooser =
              new FileDialog(
                  dialog,
                  field.label(),
                  kind == Option.Kind.INPUT_FILE ? FileDialog.LOAD : FileDialog.SAVE);
          chooser.setDirectory(OpenDialog.getDefaultDirectory());
          chooser.setVisible(true);
          if (chooser.getFile() != null) {
            text.setText(chooser.getDirectory() + chooser.getFile());
          }
          chooser.dispose();
        });
    Panel both = new Panel(new BorderLayout(4, 0));
    both.add(text, BorderLayout.CENTER);
    both.add(browse, BorderLayout.EAST);
    return new Widget(both, text, value);
  }
}
