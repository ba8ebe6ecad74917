/** Internal: the mass within any curve, and round filters. */
@NullMarked
package org.lensj.measure.aperture;

import org.jspecify.annotations.NullMarked;
