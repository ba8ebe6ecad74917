/** Internal: estimators that transform the shear in one pass. */
@NullMarked
package org.lensj.mapping.direct;

import org.jspecify.annotations.NullMarked;
