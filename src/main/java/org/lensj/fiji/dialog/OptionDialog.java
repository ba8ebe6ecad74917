package org.lensj.fiji.dialog;

import ij.ImagePlus;
import ij.gui.GenericDialog;
import java.awt.BorderLayout;
import java.awt.Checkbox;
import java.awt.Component;
import java.awt.DefaultFocusTraversalPolicy;
import java.awt.EventQueue;
import java.awt.GridBagConstraints;
import java.awt.Insets;
import java.awt.Panel;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Provenance;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.ImageJHost;
import org.lensj.report.BadInputException;
import org.lensj.task.Arguments;
import org.lensj.task.input.Inputs;

/**
 * A command's dialog: its fields, a line of help or of what is wrong, and a preview if it has one.
 */
final class OptionDialog {

  /** The width of the text, in letters. */
  private static final int NARROW = 66;

  private static final int WIDE = 92;

  private final Action action;
  private final @Nullable ImagePlus image;
  private final Map<String, String> settled;
  private final GenericDialog dialog;
  private final Form form;
  private final Sheet sheet;
  private final Note hint = new Note("", NARROW, 3);
  private final Checkbox previewing = new Checkbox("Preview", true);
  private final Preview preview = new Preview();
  private String help = "Click in a field to read about it. A blank one takes its default.";
  private String fault = "";
  private @Nullable Map<String, String> previewed;
  private @Nullable Map<String, String> guessedFor;
  private Provenance chosen = Provenance.NONE;

  /**
   * A dialog on an image, or on what was chosen before it opened.
   *
   * @param settled values that it does not show, such as the input file
   * @param last the answers of its last use on these data
   */
  OptionDialog(
      String title,
      Action action,
      @Nullable ImagePlus image,
      Map<String, String> settled,
      Map<String, String> last) {
    this.action = action;
    this.image = image;
    this.settled = settled;
    dialog = new GenericDialog(title);
    dialog.addHelp(helpPage(title, action));
    form = new Form(action, image, settled);
    sheet = new Sheet(form.list(last), dialog);
  }

  /** The values that are not blank, or nothing if the user cancels. */
  Optional<Map<String, String>> show(String subject) {
    Panel page = new Panel(new BorderLayout(16, 12));
    int letters = action.preview().isPresent() || sheet.isWide() ? WIDE : NARROW;
    Panel head = new Panel(new BorderLayout(0, 4));
    head.add(new Note(action.summary(), letters, 1), BorderLayout.NORTH);
    if (!subject.isEmpty()) {
      Note note = new Note(subject, letters, 1);
      note.setForeground(Note.QUIET);
      head.add(note, BorderLayout.SOUTH);
    }
    page.add(head, BorderLayout.NORTH);
    page.add(sheet.panel(), BorderLayout.CENTER);
    sheet.forEachPart((part, option) -> explain(part, worded(option.help())));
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
    // Swing's would go across the two columns, from the lens's redshift to anything but the
    // sources'.
    dialog.setFocusTraversalPolicy(new DefaultFocusTraversalPolicy());
    dialog.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowActivated(WindowEvent event) {
            // After ImageJ has given the focus to OK.
            dialog.removeWindowListener(this);
            EventQueue.invokeLater(sheet::focusFirst);
          }
        });
    try {
      dialog.showDialog();
    } finally {
      preview.close();
    }
    return dialog.wasOKed() ? Optional.of(values()) : Optional.empty();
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
    values.putAll(sheet.values());
    return values;
  }

  /** The call that the fields make, once those that do not apply are greyed out and left out. */
  private Arguments applicable() {
    Arguments arguments = new Arguments(action.options(), values());
    // Leaving one out may take the meaning from another.
    for (int round = 0; round < 3 && sheet.greyOut(arguments); round++) {
      arguments = new Arguments(action.options(), values());
    }
    return arguments;
  }

  /** Returns whether the values can be accepted. */
  private boolean changed() {
    Arguments arguments;
    try {
      arguments = applicable();
    } catch (BadInputException e) {
      previewed = null;
      preview.clear();
      tell(String.valueOf(e.getMessage()));
      return false;
    }
    Map<String, String> values = values();
    if (!values.equals(guessedFor)) {
      guessedFor = values;
      sheet.showAutomatic(form.automatic(arguments, chosen));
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
          map -> {
            chosen = map.provenance();
            sheet.showAutomatic(form.automatic(arguments, chosen));
          },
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
    StringBuilder page = new StringBuilder();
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
    return Wording.page(page.append("</table>").toString());
  }
}
