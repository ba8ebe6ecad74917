/** Internal: the tasks that make mass maps and compare them, and the options of each method. */
@NullMarked
package org.lensj.task.map;

import org.jspecify.annotations.NullMarked;
