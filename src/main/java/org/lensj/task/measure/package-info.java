/** Internal: the tasks of the Measure menu. */
@NullMarked
package org.lensj.task.measure;

import org.jspecify.annotations.NullMarked;
