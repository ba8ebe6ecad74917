/**
 * Runs LensJ's tasks inside ImageJ. One adapter derives the dialog, the macro keys, the recorded
 * line and the script inputs from a task's options; only the classes in {@code command} are kept
 * API.
 */
@NullMarked
package org.lensj.fiji;

import org.jspecify.annotations.NullMarked;
