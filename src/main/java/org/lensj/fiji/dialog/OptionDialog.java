package org.lensj.fiji.dialog;

import ij.ImagePlus;
import ij.gui.GenericDialog;
import java.awt.BorderLayout;
import java.awt.Checkbox;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.ImageJHost;
import org.lensj.report.BadInputException;
import org.lensj.task.Arguments;
import org.lensj.task.Option;
import org.lensj.task.input.Inputs;

/**
 * A command's dialog: its fields, a line of help or of what is wrong, and a preview if it has one.
 */
final class OptionDialog {
  private static final int LONGEST_COLUMN = 12;

  /** The width of the text, in letters. */
  private static final int NARROW = 66;

  private static final int WIDE = 92;

  private final Action action;
  private final @Nullable ImagePlus image;
  private final Map<String, String> settled;
  private final GenericDialog dialog;
  private final Map<String, Widget> widgets = new LinkedHashMap<>();
  private final Note hint = new Note("", NARROW, 3);
  private final Checkbox previewing = new Checkbox("Preview", true);
  private final Preview preview = new Preview();
  private String help = "Click in a field to read about it. A blank one takes its default.";
  private String fault = "";
  private @Nullable Map<String, String> previewed;

  /**
   * A dialog on an image, or on what was chosen before it opened.
   *
   * @param settled values that it does not show, such as the input file
   */
  OptionDialog(
      String title, Action action, @Nullable ImagePlus image, Map<String, String> settled) {
    this.action = action;
    this.image = image;
    this.settled = settled;
    dialog = new GenericDialog(title);
    dialog.addHelp(helpPage(title, action));
  }

  /** The values that are not blank, or nothing if the user cancels. */
  Optional<Map<String, String>> show(String subject, List<Field> fields) {
    Panel page = new Panel(new BorderLayout(16, 12));
    int letters = action.preview().isPresent() || fields.size() > LONGEST_COLUMN ? WIDE : NARROW;
    Panel head = new Panel(new BorderLayout(0, 4));
    head.add(new Note(action.summary(), letters, 1), BorderLayout.NORTH);
    if (!subject.isEmpty()) {
      Note note = new Note(subject, letters, 1);
      note.setForeground(Note.QUIET);
      head.add(note, BorderLayout.SOUTH);
    }
    page.add(head, BorderLayout.NORTH);
    page.add(form(fields), BorderLayout.CENTER);
    page.add(hint, BorderLayout.SOUTH);
    if (action.preview().isPresent()) {
      Panel side = new Panel(new BorderLayout());
      previewing.addItemListener(dialog);
      previewing.addKeyListener(dialog);
      Panel left = new Panel(new BorderLayout());
      left.add(previewing, BorderLayout.WEST);
      side.add(left, BorderLayout.NORTH);
      side.add(preview, BorderLayout.CENTER);
      page.add(side, BorderLayout.EAST);
    }
    dialog.addPanel(page, GridBagConstraints.WEST, new Insets(4, 4, 0, 4));
    dialog.addDialogListener((source, event) -> event == null || changed());
    changed();
    try {
      dialog.showDialog();
    } finally {
      preview.close();
    }
    return dialog.wasOKed() ? Optional.of(values()) : Optional.empty();
  }

  private Panel form(List<Field> fields) {
    Panel form = new Panel(new GridBagLayout());
    int rows = fields.size() > LONGEST_COLUMN ? (fields.size() + 1) / 2 : fields.size();
    for (int n = 0; n < fields.size(); n++) {
      Field field = fields.get(n);
      Widget widget = Widget.of(field, dialog);
      widgets.put(field.option().key(), widget);
      GridBagConstraints place = new GridBagConstraints();
      place.gridx = n / rows * 2;
      place.gridy = n % rows;
      place.insets = new Insets(2, n < rows ? 0 : 16, 2, 0);
      place.anchor = GridBagConstraints.EAST;
      if (field.option().kind() != Option.Kind.FLAG) {
        Label label = new Label(field.label(), Label.RIGHT);
        Tooltip.attach(label, worded(field.option().help()));
        form.add(label, place);
      }
      place.gridx++;
      place.insets = new Insets(2, 4, 2, 0);
      place.anchor = GridBagConstraints.WEST;
      place.fill =
          widget.input() instanceof Checkbox
              ? GridBagConstraints.NONE
              : GridBagConstraints.HORIZONTAL;
      form.add(widget.whole(), place);
      explain(widget.input(), worded(field.option().help()));
    }
    Panel top = new Panel(new BorderLayout());
    top.add(form, BorderLayout.NORTH);
    return top;
  }

  private void explain(Component input, String text) {
    Tooltip.attach(input, text);
    input.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusGained(FocusEvent event) {
            help = text;
            tell(fault);
          }
        });
  }

  private Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>(settled);
    widgets.forEach((key, widget) -> values.put(key, widget.value().get()));
    values.values().removeIf(String::isEmpty);
    return values;
  }

  /** Returns whether the values can be accepted. */
  private boolean changed() {
    Map<String, String> values = values();
    Arguments arguments;
    try {
      arguments = new Arguments(action.options(), values);
    } catch (BadInputException e) {
      previewed = null;
      preview.clear();
      tell(String.valueOf(e.getMessage()));
      return false;
    }
    if (!previewing.getState() || action.preview().isEmpty()) {
      previewed = null;
      preview.clear();
      tell("");
    } else if (!values.equals(previewed)) {
      previewed = values;
      tell("");
      preview.request(
          monitor ->
              action.preview().get().apply(arguments, new ImageJHost(image, arguments, monitor)),
          this::tell);
    }
    return true;
  }

  private void tell(String wrong) {
    fault = wrong;
    hint.set(wrong.isEmpty() ? help : worded(wrong), wrong.isEmpty() ? Note.QUIET : Note.ALARM);
  }

  private String worded(String text) {
    return Wording.forDialog(text, action.options());
  }

  private static String helpPage(String title, Action action) {
    StringBuilder page =
        new StringBuilder(
            "<html><body style='width:520px; font-family:sans-serif; font-size:10px'>");
    page.append("<h2>").append(title).append("</h2><p>").append(Wording.html(action.summary()));
    page.append(
        " A blank field takes its default. Lengths are in arcminutes and positions are RA,DEC in degrees;");
    page.append(
        " data with no sky coordinates use their own unit.</p><table><tr><th align=left>Field<th align=left>Macro key<th>");
    action.options().stream()
        .sorted(Comparator.comparing(Inputs.OPTIONS::contains))
        .forEach(
            option ->
                page.append("<tr valign=top><td>")
                    .append(Wording.html(option.label()))
                    .append("<td><code>")
                    .append(option.key())
                    .append("</code><td>")
                    .append(Wording.html(Wording.forMacro(option.help(), action.options()))));
    return page.append("</table></body></html>").toString();
  }
}
