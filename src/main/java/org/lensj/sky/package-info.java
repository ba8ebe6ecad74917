/** Internal: points, projections and regions. */
@NullMarked
package org.lensj.sky;

import org.jspecify.annotations.NullMarked;
