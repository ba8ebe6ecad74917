/** Internal: points, frames, projections, world coordinates and regions. */
@NullMarked
package org.lensj.sky;

import org.jspecify.annotations.NullMarked;
