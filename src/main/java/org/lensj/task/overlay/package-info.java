/** Internal: the command that draws a map's contours over the sky. */
@NullMarked
package org.lensj.task.overlay;

import org.jspecify.annotations.NullMarked;
