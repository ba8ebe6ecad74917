/** Internal: the task that makes up data with a known mass. */
@NullMarked
package org.lensj.task.simulate;

import org.jspecify.annotations.NullMarked;
