/** Internal: many lenses against a survey, in one pass over its galaxies. */
@NullMarked
package org.lensj.measure.stacking;

import org.jspecify.annotations.NullMarked;
