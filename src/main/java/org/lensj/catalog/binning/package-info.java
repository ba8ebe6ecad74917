/** Internal: galaxies, or the planes of a stack, to a shear field. */
@NullMarked
package org.lensj.catalog.binning;

import org.jspecify.annotations.NullMarked;
