/** Internal: estimators that fit κ to the shear. */
@NullMarked
package org.lensj.mapping.inverse;

import org.jspecify.annotations.NullMarked;
