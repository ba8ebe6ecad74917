package org.lensj.fiji.dialog;

import java.util.List;
import org.lensj.task.Option;

/**
 * One line of a dialog.
 *
 * @param label the option's, in the unit of the data
 * @param initial the value at first; empty for none
 * @param offered the only values that it can have, if it is not typed; an empty one means none
 * @param suggested words to pick for a value that is typed, such as a catalogue's columns
 * @param page the name of the dialog's page that it is on
 */
record Field(
    Option<?> option,
    String label,
    String initial,
    List<String> offered,
    List<String> suggested,
    String page) {}
