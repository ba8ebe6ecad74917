/** Internal: the task that weighs a cluster, or a list of them. */
@NullMarked
package org.lensj.task.weigh;

import org.jspecify.annotations.NullMarked;
