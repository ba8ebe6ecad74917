package org.lensj.fiji.dialog;

import java.util.List;
import org.lensj.task.Option;

/**
 * One line of a dialog.
 *
 * @param label the option's, in the unit of the data
 * @param initial the value at first; empty for none
 * @param offered the values to pick from, if it is not typed; an empty one means none is given
 */
record Field(Option<?> option, String label, String initial, List<String> offered) {}
