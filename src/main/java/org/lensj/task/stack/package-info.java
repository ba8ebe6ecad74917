/** Internal: the commands that take a list of lenses. */
@NullMarked
package org.lensj.task.stack;

import org.jspecify.annotations.NullMarked;
