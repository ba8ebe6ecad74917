/** Internal: the options that say how to read shear, and the task that only bins it. */
@NullMarked
package org.lensj.task.input;

import org.jspecify.annotations.NullMarked;
