/** Internal: the shear in rings, and the lenses that fit it. */
@NullMarked
package org.lensj.measure.profile;

import org.jspecify.annotations.NullMarked;
