package org.lensj.fiji.dialog;

import ij.gui.GenericDialog;
import ij.io.OpenDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Color;
import java.awt.Component;
import java.awt.FileDialog;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.Panel;
import java.awt.PopupMenu;
import java.awt.TextField;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.List;
import org.lensj.task.Option;

/** A text field that, while it is left blank, shows in grey the value that LensJ would choose. */
final class TypedValue {
  private static final Color GREY = new Color(0x707070);
  private static final int LONGEST_MENU = 24;

  private final Field field;
  private final GenericDialog dialog;
  private final TextField text;
  private String automatic = "";

  TypedValue(Field field, GenericDialog dialog) {
    this.field = field;
    this.dialog = dialog;
    text = new TextField(field.initial(), field.option().kind() == Option.Kind.POSITION ? 17 : 12);
    text.setBackground(Color.WHITE);
    text.addTextListener(dialog);
    text.addTextListener(event -> text.setForeground(value().isEmpty() ? GREY : Color.BLACK));
    text.addFocusListener(dialog);
    text.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusLost(FocusEvent event) {
            if (text.getText().isBlank() && !automatic.isEmpty()) {
              text.setText(automatic);
            }
          }
        });
  }

  TextField input() {
    return text;
  }

  String value() {
    return text.getText().equals(automatic) ? "" : text.getText().strip();
  }

  void showAutomatic(String value) {
    String shown = value.isEmpty() ? "" : "auto: " + value;
    if (!shown.equals(automatic)) {
      // A field that was cleared to be typed in stays clear.
      boolean shows =
          value().isEmpty()
              && !(text.isFocusOwner() && text.getText().isEmpty() && !automatic.isEmpty());
      automatic = shown;
      if (shows) {
        text.setText(shown);
        text.setForeground(GREY);
        if (text.isFocusOwner()) {
          text.selectAll();
        }
      }
    }
  }

  /** The field, with a button where there is something to choose from. */
  Component whole() {
    Option.Kind kind = field.option().kind();
    boolean file = kind == Option.Kind.INPUT_FILE || kind == Option.Kind.OUTPUT_FILE;
    if (!file && field.suggested().isEmpty()) {
      return text;
    }
    Button button = new Button(file ? "Browse" : "Pick");
    button.setFocusable(file);
    if (file) {
      button.addActionListener(event -> browse());
    } else {
      PopupMenu menu = new PopupMenu();
      fill(menu, field.suggested());
      button.add(menu);
      button.addActionListener(event -> menu.show(button, 0, button.getHeight()));
    }
    Panel both = new Panel(new BorderLayout(4, 0));
    both.add(text, BorderLayout.CENTER);
    both.add(button, BorderLayout.EAST);
    return both;
  }

  /** A survey has hundreds of columns, which one menu would carry off the screen. */
  private void fill(Menu menu, List<String> words) {
    int step = 1;
    while (step * LONGEST_MENU < words.size()) {
      step *= LONGEST_MENU;
    }
    for (int n = 0; n < words.size(); n += step) {
      List<String> part = words.subList(n, Math.min(n + step, words.size()));
      if (step == 1) {
        MenuItem item = new MenuItem(part.get(0));
        item.addActionListener(event -> pick(part.get(0)));
        menu.add(item);
      } else {
        Menu some = new Menu(part.get(0) + " ... " + part.get(part.size() - 1));
        fill(some, part);
        menu.add(some);
      }
    }
  }

  /** A word goes on an expression that waits for one, and else replaces the text. */
  private void pick(String word) {
    text.setText(value().matches(".*[-+*/^(<>=&|!,]") ? value() + " " + word : word);
  }

  private void browse() {
    boolean reads = field.option().kind() == Option.Kind.INPUT_FILE;
    FileDialog chooser =
        new FileDialog(dialog, field.label(), reads ? FileDialog.LOAD : FileDialog.SAVE);
    chooser.setDirectory(OpenDialog.getDefaultDirectory());
    chooser.setVisible(true);
    if (chooser.getFile() != null) {
      text.setText(chooser.getDirectory() + chooser.getFile());
    }
    chooser.dispose();
  }
}
