/** Internal: a weighing's page, picture and charts, as a task hands them on. */
@NullMarked
package org.lensj.task.report;

import org.jspecify.annotations.NullMarked;
